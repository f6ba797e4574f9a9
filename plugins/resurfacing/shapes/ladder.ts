import { MAX_LEVELS } from '../layout.js';
import { type Bending, errorAt } from './bending.js';
import { correctionFor, coverageOf } from './coverage.js';
import { resample, type SampledGrid } from './grid.js';

export interface Rung {
  resolution: [number, number];
  error: number;
  swell: number;
  scale: number;
}

/** A resolution is not used where it would change the coverage by more than this from some direction. */
const MAX_MISMATCH = 0.035;
const MAX_SCALE = 1.08;
/** Finer grids lose too little area to need correcting. */
const MAX_CORRECTED_QUADS = 1024;
/** Of the error of a coarse grid, relative to the shape's radius; beyond it the shape is no longer itself. */
const MAX_RELATIVE_ERROR = 0.35;
/** Each rung has at most this share of the triangles of the one before. */
const LEAST_SAVING = 0.8;

/** For each number of columns, the fewest rows that meet the error and a few more; cheapest first. */
function candidates(
  bending: Bending,
  error: number,
  [mostColumns, mostRows]: readonly [number, number],
): [number, number][] {
  const found: [number, number][] = [];
  let rows = mostRows;
  for (let columns = 1; columns <= mostColumns; columns++) {
    while (rows > 1 && errorAt(bending, columns, rows - 1) <= error) rows--;
    if (errorAt(bending, columns, rows) > error) continue;
    for (let more = rows; more <= Math.min(rows + 4, mostRows); more++) found.push([columns, more]);
  }
  return found.sort((a, b) => a[0] * a[1] - b[0] * b[1] || errorAt(bending, ...a) - errorAt(bending, ...b));
}

/**
 * The resolutions that LOD chooses from, finest first. Each axis gets only the segments that its own bending needs.
 * `fine` is a dense sampling of the shape, and `full` one at the resolution that the user asked for.
 */
export function buildLadder(
  fine: SampledGrid,
  full: SampledGrid,
  bending: Bending,
  radius: number,
  isClosed: boolean,
): Rung[] {
  const resolution: [number, number] = [...full.resolution];
  const ladder: Rung[] = [{ resolution, error: errorAt(bending, ...resolution), swell: 0, scale: 1 }];
  const coverage = coverageOf(resolution[0] * resolution[1] > 4 * MAX_CORRECTED_QUADS ? fine : full);
  if (!(coverage.area > 0)) return ladder;

  const refused = new Set<string>();
  const tryRung = (size: [number, number]): Rung | undefined => {
    const error = errorAt(bending, ...size);
    if (size[0] * size[1] > MAX_CORRECTED_QUADS) return { resolution: size, error, swell: 0, scale: 1 };
    if (refused.has(String(size))) return undefined;
    const { swell, scale, mismatch } = correctionFor(resample(fine, size), coverage, isClosed, error);
    if (mismatch <= MAX_MISMATCH && scale <= MAX_SCALE) return { resolution: size, error, swell, scale };
    refused.add(String(size));
    return undefined;
  };

  const first = Math.max(ladder[0].error, radius * 1e-5);
  const ratio = Math.max(((radius * MAX_RELATIVE_ERROR) / first) ** (1 / (MAX_LEVELS - 1)), 1);
  for (let step = 1; step < MAX_LEVELS; step++) {
    const [columns, rows] = ladder[ladder.length - 1].resolution;
    for (const size of candidates(bending, first * ratio ** step, resolution).slice(0, 24)) {
      if (size[0] * size[1] > columns * rows * LEAST_SAVING) break;
      const rung = tryRung(size);
      if (!rung) continue;
      ladder.push(rung);
      break;
    }
  }
  return ladder;
}
