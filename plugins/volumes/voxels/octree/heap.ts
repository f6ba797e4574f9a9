import { CapacityError } from '../../../../engine/index.js';
import { BRANCH_WORDS, CHILDREN, LEAF_WORDS, LEVEL_MASK, NODE, type Slot } from './node.js';

const { NODE_ORIGIN, NODE_FLAGS, NODE_CELLS } = NODE;

/** One GiB, the largest buffer that Vulkan guarantees. */
export const MAX_HEAP_WORDS = 2 ** 28;
/** Changes are noted in pages of 2^this words. */
export const PAGE_SHIFT = 7;
const FIRST_WORDS = 2 ** 12;

const wordsAt = (level: number): number => (level === 0 ? LEAF_WORDS : BRANCH_WORDS);

/**
 * The nodes of one or more octrees, in memory that a worker thread can read and that goes to the GPU as it is. Once
 * frozen, nodes are copied before they change, so that trees which start alike share what neither has edited.
 */
export class Heap {
  /** Any call that makes a node may replace both. */
  words = new Int32Array(new SharedArrayBuffer(4 * FIRST_WORDS));
  bytes = new Uint8Array(this.words.buffer);
  /** The first word that was never used. No node lies at 0. */
  end = 4;
  /** The pages written since freezing, for whoever keeps a copy. */
  readonly changedPages = new Set<number>();
  private frozenEnd = 0;
  private readonly freeLeaves: number[] = [];
  private readonly freeBranches: number[] = [];

  /** A node with the content of a uniform slot. Only its cells or children are filled in. */
  split(slot: Slot, level: number, x: number, y: number, z: number): number {
    const node = this.allocate(level);
    const { words } = this;
    words[node + NODE_ORIGIN] = x;
    words[node + NODE_ORIGIN + 1] = y;
    words[node + NODE_ORIGIN + 2] = z;
    words[node + NODE_FLAGS] = level;
    const content = level === 0 ? Math.imul(-slot, 0x01010101) : slot;
    const end = node + (level === 0 ? LEAF_WORDS : CHILDREN + 8);
    for (let at = node + (level === 0 ? NODE_CELLS : CHILDREN); at < end; at++) words[at] = content;
    return node;
  }

  /** The node itself, or a copy that may be written. */
  own(node: number, level: number): number {
    if (node >= this.frozenEnd) return node;
    const copy = this.allocate(level);
    this.words.copyWithin(copy, node, node + wordsAt(level));
    return copy;
  }

  /** Frees a node and all below it, but for what is frozen. */
  release(slot: Slot): void {
    if (slot <= 0 || slot < this.frozenEnd) return;
    const isLeaf = (this.words[slot + NODE_FLAGS] & LEVEL_MASK) === 0;
    (isLeaf ? this.freeLeaves : this.freeBranches).push(slot);
    for (let child = 0; !isLeaf && child < 8; child++) this.release(this.words[slot + CHILDREN + child]);
  }

  noteChange(node: number, level: number): void {
    if (this.frozenEnd === 0) return;
    this.changedPages.add(node >> PAGE_SHIFT).add((node + wordsAt(level) - 1) >> PAGE_SHIFT);
  }

  freeze(): void {
    this.frozenEnd = this.end;
    this.freeLeaves.length = this.freeBranches.length = 0;
  }

  /** Makes room for so many more words at once. Pages that are never written take no memory. */
  reserve(count: number): void {
    const needed = this.end + count;
    if (needed <= this.words.length) return;
    if (needed > MAX_HEAP_WORDS)
      throw new CapacityError('these voxels have too much surface: the limit is 1 GiB of bricks', 4 * needed);
    const words = new Int32Array(new SharedArrayBuffer(4 * Math.min(2 * needed, MAX_HEAP_WORDS)));
    words.set(this.words.subarray(0, this.end));
    this.words = words;
    this.bytes = new Uint8Array(words.buffer);
  }

  private allocate(level: number): number {
    const reused = (level === 0 ? this.freeLeaves : this.freeBranches).pop();
    if (reused !== undefined) return reused;
    this.reserve(wordsAt(level));
    this.end += wordsAt(level);
    return this.end - wordsAt(level);
  }
}
