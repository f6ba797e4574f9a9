import { ALL_SIDES, CLOSED_SHIFT, HIGH_X, HIGH_Y, LOW_X, LOW_Y, NODE, type Slot } from './node.js';

const { NODE_FLAGS, NODE_SOLID, NODE_BESIDE, NODE_CELLS } = NODE;

/** One of the two words of a slot's solid cells. */
export function solidOf(words: Int32Array, slot: Slot, half: number): number {
  return slot > 0 ? words[slot + NODE_SOLID + half] : slot >> 31;
}

export function closedSidesOf(words: Int32Array, slot: Slot): number {
  return (slot > 0 ? words[slot + NODE_FLAGS] >> CLOSED_SHIFT : slot >> 31) & ALL_SIDES;
}

/** One word of a leaf's solid cells, from its palette indices. */
export function solidVoxels(words: Int32Array, leaf: number, half: number): number {
  let solid = 0;
  for (let row = 0; row < 8; row++) {
    const indices = words[leaf + NODE_CELLS + 8 * half + row];
    const marks = (((indices & 0x7f7f7f7f) + 0x7f7f7f7f) | indices) & 0x80808080;
    // The product gathers the four bytes' marks in its top bits.
    solid |= (Math.imul(marks >>> 7, 0x10204080) >>> 28) << (4 * row);
  }
  return solid;
}

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Merges one word of a mask, which is 4 × 4 × 2 cells, into 2 × 2 cells at the start of a mask. */
export function merged(word: number): number {
  let any = word | (word >>> 16);
  any |= any >>> 4;
  any |= any >>> 1;
  return (any & 1) | ((any >> 1) & 2) | ((any >> 4) & 16) | ((any >> 5) & 32);
}

/** The sides of a brick on which every cell is solid. */
export function fullSides(low: number, high: number): number {
  const gaps = ~(low & high);
  return (
    +((gaps & LOW_X) === 0) |
    (+((gaps & HIGH_X) === 0) << 1) |
    (+((gaps & LOW_Y) === 0) << 2) |
    (+((gaps & HIGH_Y) === 0) << 3) |
    (+(~low << 16 === 0) << 4) |
    (+(~high >>> 16 === 0) << 5)
  );
}

/** Writes a node's `NODE_BESIDE` from the six slots beside it, which start at `first` in `around`. */
export function writeBeside(words: Int32Array, node: number, around: Int32Array, first: number): void {
  for (let half = 0; half < 2; half++) {
    words[node + NODE_BESIDE + half] =
      ((solidOf(words, around[first], half) & HIGH_X) >>> 3) | ((solidOf(words, around[first + 1], half) & LOW_X) << 3);
    words[node + NODE_BESIDE + 2 + half] =
      ((solidOf(words, around[first + 2], half) & HIGH_Y) >>> 12) |
      ((solidOf(words, around[first + 3], half) & LOW_Y) << 12);
  }
  words[node + NODE_BESIDE + 4] =
    (solidOf(words, around[first + 4], 1) >>> 16) | (solidOf(words, around[first + 5], 0) << 16);
}

/** Fills `exposed` with one word for each side: the solid cells with an empty one on that side. */
export function findExposed(words: Int32Array, node: number, half: number, exposed: Int32Array): void {
  const solid = words[node + NODE_SOLID + half];
  const other = words[node + NODE_SOLID + 1 - half];
  const x = words[node + NODE_BESIDE + half];
  const y = words[node + NODE_BESIDE + 2 + half];
  const z = words[node + NODE_BESIDE + 4];
  exposed[0] = solid & ~(((solid << 1) & ~LOW_X) | (x & LOW_X));
  exposed[1] = solid & ~(((solid >>> 1) & ~HIGH_X) | (x & HIGH_X));
  exposed[2] = solid & ~(((solid << 4) & ~LOW_Y) | (y & LOW_Y));
  exposed[3] = solid & ~(((solid >>> 4) & ~HIGH_Y) | (y & HIGH_Y));
  exposed[4] = solid & ~((solid << 16) | (half === 0 ? z & 0xffff : other >>> 16));
  exposed[5] = solid & ~((solid >>> 16) | (half === 0 ? other << 16 : z & ~0xffff));
}
