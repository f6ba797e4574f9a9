import { COUNTERS } from './layout.js';

/** What the last frame did. Counts and draws are those of one sample; times cover all samples. */
export interface Statistics {
  device: string;
  pipeline: string;
  size: [number, number];
  samples: number;
  elements: { total: number; drawn: number };
  triangles: { generated: number; rasterized: number };
  draws: Record<string, number>;
  /** Wall time from the start of the frame until the GPU had finished it. */
  frameMs: number;
  gpuMs: Record<string, number>;
  memory: { bufferBytes: number; imageBytes: number };
  validationErrors: number;
}

export function readCounters(words: Uint32Array): Pick<Statistics, 'elements' | 'triangles'> {
  const low = COUNTERS.COUNTER_TRIANGLES_GENERATED;
  return {
    elements: { total: words[COUNTERS.COUNTER_ELEMENTS], drawn: words[COUNTERS.COUNTER_ELEMENTS_DRAWN] },
    triangles: {
      generated: words[low] + words[low + 1] * 2 ** 32,
      rasterized: words[COUNTERS.COUNTER_TRIANGLES_RASTERIZED],
    },
  };
}

export function sumByName(records: readonly Record<string, number>[]): Record<string, number> {
  const sums: Record<string, number> = {};
  for (const [name, value] of records.flatMap((record) => Object.entries(record)))
    sums[name] = (sums[name] ?? 0) + value;
  return sums;
}
