import { type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { Bounds, Vec3 } from './polygon-mesh.js';

/** A corner's index has a bit for each axis on which it lies at the far end. */
export function boxCorners({ min, max }: Bounds, matrix?: ReadonlyMat4): Vec3[] {
  return Array.from({ length: 8 }, (_, index) => {
    const corner = min.map((low, axis) => ((index >> axis) & 1 ? max[axis] : low)) as Vec3;
    return matrix ? (vec3.transformMat4(corner, corner, matrix) as Vec3) : corner;
  });
}
