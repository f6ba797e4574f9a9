import { mat4, vec3 } from 'gl-matrix';
import type { Bounds, Vec3 } from '../../../engine/toolkit.js';

export interface VoxModel {
  size: Vec3;
  /** x, y, z and palette index of each voxel: a view of the file's bytes. */
  voxels: Uint8Array;
  /** The lowest and highest coordinates in use. */
  low: Vec3;
  high: Vec3;
}

export interface Placement {
  model: VoxModel;
  /** 4 × 4, by columns, in whole numbers: from a voxel's coordinates to the lowest corner of its cell, with Y up. */
  voxelToCell: number[];
}

const Z_UP_TO_Y_UP = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** A model turns about the corner of cells at half its size, rounded down. */
export function place(model: VoxModel, toWorld: mat4): Placement {
  const matrix: number[] = [];
  mat4.multiply(matrix, Z_UP_TO_Y_UP, toWorld);
  // It is centers that turn, since a turned cell has another lowest corner.
  mat4.translate(matrix, matrix, model.size.map((side) => 0.5 - (side >> 1)) as Vec3);
  return { model, voxelToCell: matrix.map((entry) => Math.floor(entry) + 0) };
}

/** Visits every visible voxel. Where models overlap, a cell comes once for each, in the scene's order. */
export function forEachVoxel(
  placements: Placement[],
  visit: (x: number, y: number, z: number, color: number) => void,
): void {
  for (const { model, voxelToCell: m } of placements) {
    const { voxels } = model;
    for (let at = 0; at < voxels.length; at += 4) {
      const x = voxels[at];
      const y = voxels[at + 1];
      const z = voxels[at + 2];
      visit(
        m[0] * x + m[4] * y + m[8] * z + m[12],
        m[1] * x + m[5] * y + m[9] * z + m[13],
        m[2] * x + m[6] * y + m[10] * z + m[14],
        voxels[at + 3],
      );
    }
  }
}

/** The box around all visible voxels, if there are any. */
export function placedBounds(placements: Placement[]): Bounds | undefined {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const { model, voxelToCell } of placements) {
    if (model.voxels.length === 0) continue;
    for (const corner of [model.low, model.high]) {
      const cell = vec3.transformMat4([0, 0, 0], corner, voxelToCell);
      vec3.min(min, min, cell);
      vec3.max(max, max, vec3.add(cell, cell, [1, 1, 1]));
    }
  }
  return min[0] < max[0] ? { min, max } : undefined;
}
