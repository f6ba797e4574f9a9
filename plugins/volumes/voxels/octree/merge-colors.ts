import { linearToSrgb, mixBits, srgbToLinear } from '../../../../engine/toolkit.js';
import type { Heap } from './heap.js';
import { findExposed } from './masks.js';
import { CHILDREN, NODE } from './node.js';

const { NODE_ORIGIN, NODE_SOLID, NODE_CELLS } = NODE;

/** Fine enough that every sRGB byte comes back as it was. */
const LINEAR_STEPS = 16383;
const TO_LINEAR = Int32Array.from({ length: 256 }, (_, byte) => Math.round(srgbToLinear(byte / 255) * LINEAR_STEPS));
const TO_SRGB = Uint8Array.from({ length: LINEAR_STEPS + 1 }, (_, step) =>
  Math.round(linearToSrgb(step / LINEAR_STEPS) * 255),
);

/** The cells of one word of a mask that merge into its first. */
const FIRST_BLOCK = 0x00330033;

/** Land is seen from above, where all tops show, some walls, and no underside. */
const [TOP_WEIGHT, WALL_WEIGHT] = [128, 48];

const exposed = new Int32Array(6);

/** One merged cell of a child: the mean of the cells in `block`, by the faces that each shows. */
function meanOf(heap: Heap, first: number, block: number, colors: Int32Array | undefined, chance: number): number {
  const { words, bytes } = heap;
  let red = 0;
  let green = 0;
  let blue = 0;
  let total = 0;
  let index = 0;
  for (let left = block; left !== 0; left &= left - 1) {
    const bit = 31 - Math.clz32(left & -left);
    const color = colors ? colors[bytes[first + bit]] : words[first + bit];
    const walls =
      ((exposed[0] >>> bit) & 1) + ((exposed[1] >>> bit) & 1) + ((exposed[4] >>> bit) & 1) + ((exposed[5] >>> bit) & 1);
    const weight = 1 + WALL_WEIGHT * walls + TOP_WEIGHT * ((exposed[3] >>> bit) & 1);
    total += weight;
    red += weight * TO_LINEAR[color & 255];
    green += weight * TO_LINEAR[(color >> 8) & 255];
    blue += weight * TO_LINEAR[(color >> 16) & 255];
    // Metal and glow cannot be mixed, so one cell's are drawn by lot, which keeps their share over many cells.
    if ((Math.imul(chance, 2 * bit + 1) >>> 16) * total < weight << 16) index = color >>> 24;
  }
  const share = 1 / total;
  return (
    TO_SRGB[(red * share + 0.5) | 0] |
    (TO_SRGB[(green * share + 0.5) | 0] << 8) |
    (TO_SRGB[(blue * share + 0.5) | 0] << 16) |
    (index << 24)
  );
}

/**
 * Colours a branch's cells by what shows of its children's, so that land keeps its look from afar whatever lies
 * beneath. `palette` has the word of a cell for each index.
 */
export function mergeColors(heap: Heap, branch: number, level: number, palette: Int32Array): void {
  const { words } = heap;
  const place = words[branch + NODE_ORIGIN] + 8191 * words[branch + NODE_ORIGIN + 1];
  const seed = mixBits(place + level) ^ words[branch + NODE_ORIGIN + 2];
  for (let octant = 0; octant < 8; octant++) {
    const child = words[branch + CHILDREN + octant];
    if (child === 0) continue;
    const corner = 2 * (octant & 1) + 4 * (octant & 2) + 8 * (octant & 4);
    for (let half = 0; half < 2; half++) {
      if (child > 0) findExposed(words, child, half, exposed);
      const shown = exposed[0] | exposed[1] | exposed[2] | exposed[3] | exposed[4] | exposed[5];
      const first = (level === 1 ? 4 : 1) * (child + NODE_CELLS) + 32 * half;
      for (let quarter = 0; quarter < 4; quarter++) {
        const offset = (quarter & 1) + 2 * (quarter & 2);
        const cell = corner + 16 * half + offset;
        if (child < 0) {
          words[branch + NODE_CELLS + cell] = palette[-child];
          continue;
        }
        const solid = words[child + NODE_SOLID + half] & (FIRST_BLOCK << (2 * offset));
        if (solid === 0) continue;
        // A buried cell shows only at a seam, where one of its voxels will do.
        const block = solid & shown || solid & -solid;
        const chance = mixBits(seed + 65537 * cell);
        words[branch + NODE_CELLS + cell] = meanOf(heap, first, block, level === 1 ? palette : undefined, chance);
      }
    }
  }
}
