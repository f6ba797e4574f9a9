import type { GpuStruct } from '../../../engine/toolkit.js';
import { clusterCountOf } from '../culling/cluster-order.js';
import { CLUSTER_ITEMS } from '../culling/layout.js';
import type { Items } from './kinds.js';

const rowsOf = ({ count }: Items): number => clusterCountOf(count) * CLUSTER_ITEMS;

/** A record of whole numbers for each item of a batch, which shaders find with `rowOf`. */
export function itemTable(
  runs: readonly Items[],
  record: GpuStruct,
  fill: (run: Items, write: (item: number, fields: number[]) => void) => void,
): Uint32Array {
  const words = record.size / 4;
  const table = new Uint32Array(words * runs.reduce((sum, run) => sum + rowsOf(run), 0));
  let firstRow = 0;
  for (const run of runs) {
    fill(run, (item, fields) => table.set(fields, words * (firstRow + item)));
    firstRow += rowsOf(run);
  }
  return table;
}
