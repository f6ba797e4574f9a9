import { field, z } from '../../../../engine/index.js';
import type { Octree } from '../octree/octree.js';
import { coverColumns } from './cover.js';
import { plantForest } from './forest.js';
import { LandShape } from './land-shape.js';
import { Noise } from './noise.js';
import { Relief } from './relief.js';

/** The largest terrain of any seed has to fit an octree's heap. */
const MAX_SIDE = 4096;
const MAX_HEIGHT = 1024;
export const MAX_COLUMNS = 2 ** 23;
/** About what a column of land takes. */
const WORDS_PER_COLUMN = 16;

const side = z.int().min(1).max(MAX_SIDE);

export const Terrain = z.strictObject({
  size: z
    .tuple([side, z.int().min(1).max(MAX_HEIGHT), side])
    .refine(([x, , z]) => x * z <= MAX_COLUMNS, `width times depth must be at most ${MAX_COLUMNS}`)
    .default([512, 128, 512])
    .describe('Voxels along x, y and z. The highest peak reaches the top, and mountains are as wide as suits that.'),
  seed: field.seed.default(0).describe('Another seed gives another land.'),
  water: field.fraction.default(0.25).describe('The share that lies under the sea.'),
  trees: field.fraction.default(0.4).describe('How much of the grass is wooded. Fields lower than 64 have no trees.'),
});
export type TerrainSettings = z.output<typeof Terrain>;

/** Writes mountains, woods, shores and sea into an empty tree. */
export function growTerrain(tree: Octree, settings: TerrainSettings, report: (share: number) => void): void {
  const { size, seed, water } = settings;
  const noise = new Noise(seed);
  const relief = new Relief(noise, size, water, (share) => report(0.2 * share));
  const columns = coverColumns(noise, relief, size, (share) => report(0.2 + 0.1 * share));
  const land = new LandShape(columns, size);
  tree.heap.reserve(WORDS_PER_COLUMN * size[0] * size[2]);
  tree.write(land);
  report(0.45);
  plantForest(tree, noise, columns, land.box, settings);
  report(0.55);
}
