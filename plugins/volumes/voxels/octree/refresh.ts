import type { Heap } from './heap.js';
import { bitCount, closedSidesOf, findExposed, fullSides, merged, solidOf, solidVoxels, writeBeside } from './masks.js';
import { mergeColors } from './merge-colors.js';
import {
  ALL_SIDES,
  CHILDREN,
  CHILDREN_AT,
  CLOSED_SHIFT,
  FACING_SHIFT,
  HAS_SURFACE,
  IS_RELINKED,
  LEAF_WORDS,
  NODE,
  OUTLOOKS,
  REACH,
  ROOT_LEVEL,
  type Slot,
  WRITTEN_SHIFT,
} from './node.js';

const { NODE_FLAGS, NODE_SOLID, NODE_FACES, NODE_CELLS } = NODE;

/** Beside the six sides in a set of what was written: the slot itself. */
const ITSELF = 64;

/** For each level, the six slots beside the node that is being relinked. */
const around = new Int32Array(6 * (ROOT_LEVEL + 1));
const exposed = new Int32Array(6);

/** Works out the solid cells and closed sides of a node, and first of its written children. */
function summarize(words: Int32Array, node: number, level: number): void {
  const flags = words[node + NODE_FLAGS];
  let low = 0;
  let high = 0;
  let closed = ALL_SIDES;
  if (level === 0) {
    low = solidVoxels(words, node, 0);
    high = solidVoxels(words, node, 1);
    closed = fullSides(low, high);
  }
  for (let octant = 0; level > 0 && octant < 8; octant++) {
    const child = words[node + CHILDREN + octant];
    if (child > 0 && (flags >> (WRITTEN_SHIFT + octant)) & 1) summarize(words, child, level - 1);
    const cells = merged(solidOf(words, child, 0)) | (merged(solidOf(words, child, 1)) << 16);
    if (octant < 4) low |= cells << (2 * (octant & 1) + 4 * (octant & 2));
    else high |= cells << (2 * (octant & 1) + 4 * (octant & 2));
    const open = ~closedSidesOf(words, child);
    for (let side = 0; side < 6; side++) closed &= ~(open & (((CHILDREN_AT[side] >> octant) & 1) << side));
  }
  words[node + NODE_SOLID] = low;
  words[node + NODE_SOLID + 1] = high;
  words[node + NODE_FLAGS] = (flags & ~(ALL_SIDES << CLOSED_SHIFT)) | (closed << CLOSED_SHIFT);
}

function isBuried(words: Int32Array, level: number): boolean {
  for (let side = 0; side < 6; side++)
    if (((closedSidesOf(words, around[6 * level + side]) >> (side ^ 1)) & 1) === 0) return false;
  return true;
}

/** Whether a child of a written slot was written. */
function isWritten(words: Int32Array, parent: Slot, octant: number): number {
  return parent > 0 ? (words[parent + NODE_FLAGS] >> (WRITTEN_SHIFT + octant)) & 1 : 1;
}

/** Finds the slots beside a child. Returns which of them, and whether it, was written, given that of its parent. */
function surround(words: Int32Array, node: number, level: number, octant: number, written: number): number {
  let own = written & ITSELF ? isWritten(words, node, octant) * ITSELF : 0;
  for (let side = 0; side < 6; side++) {
    const isOutside = (CHILDREN_AT[side] >> octant) & 1;
    const parent = isOutside ? around[6 * level + side] : node;
    const mirrored = octant ^ (1 << (side >> 1));
    around[6 * level - 6 + side] = parent > 0 ? words[parent + CHILDREN + mirrored] : parent;
    if (written & (isOutside ? 1 << side : ITSELF)) own |= isWritten(words, parent, mirrored) << side;
  }
  return own;
}

/** Tells the nodes in and beside what was written about their neighbours, and splits solid cubes that touch the air. */
function relink(heap: Heap, slot: Slot, level: number, x: number, y: number, z: number, written: number): Slot {
  if (slot < 0 && isBuried(heap.words, level)) return slot;
  const node = slot > 0 ? heap.own(slot, level) : heap.split(slot, level, x, y, z);
  if (slot < 0) {
    if (written & ITSELF) heap.words[node + NODE_FLAGS] |= 255 << WRITTEN_SHIFT;
    summarize(heap.words, node, level);
  }
  writeBeside(heap.words, node, around, 6 * level);
  heap.words[node + NODE_FLAGS] |= IS_RELINKED;
  const half = 2 << level;
  for (let octant = 0; level > 0 && octant < 8; octant++) {
    const child = heap.words[node + CHILDREN + octant];
    if (child === 0) continue;
    const own = surround(heap.words, node, level, octant, written);
    if (own === 0) continue;
    const childX = x + half * (octant & 1);
    const childY = y + half * ((octant >> 1) & 1);
    const linked = relink(heap, child, level - 1, childX, childY, z + half * (octant >> 2), own);
    heap.words[node + CHILDREN + octant] = linked;
  }
  return node;
}

/** The uniform slot that has a node's content, or else the node. */
function collapsed(words: Int32Array, node: number, level: number): Slot {
  const first = node + (level === 0 ? NODE_CELLS : CHILDREN);
  const end = level === 0 ? node + LEAF_WORDS : first + 8;
  const word = words[first];
  for (let at = first + 1; at < end; at++) if (words[at] !== word) return node;
  if (level > 0) return word > 0 ? node : word;
  return word === Math.imul(word & 255, 0x01010101) ? -(word & 255) | 0 : node;
}

/** Collapses what is uniform and has no surface, and gives the rest its colours and flags. */
function settle(heap: Heap, slot: Slot, level: number, palette: Int32Array): Slot {
  const { words, bytes } = heap;
  if (slot <= 0 || (words[slot + NODE_FLAGS] & IS_RELINKED) === 0) return slot;
  let facing = 0;
  let faces = 0;
  for (let half = 0; half < 2; half++) {
    findExposed(words, slot, half, exposed);
    for (let side = 0; side < 6; side++) {
      facing |= +(exposed[side] !== 0) << side;
      if (level === 0) faces += bitCount(exposed[side]);
    }
  }
  for (let octant = 0; level > 0 && octant < 8; octant++) {
    const child = settle(heap, words[slot + CHILDREN + octant], level - 1, palette);
    words[slot + CHILDREN + octant] = child;
    const own = child > 0 ? words[child + NODE_FACES] : 0;
    bytes[4 * (slot + OUTLOOKS) + octant] =
      own && HAS_SURFACE | ((words[child + NODE_FLAGS] >> FACING_SHIFT) & ALL_SIDES);
    faces += own;
  }
  const uniform = faces > 0 ? slot : collapsed(words, slot, level);
  if (uniform !== slot) {
    heap.release(slot);
    return uniform;
  }
  if (level > 0) mergeColors(heap, slot, level, palette);
  words[slot + NODE_FLAGS] = level | (facing << FACING_SHIFT) | (closedSidesOf(words, slot) << CLOSED_SHIFT);
  words[slot + NODE_FACES] = faces;
  heap.noteChange(slot, level);
  return slot;
}

/** Brings all that follows from the voxels up to date, in and beside what was written. Returns the new root. */
export function refresh(heap: Heap, root: Slot, palette: Int32Array): Slot {
  if (root === 0) return root;
  if (root > 0) summarize(heap.words, root, ROOT_LEVEL);
  return settle(heap, relink(heap, root, ROOT_LEVEL, -REACH, -REACH, -REACH, ITSELF), ROOT_LEVEL, palette);
}
