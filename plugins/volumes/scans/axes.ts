import type { Vec3 } from '../../../engine/toolkit.js';
import { checkAxisCount, checkDimensions, checkSizes, type Refuse } from './limits.js';
import type { SampleType } from './volume.js';

/** Where the first volume lies in an array of any number of axes. */
export interface VolumeAxes {
  /** Of every axis of the file, the fastest first. */
  sizes: number[];
  /** Which three of them are the volume's. */
  spatial: number[];
  dimensions: Vec3;
  /** From one of its samples to the next, which is more than 1 where the volumes of a series are interleaved. */
  stride: number;
}

export const product = (numbers: number[]): number => numbers.reduce((a, b) => a * b, 1);

/** `candidates` are the axes that may be in space. Of more than three, those of size 1 go first, and then the last. */
export function volumeAxes(sizes: number[], candidates: number[], type: SampleType, refuse: Refuse): VolumeAxes {
  checkSizes(sizes, refuse);
  const long = candidates.filter((axis) => sizes[axis] > 1);
  const spatial = (long.length >= 3 ? long : candidates).slice(0, 3);
  checkAxisCount(spatial.length, refuse);
  const dimensions = spatial.map((axis) => sizes[axis]);
  const stride = product(sizes.slice(0, spatial[0]));
  if (product(sizes.slice(spatial[0], spatial[2] + 1)) !== product(dimensions))
    refuse('an axis that is not in space lies between those that are; save it with that axis first or last');
  return { sizes, spatial, stride, dimensions: checkDimensions(dimensions, type, refuse, stride) };
}
