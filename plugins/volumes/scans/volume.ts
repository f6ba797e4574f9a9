import type { Vec3 } from '../../../engine/toolkit.js';
import type { VolumeAxes } from './axes.js';

/** 64-bit integers become doubles, which take the same room. */
export const SAMPLE_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: Float64Array,
  uint64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type SampleType = keyof typeof SAMPLE_ARRAYS;
export type Samples = (typeof SAMPLE_ARRAYS)[SampleType]['prototype'];

export interface Volume {
  dimensions: Vec3;
  /** As the file names it. */
  type: SampleType;
  /** As stored, the first index running fastest. A sample's value is `slope * sample + intercept`. */
  samples: Samples;
  slope: number;
  intercept: number;
  /** The lowest and highest finite value, after scaling. */
  range: [number, number];
  /** 4 × 4, by columns: from a sample's indices to its center in the file's own coordinates. */
  indexToPhysical: number[];
  /** How many volumes the file holds, if this is the first of a series. */
  seriesLength?: number;
}

export type Encoding = 'raw' | 'gzip' | 'bzip2' | 'text' | 'hex';

/** Where and how samples are stored. Each file holds an equal share of the whole series. */
export interface Storage {
  files: string[];
  encoding: Encoding;
  bigEndian: boolean;
  /** Skipped in this order: `start` bytes and `lineSkip` lines of the file, then `byteSkip` bytes after decompression. */
  start: number;
  lineSkip: number;
  /** -1 means that the samples end with the file. */
  byteSkip: number;
}

/** What a header tells, in the terms that all formats share. */
export interface VolumeHeader extends Pick<Volume, 'type' | 'slope' | 'intercept' | 'indexToPhysical'> {
  axes: VolumeAxes;
  storage: Storage;
}

/** Each axis is the step from one sample to the next. Axes that are not given are those of the coordinates. */
export function gridMatrix(spacing: number[], origin: number[] = [0, 0, 0], axes?: number[]): number[] {
  const directions = axes ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
  const columns = spacing.flatMap((step, axis) => [
    ...directions.slice(3 * axis, 3 * axis + 3).map((x) => x * step),
    0,
  ]);
  // Adding zero clears the sign of -0.
  return [...columns, ...origin, 1].map((entry) => entry + 0);
}

export function spacingOf({ indexToPhysical }: Volume): number[] {
  return [0, 4, 8].map((column) => Math.hypot(...indexToPhysical.slice(column, column + 3)));
}
