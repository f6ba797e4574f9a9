import type { GpuBuffer, StructValue } from '../../../engine/toolkit.js';
import type { Kernels } from '../kernels.js';
import { LISTS, ListsRecord, PlanRecord, SCAN_ITEMS } from '../layout.js';

/**
 * A multi-compaction. A classification sets a bit for each list that an item belongs to, and one scan over all the
 * bits then gives the lists one after another, each in ascending order.
 */
export class Compaction {
  /** Holds a `Plan`. */
  readonly plan: GpuBuffer;
  /** Where each list starts among the entries, and then where the last ends. */
  readonly starts: GpuBuffer;
  entries: GpuBuffer;
  private readonly groupsPerList: number;
  /** The totals of the scan's workgroups, and then the bits. */
  private readonly flags: GpuBuffer;

  constructor(
    private readonly kernels: Kernels,
    items: number,
  ) {
    const { gpu } = kernels;
    this.groupsPerList = Math.ceil(items / SCAN_ITEMS);
    this.flags = gpu.createBuffer(this.groups * (4 + SCAN_ITEMS / 8));
    this.starts = gpu.createBuffer(4 * (LISTS.LIST_COUNT + 1));
    this.entries = gpu.createBuffer(0);
    this.plan = gpu.createBuffer(new Uint8Array(PlanRecord.size));
  }

  get record(): StructValue<typeof ListsRecord> {
    const { flags, starts, entries, groupsPerList } = this;
    return {
      totals: flags.address,
      bits: flags.address + BigInt(4 * this.groups),
      starts: starts.address,
      entries: entries.address,
      groupsPerList,
      capacity: entries.size / 4,
    };
  }

  /** Makes room for so many entries in all lists together. */
  reserve(entries: number): void {
    const { size } = this.entries;
    if (size >= 4 * entries) return;
    this.entries.dispose();
    this.entries = this.kernels.gpu.createBuffer(Math.max(4 * entries, 2 * size));
  }

  /** Empties the lists, for a classification. */
  begin(): void {
    const { commands } = this.kernels.gpu;
    commands.clear(this.flags);
    commands.barrier();
  }

  scan(): void {
    this.kernels.common.run('heap/scan', 0, ListsRecord.pack(this.record), this.groups + 1);
  }

  dispose(): void {
    for (const buffer of [this.plan, this.starts, this.entries, this.flags]) buffer.dispose();
  }

  private get groups(): number {
    return LISTS.LIST_COUNT * this.groupsPerList;
  }
}
