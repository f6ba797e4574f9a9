import { join } from 'node:path';
import { readCached, writeCached } from '../support/cache.js';
import type { Device } from './device.js';

/** The driver's compiled pipelines, kept on disk between runs. */
export class PipelineCache {
  readonly handle: bigint;
  private readonly name: string;
  private readonly stored?: Uint8Array;

  constructor(private readonly device: Device) {
    this.name = join('pipelines', device.adapter.pipelineCacheId);
    this.stored = readCached(this.name);
    this.handle = device.vk.vkCreatePipelineCache(device.handle, { pInitialData: this.stored });
  }

  dispose(): void {
    const { vk, handle } = this.device;
    try {
      const data = vk.vkGetPipelineCacheData(handle, this.handle);
      if (!this.stored || Buffer.compare(data, this.stored) !== 0) writeCached(this.name, data);
    } catch {
      // A device that has failed may not give its cache, and its first error is the one to report.
    }
    vk.vkDestroyPipelineCache(handle, this.handle);
  }
}
