import type { World } from '../ecs/world.js';
import { ChangedRanges } from '../gpu/changed-ranges.js';
import type { Gpu } from '../gpu/gpu.js';
import { GrowingBuffer } from '../gpu/growing-buffer.js';

const FLOATS = 12;

/** Every entity's world matrix on the GPU, by entity, so that moving one touches no batch. */
export class TransformBuffer {
  private readonly buffer: GrowingBuffer;
  private matrices = new Float32Array(0);

  constructor(gpu: Gpu) {
    this.buffer = new GrowingBuffer(gpu);
  }

  get address(): bigint {
    return this.buffer.address;
  }

  /** Uploads the matrices that have changed. */
  update({ hierarchy }: World): void {
    hierarchy.update();
    if (hierarchy.moved.size === 0) return;
    const moved = hierarchy.moved.drain().sort();
    const last = moved[moved.length - 1];
    const isTooSmall = (last + 1) * FLOATS > this.matrices.length;
    if (isTooSmall) this.grow(last);
    const { matrices } = this;
    const ranges = new ChangedRanges();
    for (let place = 0; place < moved.length; place++) {
      const matrix = hierarchy.matrixOf(moved[place]);
      const first = moved[place] * FLOATS;
      let hasChanged = false;
      for (let index = 0; index < FLOATS; index++) {
        const value = Math.fround(matrix[index + ((index / 3) | 0)]);
        hasChanged ||= value !== matrices[first + index];
        matrices[first + index] = value;
      }
      if (hasChanged) ranges.add(first * 4, (first + FLOATS) * 4);
    }
    if (isTooSmall) this.buffer.write(matrices);
    else this.buffer.writeRanges(matrices, ranges);
  }

  private grow(entity: number): void {
    const grown = new Float32Array(Math.max(entity * 2, 16) * FLOATS);
    grown.set(this.matrices);
    this.matrices = grown;
  }
}
