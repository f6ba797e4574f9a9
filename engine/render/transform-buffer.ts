import type { World } from '../ecs/world.js';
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

  /** Uploads the range of entities that have moved. */
  update({ hierarchy }: World): void {
    hierarchy.update();
    if (hierarchy.moved.size === 0) return;
    let [first, last] = [Infinity, 0];
    for (const entity of hierarchy.moved) {
      if ((entity + 1) * FLOATS > this.matrices.length) this.grow(entity);
      const matrix = hierarchy.matrixOf(entity);
      for (let index = 0; index < FLOATS; index++) {
        this.matrices[entity * FLOATS + index] = matrix[index + Math.floor(index / 3)];
      }
      first = Math.min(first, entity);
      last = Math.max(last, entity);
    }
    hierarchy.moved.clear();
    this.buffer.write(this.matrices, first * FLOATS * 4, (last + 1) * FLOATS * 4);
  }

  private grow(entity: number): void {
    const grown = new Float32Array(Math.max(entity * 2, 16) * FLOATS);
    grown.set(this.matrices);
    this.matrices = grown;
  }
}
