import type { GpuBuffer } from './buffers.js';
import type { Gpu } from './gpu.js';

/** A buffer for a table that is written again whenever it changes. Its address changes when it grows. */
export class GrowingBuffer {
  private buffer?: GpuBuffer;

  constructor(private readonly gpu: Gpu) {}

  get address(): bigint {
    return this.buffer?.address ?? 0n;
  }

  /** Makes the buffer hold `data`, of which only the bytes from `start` to `end` have changed. */
  write(data: ArrayBufferView, start = 0, end = data.byteLength): void {
    if (this.buffer && this.buffer.size >= data.byteLength) {
      this.gpu.upload(this.buffer, new Uint8Array(data.buffer, data.byteOffset + start, end - start), start);
      return;
    }
    this.buffer?.dispose();
    this.buffer = this.gpu.createBuffer(2 ** Math.ceil(Math.log2(Math.max(data.byteLength, 256))));
    this.gpu.upload(this.buffer, data);
  }
}
