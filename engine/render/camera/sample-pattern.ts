const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

const coprime = (a: number, b: number): boolean => (b === 0 ? a === 1 : coprime(b, a % b));

/**
 * Offsets from the pixel centre: a lattice with one sample in each row and each column, which resolves nearly level
 * and nearly upright edges best. A single sample is the centre.
 */
export function samplePattern(count: number): [number, number][] {
  let step = Math.round(count / GOLDEN_RATIO);
  while (!coprime(step, count)) step++;
  const offset = (cell: number): number => (cell + 0.5) / count - 0.5;
  // Four samples have no lattice but the diagonal, so they take the rotated grid.
  const row = (index: number): number => (count === 4 ? [1, 3, 0, 2][index] : (index * step + (count >> 1)) % count);
  return Array.from({ length: count }, (_, index) => [offset(index), offset(row(index))]);
}
