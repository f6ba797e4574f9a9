import type { Vec3 } from '../../../engine/toolkit.js';

/** A surface sampled at (M + 1) × (N + 1) points, row by row. */
export interface SampledGrid {
  resolution: readonly [number, number];
  positions: Float32Array;
  normals: Float32Array;
}

export function pointAt({ resolution, positions }: SampledGrid, column: number, row: number): Vec3 {
  const at = (row * (resolution[0] + 1) + column) * 3;
  return [positions[at], positions[at + 1], positions[at + 2]];
}

/** The triangles of a grid, wound and split as the mesh shaders do it. */
export function gridIndices([columns, rows]: readonly [number, number]): Uint32Array {
  const indices = new Uint32Array(columns * rows * 6);
  for (let quad = 0; quad < columns * rows; quad++) {
    const first = quad + Math.floor(quad / columns);
    indices.set([first, first + 1, first + columns + 2, first, first + columns + 2, first + columns + 1], quad * 6);
  }
  return indices;
}

const wrap = (parameter: number): number => (parameter > 1 ? parameter - 1 : parameter);

/** A coarser grid of the same surface, interpolated from a fine one. `shift` moves it along axes that are loops. */
export function resample(fine: SampledGrid, resolution: readonly [number, number], shift: number[]): SampledGrid {
  const [[fineColumns, fineRows], [columns, rows]] = [fine.resolution, resolution];
  const interpolate = (values: Float32Array): Float32Array => {
    const result = new Float32Array((columns + 1) * (rows + 1) * 3);
    for (let point = 0; point * 3 < result.length; point++) {
      const x = wrap((point % (columns + 1)) / columns + shift[0]) * fineColumns;
      const y = wrap(Math.floor(point / (columns + 1)) / rows + shift[1]) * fineRows;
      const left = Math.min(Math.floor(x), fineColumns - 1);
      const top = Math.min(Math.floor(y), fineRows - 1);
      for (let axis = 0; axis < 3; axis++) {
        const near = (top * (fineColumns + 1) + left) * 3 + axis;
        const far = near + (fineColumns + 1) * 3;
        const upper = values[near] + (values[near + 3] - values[near]) * (x - left);
        const lower = values[far] + (values[far + 3] - values[far]) * (x - left);
        result[point * 3 + axis] = upper + (lower - upper) * (y - top);
      }
    }
    return result;
  };
  return { resolution, positions: interpolate(fine.positions), normals: interpolate(fine.normals) };
}
