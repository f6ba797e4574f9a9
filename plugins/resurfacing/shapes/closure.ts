import { vec3 } from 'gl-matrix';
import { readVector, type Vec3 } from '../../../engine/toolkit.js';
import { gridIndices, pointAt, type SampledGrid } from './grid.js';

/** Whether the two borders across an axis meet each other point for point, or each shrink to a point. */
function closesAcross(grid: SampledGrid, axis: number, tolerance: number): boolean {
  const [last, length] = axis === 0 ? grid.resolution : [grid.resolution[1], grid.resolution[0]];
  const at = (end: number, along: number): Vec3 => (axis === 0 ? pointAt(grid, end, along) : pointAt(grid, along, end));
  const near = (a: Vec3, b: Vec3): boolean => vec3.distance(a, b) <= tolerance;
  const steps = Array.from({ length: length + 1 }, (_, along) => along);
  return (
    steps.every((along) => near(at(0, along), at(last, along))) ||
    steps.every((along) => near(at(0, along), at(0, 0)) && near(at(last, along), at(last, 0)))
  );
}

/**
 * 1 where the grid is a closed surface whose triangles face out, -1 where they face in, and 0 where its back faces
 * may be seen. A surface that passes through itself can turn inside out, so unless `isEmbedded` vouches for it, every
 * triangle must face away from the centre.
 */
export function outsideOf(grid: SampledGrid, center: Vec3, radius: number, isEmbedded: boolean): number {
  if (!closesAcross(grid, 0, radius * 1e-6) || !closesAcross(grid, 1, radius * 1e-6)) return 0;
  const indices = gridIndices(grid.resolution);
  const corners: Vec3[] = Array.from({ length: 3 }, () => [0, 0, 0]);
  let [outward, inward] = [0, 0];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = corners.map((corner, index) =>
      vec3.subtract(corner, readVector(corner, grid.positions, indices[at + index]), center),
    );
    const volume = vec3.dot(a, vec3.cross(b, b, c));
    if (volume > 0) outward += volume;
    else inward -= volume;
  }
  const isStarShaped = Math.min(outward, inward) <= 1e-7 * Math.max(outward, inward);
  return isEmbedded || isStarShaped ? Math.sign(outward - inward) : 0;
}
