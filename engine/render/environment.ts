import { z } from 'zod';
import { field } from '../ecs/fields.js';

export const Environment = z
  .strictObject({
    background: field.radiance.prefault('#1b1e24').describe('Shown as it is, without exposure or tone mapping.'),
    ambient: z.number().min(0).max(1e4).default(1).describe('Strength of the light from the built-in sky; 0 is none.'),
    exposure: z.number().min(0).max(1e6).default(1).describe('Multiplies the light before tone mapping.'),
    ambientOcclusion: z.boolean().default(true).describe('Dims the sky light in crevices and between elements.'),
  })
  .describe('What surrounds the scene.');

export type Environment = z.output<typeof Environment>;
