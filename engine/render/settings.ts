import { z } from 'zod';
import { check } from '../ecs/check.js';
import { PIPELINES } from './pipeline-names.js';

const DEFAULT_SAMPLES = 8;
/** Shares of a half float stop adding up accurately beyond this. */
const MAX_SAMPLES = 64;

export interface RenderOptions {
  /** Width and height in pixels; 1280 × 720 by default. */
  size?: readonly [number, number];
  /** Samples per pixel. 1 turns anti-aliasing off; the default is 8, or 1 for views that show data. */
  samples?: number;
  /** `shaded` by default. */
  view?: string;
  /** `mesh` by default. */
  pipeline?: (typeof PIPELINES)[number];
  /** Gives linear light, before exposure and tone mapping. */
  hdr?: boolean;
}

export type RenderSettings = Required<RenderOptions>;

/** Whether a view is a picture to look at, rather than values to read. */
export function isPictorial(view: string): boolean {
  return view === 'shaded' || view === 'wireframe';
}

/** Returns a function that checks render options and fills in their defaults. */
export function settingsChecker(
  views: readonly string[],
  largestSide: number,
): (options: RenderOptions) => RenderSettings {
  const side = z.int().min(1).max(largestSide);
  const schema = z.strictObject({
    size: z.tuple([side, side]).default([1280, 720]),
    samples: z.int().min(1).max(MAX_SAMPLES).optional(),
    view: z.enum(views).default('shaded'),
    pipeline: z.enum(PIPELINES).default('mesh'),
    hdr: z.boolean().default(false),
  });
  return (options) => {
    const { samples, ...settings } = check('', schema, options);
    const usual = isPictorial(settings.view) ? DEFAULT_SAMPLES : 1;
    return { ...settings, samples: settings.view === 'mask' ? 1 : (samples ?? usual) };
  };
}
