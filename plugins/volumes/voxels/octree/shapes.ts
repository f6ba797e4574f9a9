import type { Bounds } from '../../../../engine/toolkit.js';

/** What `Shape.fills` says of a cube that the shape does not touch, and of one that has to be looked at more closely. */
export const [UNTOUCHED, MIXED] = [-1, -2];

/** Something to write into an octree. It is asked about large cubes first, so that no interior is spelt out. */
export interface Shape {
  /** Where it writes only one palette index, cubes that have it already are left alone. */
  onlyIndex?: number;
  /** The palette index that the whole of a cube gets, `UNTOUCHED` or `MIXED`. */
  fills(x: number, y: number, z: number, side: number): number;
  /** Writes into the 64 indices from `first` on, which are those of the brick with this corner. */
  paint(cells: Uint8Array, first: number, x: number, y: number, z: number): void;
}

export function missesBox({ min, max }: Bounds, x: number, y: number, z: number, side: number): boolean {
  return x >= max[0] || y >= max[1] || z >= max[2] || x + side <= min[0] || y + side <= min[1] || z + side <= min[2];
}

export function boxShape(box: Bounds, index: number): Shape {
  const { min, max } = box;
  return {
    onlyIndex: index,
    fills(x, y, z, side) {
      if (missesBox(box, x, y, z, side)) return UNTOUCHED;
      const isAbove = x >= min[0] && y >= min[1] && z >= min[2];
      return isAbove && x + side <= max[0] && y + side <= max[1] && z + side <= max[2] ? index : MIXED;
    },
    paint(cells, first, x, y, z) {
      for (let cell = 0; cell < 64; cell++)
        if (!missesBox(box, x + (cell & 3), y + ((cell >> 2) & 3), z + (cell >> 4), 1)) cells[first + cell] = index;
    },
  };
}
