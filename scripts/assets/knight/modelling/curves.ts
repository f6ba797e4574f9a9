import { mix, type Vec3 } from './vectors.js';

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Eases from 0 at `from` to 1 at `to`, which may be the smaller of the two. */
export function smoothstep(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

/** The ends of `count` equal steps, with both `from` and `to`. */
export const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, step) => from + ((to - from) * step) / count);

/** `count` even angles round a circle, in degrees. */
export const around = (count: number): number[] => steps(0, 360, count).slice(0, -1);

/** The cubic from `a` to `b` over a share from 0 to 1, with the given slopes at its ends. */
export function hermite(a: number, slopeA: number, b: number, slopeB: number, share: number): number {
  const rest = 1 - share;
  return a + (b - a) * share * share * (3 - 2 * share) + share * rest * (slopeA * rest - slopeB * share);
}

/**
 * A smooth curve through the rows of a table, whose first column rises and is the curve's argument. It never overshoots
 * (Fritsch and Butland's slopes), so that a held pose holds still and a profile has no ripples.
 */
export function curveThrough(table: number[][]): (at: number) => number[] {
  const last = table.length - 1;
  const chord = (row: number, column: number): number =>
    (table[row + 1][column] - table[row][column]) / (table[row + 1][0] - table[row][0]);
  const slope = (row: number, column: number): number => {
    const before = chord(Math.max(row - 1, 0), column);
    const after = chord(Math.min(row, last - 1), column);
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  };
  return (at) => {
    const below = table.findLastIndex(([start]) => start <= at);
    const row = clamp(below, 0, last - 1);
    const [[start, ...from], [end, ...to]] = [table[row], table[row + 1]];
    const span = end - start;
    const share = clamp((at - start) / span, 0, 1);
    return from.map((value, index) =>
      hermite(value, span * slope(row, index + 1), to[index], span * slope(row + 1, index + 1), share),
    );
  };
}

export function bezier(controls: Vec3[], share: number): Vec3 {
  if (controls.length === 1) return controls[0];
  const reduced = controls.slice(1).map((control, index) => mix(controls[index], control, share));
  return bezier(reduced, share);
}
