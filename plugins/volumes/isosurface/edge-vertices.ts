import type { Vec3 } from '../../../engine/toolkit.js';
import { CHUNK_SIDE } from './field.js';

/** Numbers the vertices on a grid's edges as they first come up, for cells that come in layers of chunks. */
export class EdgeVertices {
  count = 0;
  /** For each plane of samples that may come up again, by the edge within it. */
  private readonly planes: (Map<number, number> | undefined)[] = [];
  private readonly width: number;

  constructor(size: Vec3) {
    this.width = size[0] + 2;
  }

  /** Of the edge from a sample along an axis. A new one gets the old `count`. */
  at(x: number, y: number, z: number, axis: number): number {
    let plane = this.planes[z + 1];
    if (!plane) {
      plane = this.planes[z + 1] = new Map();
      if (z >= 2 * CHUNK_SIDE) this.planes.fill(undefined, 0, z - 2 * CHUNK_SIDE);
    }
    const key = ((y + 1) * this.width + x + 1) * 3 + axis;
    const known = plane.get(key);
    if (known !== undefined) return known;
    plane.set(key, this.count);
    return this.count++;
  }
}
