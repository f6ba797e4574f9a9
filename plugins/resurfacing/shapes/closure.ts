import { vec3 } from 'gl-matrix';
import { readVector, type Vec3 } from '../../../engine/toolkit.js';
import { gridIndices, pointAt, type SampledGrid } from './grid.js';

export interface Closure {
  /** Whether the surface runs into itself along u, and along v. */
  loops: boolean[];
  /** 1 for a closed surface whose triangles face out, -1 where they face in, and 0 where back faces may be seen. */
  outside: number;
}

/** How the two borders across an axis end: on each other point for point, each in a single point, or openly. */
function endsOf(grid: SampledGrid, axis: number, tolerance: number): 'loop' | 'poles' | 'open' {
  const [last, length] = axis === 0 ? grid.resolution : [grid.resolution[1], grid.resolution[0]];
  const at = (end: number, along: number): Vec3 => (axis === 0 ? pointAt(grid, end, along) : pointAt(grid, along, end));
  const near = (a: Vec3, b: Vec3): boolean => vec3.distance(a, b) <= tolerance;
  const steps = Array.from({ length: length + 1 }, (_, along) => along);
  if (steps.every((along) => near(at(0, along), at(0, 0)) && near(at(last, along), at(last, 0)))) return 'poles';
  return steps.every((along) => near(at(0, along), at(last, along))) ? 'loop' : 'open';
}

/**
 * A closed surface that passes through itself can turn inside out. So unless `isEmbedded` vouches for it, it has an
 * outside only if every triangle faces away from the centre, or every one towards it.
 */
export function closureOf(grid: SampledGrid, center: Vec3, radius: number, isEmbedded: boolean): Closure {
  const ends = [0, 1].map((axis) => endsOf(grid, axis, radius * 2e-6));
  const loops = ends.map((end) => end === 'loop');
  if (ends.includes('open')) return { loops, outside: 0 };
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
  return { loops, outside: isEmbedded || isStarShaped ? Math.sign(outward - inward) : 0 };
}
