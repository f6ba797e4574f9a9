import type { Bounds, Vec3 } from '../../../../engine/toolkit.js';
import { CHILDREN, NODE, ROOT_LEVEL, type Slot } from './node.js';
import type { Octree } from './octree.js';

const { NODE_ORIGIN, NODE_FACES, NODE_CELLS } = NODE;

/** The least that any voxel of a cube can cost. For a cube of side 1 it is that voxel's cost. */
type Cost = (x: number, y: number, z: number, side: number) => number;

/** The cheapest voxel in the bricks at the surface of a refreshed tree. Children are tried from `firstOctant` on. */
function cheapest({ heap: { words, bytes }, root }: Octree, cost: Cost, firstOctant = 0): Vec3 | undefined {
  let least = Infinity;
  let found: Vec3 | undefined;
  const visit = (slot: Slot, level: number): void => {
    if (slot <= 0 || words[slot + NODE_FACES] === 0) return;
    const [x, y, z] = [words[slot + NODE_ORIGIN], words[slot + NODE_ORIGIN + 1], words[slot + NODE_ORIGIN + 2]];
    if (cost(x, y, z, 4 << level) >= least) return;
    for (let octant = 0; level > 0 && octant < 8; octant++)
      visit(words[slot + CHILDREN + (octant ^ firstOctant)], level - 1);
    for (let cell = 0; level === 0 && cell < 64; cell++) {
      if (bytes[4 * (slot + NODE_CELLS) + cell] === 0) continue;
      const voxel: Vec3 = [x + (cell & 3), y + ((cell >> 2) & 3), z + (cell >> 4)];
      const own = cost(...voxel, 1);
      if (own < least) [least, found] = [own, voxel];
    }
  };
  visit(root, ROOT_LEVEL);
  return found;
}

export function boundsOfTree(tree: Octree): Bounds | undefined {
  if (tree.root === 0) return undefined;
  const furthest = (axis: number, isUpper: boolean): number => {
    const cost: Cost = (x, y, z, side) => {
      const low = axis === 0 ? x : axis === 1 ? y : z;
      return isUpper ? -low - side : low;
    };
    return (cheapest(tree, cost, isUpper ? 7 : 0) as Vec3)[axis] + +isUpper;
  };
  const corner = (isUpper: boolean): Vec3 => [furthest(0, isUpper), furthest(1, isUpper), furthest(2, isUpper)];
  return { min: corner(false), max: corner(true) };
}

/** The voxel whose centre is nearest to a point at or outside the surface. */
export function nearestVoxel(tree: Octree, point: Vec3): Vec3 | undefined {
  const gap = (axis: number, low: number, side: number): number =>
    Math.max(low + 0.5 - point[axis], point[axis] - (low + side - 0.5), 0) ** 2;
  return cheapest(tree, (x, y, z, side) => gap(0, x, side) + gap(1, y, side) + gap(2, z, side));
}
