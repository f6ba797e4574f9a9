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
  /** `storedBytes` is what the generated geometry would take in vertex and index buffers, at full resolution. */
  memory: { bufferBytes: number; imageBytes: number; storedBytes: number };
  validationErrors: number;
}

/** A position and a normal in floats per vertex, and three 32-bit indices per triangle. */
export function storedBytesOf({ vertices, triangles }: { vertices: number; triangles: number }): number {
  return vertices * 24 + triangles * 12;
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
