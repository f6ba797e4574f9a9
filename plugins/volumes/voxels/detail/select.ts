// The worker thread runs this file, so it imports nothing of the engine.
import { CHILDREN, FACING_SHIFT, NODE, ROOT_LEVEL, type Slot } from '../octree/node.js';

const { NODE_FACES, NODE_FLAGS, NODE_ORIGIN } = NODE;

export const BRICKS_PER_CLUSTER = 64;
/** A cluster is at most this many of its bricks wide, so that its box stays tight where the order jumps. */
const WIDEST_CLUSTER = 8;
/** A cluster's words, as `VoxelCluster` has them: first brick, count, field, facing, and the two corners of its box. */
export const CLUSTER_WORDS = 10;
/** Where a selected brick's node starts. The bits below are its seams, by side. Nodes lie at multiples of 4. */
export const BRICK_NODE_SHIFT = 4;
/** Keeps the lists, and the task workgroups' payloads, within what every device takes. */
export const MAX_CLUSTERS = 2 ** 18;

/** One entity's voxels as a camera sees them. */
export interface Question {
  words: Int32Array;
  root: Slot;
  /** In the entity's space. */
  eye: number[];
  /** The lengths of the entity's axes, over the longest. */
  scale: number[];
  /** Nearer than this times its width, a merged cell would be too large on screen. */
  reach: number;
}

/** The bricks to draw, from near to far, in clusters of neighbours. */
export interface Selection {
  bricks: Uint32Array<ArrayBuffer>;
  clusters: Int32Array<ArrayBuffer>;
}

function doubled(words: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * words.length);
  larger.set(words);
  return larger;
}

class SelectionWriter {
  private bricks = new Int32Array(1024);
  private clusters = new Int32Array(64 * CLUSTER_WORDS);
  private last = -CLUSTER_WORDS;
  private count = 0;

  constructor(private readonly mostClusters: number) {}

  get isOverfull(): boolean {
    return this.last >= this.mostClusters * CLUSTER_WORDS;
  }

  add(field: number, brick: number, facing: number, x: number, y: number, z: number, side: number): void {
    if (!this.fits(field, x, y, z, side)) {
      this.last += CLUSTER_WORDS;
      if (this.last === this.clusters.length) this.clusters = doubled(this.clusters);
      this.clusters.set([this.count, 0, field, 0, x, y, z, x, y, z], this.last);
    }
    const { clusters, last } = this;
    clusters[last + 1]++;
    clusters[last + 3] |= facing;
    for (let axis = 0; axis < 3; axis++) {
      const low = axis === 0 ? x : axis === 1 ? y : z;
      clusters[last + 4 + axis] = Math.min(clusters[last + 4 + axis], low);
      clusters[last + 7 + axis] = Math.max(clusters[last + 7 + axis], low + side);
    }
    if (this.count === this.bricks.length) this.bricks = doubled(this.bricks);
    this.bricks[this.count++] = brick;
  }

  finish(): Selection {
    return {
      bricks: new Uint32Array(this.bricks.buffer, 0, this.count),
      clusters: this.clusters.subarray(0, this.last + CLUSTER_WORDS),
    };
  }

  private fits(field: number, x: number, y: number, z: number, side: number): boolean {
    const { clusters, last } = this;
    if (last < 0 || clusters[last + 1] === BRICKS_PER_CLUSTER || clusters[last + 2] !== field) return false;
    for (let axis = 0; axis < 3; axis++) {
      const low = axis === 0 ? x : axis === 1 ? y : z;
      const width = Math.max(clusters[last + 7 + axis], low + side) - Math.min(clusters[last + 4 + axis], low);
      if (width > WIDEST_CLUSTER * side) return false;
    }
    return true;
  }
}

/** How far a coordinate lies outside a range. */
const gapOf = (eye: number, low: number, side: number): number => Math.max(low - eye, eye - low - side, 0);

function selectField(writer: SelectionWriter, field: number, { words, root, eye, scale, reach }: Question): void {
  const [eyeX, eyeY, eyeZ] = eye;
  const [scaleX, scaleY, scaleZ] = scale;
  const isSplit = (level: number, x: number, y: number, z: number): boolean => {
    const side = 4 << level;
    const dx = gapOf(eyeX, x, side) * scaleX;
    const dy = gapOf(eyeY, y, side) * scaleY;
    const dz = gapOf(eyeZ, z, side) * scaleZ;
    const limit = (1 << level) * reach;
    return dx * dx + dy * dy + dz * dz < limit * limit;
  };

  // A merged cell holds all its voxels, so it may hide a finer neighbour's faces, but not the other way round.
  const seamsOf = (level: number, x: number, y: number, z: number): number => {
    const side = 4 << level;
    return (
      (isSplit(level, eyeX < x ? x - side : x + side, y, z) ? (eyeX < x ? 1 : 2) : 0) |
      (isSplit(level, x, eyeY < y ? y - side : y + side, z) ? (eyeY < y ? 4 : 8) : 0) |
      (isSplit(level, x, y, eyeZ < z ? z - side : z + side) ? (eyeZ < z ? 16 : 32) : 0)
    );
  };

  const visit = (node: number, level: number): void => {
    if (words[node + NODE_FACES] === 0 || writer.isOverfull) return;
    const x = words[node + NODE_ORIGIN];
    const y = words[node + NODE_ORIGIN + 1];
    const z = words[node + NODE_ORIGIN + 2];
    if (level > 0 && isSplit(level, x, y, z)) {
      const half = 2 << level;
      const nearest = +(eyeX > x + half) | (+(eyeY > y + half) << 1) | (+(eyeZ > z + half) << 2);
      for (let octant = 0; octant < 8; octant++) {
        const child = words[node + CHILDREN + (octant ^ nearest)];
        if (child > 0) visit(child, level - 1);
      }
      return;
    }
    const seams = level > 0 ? seamsOf(level, x, y, z) : 0;
    const facing = ((words[node + NODE_FLAGS] >> FACING_SHIFT) & 63) | seams;
    if (facing !== 0) writer.add(field, (node << BRICK_NODE_SHIFT) | seams, facing, x, y, z, 4 << level);
  };
  if (root > 0) visit(root, ROOT_LEVEL);
}

/**
 * Chooses by distance alone, so that turning the camera changes nothing, and shadow maps can draw the same cubes.
 * It stops once there are more than `mostClusters`.
 */
export function select(questions: readonly Question[], mostClusters = MAX_CLUSTERS): Selection {
  const writer = new SelectionWriter(mostClusters);
  for (const [field, question] of questions.entries()) selectField(writer, field, question);
  return writer.finish();
}
