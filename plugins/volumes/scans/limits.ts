import type { Vec3 } from '../../../engine/toolkit.js';
import { SAMPLE_ARRAYS, type SampleType } from './volume.js';

const MAX_SAMPLE_BYTES = 2 ** 31;
const MAX_SIDE = 2 ** 16;
export const MAX_HEADER_BYTES = 2 ** 22;
/** Compressed bytes cannot be skipped without decompressing them. This counts all of a volume's files. */
export const MAX_DECOMPRESSED_SKIP = 2 ** 26;

export type Refuse = (reason: string) => never;

export function checkAxisCount(count: number, refuse: Refuse): void {
  if (count !== 3) refuse(`the data has ${count} ${count === 1 ? 'dimension' : 'dimensions'}, so it is not a volume`);
}

export function checkDimensions(sizes: number[], type: SampleType, refuse: Refuse): Vec3 {
  const shape = sizes.join(' × ');
  if (!sizes.every((size) => Number.isInteger(size) && size > 0))
    refuse(`the sizes must be whole numbers above 0, not ${shape}`);
  if (sizes.includes(1)) refuse(`${shape} is a flat image, not a volume`);
  if (sizes.some((size) => size > MAX_SIDE)) refuse(`${shape} is too large: the limit is ${MAX_SIDE} samples a side`);
  const [x, y, z] = sizes;
  if (x * y * z * SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT > MAX_SAMPLE_BYTES)
    refuse(`${shape} samples of ${type} are too large: the limit is ${MAX_SAMPLE_BYTES / 2 ** 30} GiB`);
  return [x, y, z];
}
