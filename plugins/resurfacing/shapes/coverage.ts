import { gridIndices, type SampledGrid } from './grid.js';

/** The axes, since coarse grids line up with them, and directions between. */
const DIRECTIONS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 0],
  [1, 0, 1],
  [0, 1, 1],
  [-1, 1, 0],
  [2, 0, -1],
  [0, 1, -2],
  [1, 2, 1],
  [-2, 1, 2],
].map((direction) => direction.map((value) => value / Math.hypot(...direction)));

/** How much of the screen a grid's triangles take: their area, and its shadow along each of several directions. */
export interface Coverage {
  area: number;
  shadows: number[];
}

/** `swell` first moves every point along its normal. */
export function coverageOf({ resolution, positions, normals }: SampledGrid, swell = 0): Coverage {
  const points = positions.map((value, at) => value + swell * normals[at]);
  const indices = gridIndices(resolution);
  const coverage = { area: 0, shadows: DIRECTIONS.map(() => 0) };
  for (let at = 0; at < indices.length; at += 3) {
    const side = (corner: number, axis: number): number =>
      points[indices[at + corner] * 3 + axis] - points[indices[at] * 3 + axis];
    const x = side(1, 1) * side(2, 2) - side(1, 2) * side(2, 1);
    const y = side(1, 2) * side(2, 0) - side(1, 0) * side(2, 2);
    const z = side(1, 0) * side(2, 1) - side(1, 1) * side(2, 0);
    coverage.area += Math.sqrt(x * x + y * y + z * z);
    for (let index = 0; index < DIRECTIONS.length; index++) {
      const direction = DIRECTIONS[index];
      coverage.shadows[index] += Math.abs(x * direction[0] + y * direction[1] + z * direction[2]);
    }
  }
  return coverage;
}

export interface Correction {
  swell: number;
  scale: number;
  /** The largest share by which the corrected grid's coverage still differs, over all directions. */
  mismatch: number;
}

/**
 * What gives a coarse grid the area of the full one, and so on average its coverage. A closed shape is thickened,
 * which keeps a ring's radius; an open one has no inside to thicken from, and is scaled.
 */
export function correctionFor(coarse: SampledGrid, full: Coverage, isClosed: boolean, error: number): Correction {
  let coverage = coverageOf(coarse);
  let swell = 0;
  if (isClosed && error > 0) {
    const growth = (coverageOf(coarse, error / 4).area - coverage.area) / (error / 4);
    swell = Math.min(Math.max((full.area - coverage.area) / growth || 0, -error), error);
    coverage = coverageOf(coarse, swell);
  }
  const factor = full.area / coverage.area;
  // A flat shape seen edge-on covers nothing, and no share of nothing matters.
  const differences = full.shadows.map(
    (shadow, index) => Math.abs(coverage.shadows[index] * factor - shadow) / Math.max(shadow, full.area / 4),
  );
  return { swell, scale: Math.sqrt(factor), mismatch: Math.max(...differences) };
}
