import { defineComponent, field, z } from '../../engine/index.js';
import { loadTexture, type Texture } from '../../engine/toolkit.js';
import type { Point } from './outline/curves.js';
import type { Outline } from './outline/outline.js';
import { type BlurredTexture, prefilter } from './shading/prefilter.js';

export interface LoadedAreaLight {
  outline: Outline;
  /** The middle of the outline's box and its longer side, in the entity's space. */
  center: Point;
  size: number;
  texture?: Texture;
  blurred?: BlurredTexture;
}

const points = z.array(z.tuple([field.number, field.number]));
const corners = points.min(3, 'too few points: a polygon needs at least 3');
const controls = points
  .min(3, 'too few points: a Bézier outline needs at least 3')
  .refine(({ length }) => length % 3 === 0, {
    error: ({ input }) => `needs 3 points a curve (anchor, handle, handle), but has ${(input as Point[]).length}`,
  });

type Points = [number, number][];

/** Points round a circle, for presets and for the inspector to start a field with. `radii` take turns. */
function round(count: number, radii: number[]): Points {
  return Array.from({ length: count }, (_, index) => {
    const [angle, radius] = [(2 * Math.PI * index) / count, radii[index % radii.length]];
    return [Math.sin(angle), Math.cos(angle)].map((wave) => Math.round(1000 * radius * wave) / 1000) as Points[0];
  });
}

/** Six curves, whose handles lie on the tangents at their anchors. */
const circle = (radius: number): Points => round(18, [radius, 1.062 * radius, 1.062 * radius]);

const polygonLoop = corners.describe('Its corners.');
const bezierLoop = controls.describe('Its anchors and handles.');
const hole = z
  .union([corners, z.strictObject({ polygon: polygonLoop }), z.strictObject({ bezier: bezierLoop })])
  .meta({ examples: [round(3, [0.15])] });

const FORMS = ['polygon', 'bezier', 'path'] as const;

const schema = z
  .strictObject({
    polygon: corners
      .optional()
      .meta({ examples: [round(3, [0.6])] })
      .describe('Corners in the local XY plane. With no outline, the light is a 1 m square.'),
    bezier: controls
      .optional()
      .meta({ examples: [circle(0.5)] })
      .describe('A closed cubic outline: anchor, handle, handle, and so on.'),
    path: z.string().optional().describe('SVG path data. It reads properly from the side that the light shines to.'),
    holes: z
      .array(hole)
      .default([])
      .describe(
        "In the outline's coordinates. A bare list of points is a Bézier loop in `bezier`, otherwise a polygon.",
      ),
    fillRule: z
      .enum(['nonzero', 'evenodd'])
      .optional()
      .describe('What is inside, as in SVG. By default `nonzero`, and a loop that crosses itself is an error.'),
    size: z
      .union([field.positive, z.literal(false)])
      .optional()
      .describe(
        'Centres the outline, and makes its longer side this long. By default 1 for `path`, otherwise `false`.',
      ),
    color: field.radiance.prefault('#ffffff').describe('Its colour.'),
    intensity: z.number().min(0).max(1e15).default(10).describe('Radiance, in candela per square metre.'),
    twoSided: z.boolean().default(false).describe('Also shines along +Z.'),
    texture: field.path.optional().describe('An image that multiplies the colour. It spans the box round the outline.'),
    shadows: z.boolean().default(true).describe('Whether what it lights casts shadows.'),
    visible: z.boolean().default(true).describe('False leaves only its light.'),
  })
  .superRefine((value, context) => {
    const [first, second] = FORMS.filter((form) => value[form] !== undefined);
    if (second) context.addIssue({ code: 'custom', path: [second], message: `cannot be given with "${first}"` });
    for (const [index, loop] of value.holes.entries()) {
      const [issue] = (value.bezier && Array.isArray(loop) && controls.safeParse(loop).error?.issues) || [];
      if (issue) context.addIssue({ code: 'custom', path: ['holes', index], message: issue.message });
    }
  });

export const AreaLight = defineComponent({
  name: 'areaLight',
  givesWay: true,
  description: 'A glowing flat shape in the local XY plane, which shines along -Z.',
  schema,
  presets: {
    strip: { path: 'M0 0H1V14H0Z', size: 2, intensity: 30 },
    octagon: { polygon: round(8, [0.7]), intensity: 8 },
    star: { polygon: round(10, [0.6, 0.25]), color: '#ffd080', intensity: 20 },
    disc: { bezier: circle(0.5), intensity: 12 },
    ring: { bezier: circle(0.5), holes: [circle(0.4)], intensity: 30 },
    heart: { path: 'M0 9C-14 0-6-11 0-3C6-11 14 0 0 9Z', color: '#ff4060', intensity: 20 },
  },
  load: async (value, context): Promise<LoadedAreaLight> => {
    const { polygon, bezier, path, fillRule, holes, size = path !== undefined && 1, texture } = value;
    const fields = { polygon, bezier, path, fillRule, holes };
    // Loaded here, so that scenes without area lights start no slower for its libraries.
    const { outlineOf } = await import('./outline/outline.js');
    const key = JSON.stringify(fields);
    const outline = await context.at(
      FORMS.filter((form) => value[form] !== undefined),
      () => context.share(`outline:${key}`, () => outlineOf(fields)),
    );
    const placed = { outline, center: size ? ([0, 0] as const) : outline.center, size: size || outline.size };
    if (!texture) return placed;
    const image = await context.at(['texture'], () => loadTexture(context, texture));
    const blurred = await context.share(`blurred:${image.file} ${key}`, () => prefilter(image, outline));
    return { ...placed, texture: image, blurred };
  },
});
