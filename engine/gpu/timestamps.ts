import type { Device } from './device.js';
import { VK } from './vulkan/generated/constants.js';

const CAPACITY = 256;

/** Measures named spans of GPU time within one submission. On a device with no timestamps it measures nothing. */
export class Timestamps {
  private readonly pool: bigint;
  private names: string[] = [];

  constructor(private readonly device: Device) {
    this.pool = device.vk.vkCreateQueryPool(device.handle, {
      queryType: VK.QUERY_TYPE_TIMESTAMP,
      queryCount: CAPACITY,
    });
  }

  reset(commandBuffer: bigint): void {
    this.names = [];
    this.device.vk.vkCmdResetQueryPool(commandBuffer, this.pool, 0, CAPACITY);
  }

  measure(commandBuffer: bigint, name: string, record: () => void): void {
    const first = this.names.length * 2;
    const write = (query: number): void =>
      this.device.vk.vkCmdWriteTimestamp2(commandBuffer, VK.PIPELINE_STAGE_2_ALL_COMMANDS_BIT, this.pool, query);
    const canMeasure = this.device.adapter.timestampBits > 0 && first < CAPACITY;
    if (canMeasure) {
      this.names.push(name);
      write(first);
    }
    try {
      record();
    } finally {
      // Reading would wait for ever for a query that was never written.
      if (canMeasure) write(first + 1);
    }
  }

  /** Milliseconds by name, once the submission has finished. */
  read(): Record<string, number> {
    const { vk, handle, adapter } = this.device;
    const spans: Record<string, number> = {};
    if (this.names.length === 0) return spans;
    const ticks = new BigUint64Array(this.names.length * 2);
    const flags = VK.QUERY_RESULT_64_BIT | VK.QUERY_RESULT_WAIT_BIT;
    vk.vkGetQueryPoolResults(handle, this.pool, 0, ticks.length, ticks, 8, flags);
    for (const [index, name] of this.names.entries()) {
      const elapsed = BigInt.asUintN(adapter.timestampBits, ticks[index * 2 + 1] - ticks[index * 2]);
      spans[name] = (spans[name] ?? 0) + (Number(elapsed) * adapter.nanosecondsPerTick) / 1e6;
    }
    return spans;
  }

  dispose(): void {
    this.device.vk.vkDestroyQueryPool(this.device.handle, this.pool);
  }
}
