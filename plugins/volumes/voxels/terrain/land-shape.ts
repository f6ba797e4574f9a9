import type { Bounds, Vec3 } from '../../../../engine/toolkit.js';
import { MIXED, missesBox, type Shape, UNTOUCHED } from '../octree/shapes.js';
import { type Columns, speckle } from './cover.js';
import { GROUND, isKind, shadeOf } from './terrain-palette.js';

/** All that cannot be seen is this, so that it collapses. */
const BEDROCK = shadeOf(GROUND.rock, 0.4);
/** How deep grass, sand and snow lie. */
const COVER_DEPTH = 3;

/** Over squares of columns, from those of a brick up: below which height all is bedrock, and above which all is air. */
interface Ranges {
  floors: Uint16Array;
  tops: Uint16Array;
}

/** Writes columns into an octree, centred on the origin. */
export class LandShape implements Shape {
  readonly box: Bounds;
  /** The ranges cover a square from minus this to this. */
  private readonly half: number;
  private readonly levels: Ranges[] = [];
  private readonly floors: Uint16Array;
  private readonly width: number;

  constructor(
    private readonly columns: Columns,
    [width, height, depth]: Vec3,
  ) {
    const [left, back] = [0 - (width >> 1), 0 - (depth >> 1)];
    this.box = { min: [left, 0, back], max: [left + width, height, back + depth] };
    this.half = 2 ** Math.max(Math.ceil(Math.log2(Math.max(width, depth))) - 1, 2);
    this.width = width;
    this.floors = new Uint16Array(width * depth);
    const { heights } = columns;
    for (let z = 0, at = 0; z < depth; z++) {
      for (let x = 0; x < width; x++, at++) {
        const across = Math.min(heights[x > 0 ? at - 1 : at], heights[x < width - 1 ? at + 1 : at]);
        const along = Math.min(heights[z > 0 ? at - width : at], heights[z < depth - 1 ? at + width : at]);
        this.floors[at] = Math.min(across, along, heights[at] - 1);
      }
    }
    for (let side = 4; side <= this.half; side *= 2) this.levels.push(this.rangesOver(side));
  }

  fills(x: number, y: number, z: number, side: number): number {
    const { half } = this;
    if (missesBox(this.box, x, y, z, side)) return UNTOUCHED;
    if (side > half) return MIXED;
    const shift = 31 - Math.clz32(side);
    const { floors, tops } = this.levels[shift - 2];
    const at = ((z + half) >> shift) * ((2 * half) >> shift) + ((x + half) >> shift);
    return y >= tops[at] ? UNTOUCHED : y + side <= floors[at] ? BEDROCK : MIXED;
  }

  paint(cells: Uint8Array, first: number, x: number, y: number, z: number): void {
    const { heights, covers } = this.columns;
    for (let column = 0; column < 16; column++) {
      const at = this.columnAt(x + (column & 3), z + (column >> 2));
      if (at < 0) continue;
      const height = heights[at];
      const floor = this.floors[at];
      const cover = covers[at];
      const coverFrom = height - (isKind(cover, GROUND.rock) ? 1 : COVER_DEPTH);
      for (let up = y, end = Math.min(y + 4, height); up < end; up++) {
        cells[first + (column & 3) + 4 * (up - y) + 16 * (column >> 2)] =
          up < floor
            ? BEDROCK
            : up >= coverFrom
              ? cover
              : shadeOf(GROUND.rock, 0.5 + 0.35 * speckle(up >> 1, 0) + 0.25 * speckle(at, up));
      }
    }
  }

  /** -1 outside the field. */
  private columnAt(x: number, z: number): number {
    const { min, max } = this.box;
    return x < min[0] || z < min[2] || x >= max[0] || z >= max[2] ? -1 : (z - min[2]) * this.width + x - min[0];
  }

  private rangesOver(side: number): Ranges {
    const { half } = this;
    const count = (2 * half) / side;
    const finer = this.levels.at(-1);
    const source = finer ?? { floors: this.floors, tops: this.columns.heights };
    const parts = finer ? 2 : 4;
    const [floors, tops] = [new Uint16Array(count * count).fill(0xffff), new Uint16Array(count * count)];
    for (let z = 0; z < parts * count; z++) {
      for (let x = 0; x < parts * count; x++) {
        const from = finer ? z * parts * count + x : this.columnAt(x - half, z - half);
        const to = ((z / parts) | 0) * count + ((x / parts) | 0);
        floors[to] = Math.min(floors[to], from < 0 ? 0 : source.floors[from]);
        tops[to] = Math.max(tops[to], from < 0 ? 0 : source.tops[from]);
      }
    }
    return { floors, tops };
  }
}
