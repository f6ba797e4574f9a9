import type { Vec3 } from '../../../engine/toolkit.js';
import { SAMPLE_ARRAYS, type SampleType } from './volume.js';

export const MAX_SAMPLE_BYTES = 2 ** 31;
export const MAX_SIDE = 2 ** 16;
export const MAX_DATA_FILES = 2 ** 16;
/** NRRD's own limit. */
const MAX_AXES = 16;
export const MAX_HEADER_BYTES = 2 ** 22;
/** Compressed bytes cannot be skipped without decompressing them. This counts all of a volume's files. */
export const MAX_DECOMPRESSED_SKIP = 2 ** 26;

export type Refuse = (reason: string) => never;

export function checkAxisCount(count: number, refuse: Refuse): void {
  if (Number.isInteger(count) && count >= 3 && count <= MAX_AXES) return;
  refuse(`the data has ${count} ${count === 1 ? 'dimension' : 'dimensions'}, so it is not a volume`);
}

export function checkSizes(sizes: number[], refuse: Refuse): void {
  if (!sizes.every((size) => Number.isSafeInteger(size) && size > 0))
    refuse(`the sizes must be whole numbers above 0, not ${sizes.join(' × ')}`);
}

/** `interleaved` volumes are all decoded, to get at the first. */
export function checkDimensions(sizes: number[], type: SampleType, refuse: Refuse, interleaved = 1): Vec3 {
  const shape = sizes.join(' × ');
  checkSizes(sizes, refuse);
  if (sizes.includes(1)) refuse(`${shape} is a flat image, not a volume`);
  if (sizes.some((size) => size > MAX_SIDE)) refuse(`${shape} is too large: the limit is ${MAX_SIDE} samples a side`);
  const [x, y, z] = sizes;
  if (interleaved * x * y * z * SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT > MAX_SAMPLE_BYTES)
    refuse(
      `${interleaved > 1 ? `${interleaved} × ` : ''}${shape} samples of ${type} are too large: the limit is ${MAX_SAMPLE_BYTES / 2 ** 30} GiB`,
    );
  return [x, y, z];
}
