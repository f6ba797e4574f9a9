import { mixBits } from './random.js';

export interface DistinctPositions {
  count: number;
  /** Per vertex: which distinct position it has, numbered in order of first appearance. */
  ofVertex: Uint32Array;
}

/** Finds the vertices that lie at exactly the same place. */
export function findDistinctPositions(positions: Float32Array): DistinctPositions {
  // Adding zero turns -0 into 0, so that equal numbers have equal bits.
  const bits = new Int32Array(positions.map((value) => value + 0).buffer);
  const ofVertex = new Uint32Array(positions.length / 3);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * ofVertex.length + 1))).fill(-1);
  const mask = slots.length - 1;
  const same = (a: number, b: number): boolean =>
    bits[3 * a] === bits[3 * b] && bits[3 * a + 1] === bits[3 * b + 1] && bits[3 * a + 2] === bits[3 * b + 2];
  let count = 0;
  for (let vertex = 0; vertex < ofVertex.length; vertex++) {
    let slot = mixBits(mixBits(mixBits(bits[3 * vertex]) ^ bits[3 * vertex + 1]) ^ bits[3 * vertex + 2]) & mask;
    while (slots[slot] >= 0 && !same(slots[slot], vertex)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) {
      slots[slot] = vertex;
      ofVertex[vertex] = count++;
    } else ofVertex[vertex] = ofVertex[slots[slot]];
  }
  return { count, ofVertex };
}
