import { mixBits, type Vec3 } from '../../../../engine/toolkit.js';
import type { Noise } from './noise.js';
import type { Relief } from './relief.js';
import { GROUND, shadeOf } from './terrain-palette.js';

/** For each column, row by row: how many voxels it has, and the palette index of the highest. */
export interface Columns {
  heights: Uint16Array;
  covers: Uint8Array;
}

/** A number from -0.5 to 0.5 for each pair of whole numbers. */
export const speckle = (a: number, b: number): number => mixBits(a + Math.imul(b, 0x3c6ef35f)) / 2 ** 32;

/** Decides what lies on the ground by its height and slope. */
export function coverColumns(
  noise: Noise,
  relief: Relief,
  [width, height, depth]: Vec3,
  report: (share: number) => void,
): Columns {
  const heights = new Uint16Array(width * depth);
  const covers = new Uint8Array(width * depth);
  const { seaLevel } = relief;
  const perVoxel = 7 / height;
  const patches = new Float32Array(Math.ceil(width / 2));
  for (let z = 0; z < depth; z++) {
    for (let x = 0; z % 2 === 0 && x < width; x += 2)
      patches[x >> 1] = noise.layered((x - width / 2) * perVoxel, (z - depth / 2) * perVoxel, 3);
    for (let x = 0; x < width; x++) {
      const ground = relief.heightAt(x, z);
      const altitude = (ground - seaLevel) / (height - seaLevel || 1);
      const slope = relief.slopeAt(x, z);
      const patch = patches[x >> 1];
      const grain = speckle(x, z);
      let cover = shadeOf(GROUND.grass, 0.25 + 1.5 * altitude + 0.3 * patch + 0.16 * grain);
      if (altitude < 0) cover = shadeOf(GROUND.water, Math.sqrt(-altitude * 16) + 0.04 * grain);
      else if (altitude < 0.007 + 0.005 * patch + 0.0008 * grain && slope < 0.8)
        cover = shadeOf(GROUND.sand, 0.2 + 110 * altitude + 0.3 * grain);
      else if (altitude + 0.07 * patch + 0.02 * grain > 0.36 + 0.15 * slope)
        cover = shadeOf(GROUND.snow, 0.6 + 0.6 * grain);
      else if (slope + 0.3 * patch + 0.15 * grain > 1.55 - 2.6 * altitude)
        cover = shadeOf(GROUND.rock, 0.55 + 0.45 * patch + 0.25 * grain);
      heights[z * width + x] = Math.min(Math.max(Math.ceil(ground), seaLevel), height);
      covers[z * width + x] = cover;
    }
    if (z % 128 === 0) report(z / depth);
  }
  return { heights, covers };
}
