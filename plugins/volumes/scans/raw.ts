import { basename } from 'node:path';
import { InputError } from '../../../engine/toolkit.js';
import { product, volumeAxes } from './axes.js';
import type { Refuse } from './limits.js';
import { gridMatrix, SAMPLE_ARRAYS, type SampleType, type VolumeHeader } from './volume.js';

const TYPE_NAMES = Object.keys(SAMPLE_ARRAYS);
const LAYOUT = new RegExp(`(?:^|[^\\d])(\\d+)x(\\d+)x(\\d+)_(${TYPE_NAMES.join('|')})(?:_?(be|le))?(?:$|[._])`);

/** The header that bare samples lack, from a layout such as `64x64x93_int16_be`, by default in the file's name. */
export function rawHeader(file: string, size: number, layout = basename(file)): VolumeHeader {
  const refuse: Refuse = (reason) => {
    throw new InputError(reason, { file });
  };
  const match = LAYOUT.exec(layout.toLowerCase());
  if (!match) {
    const how = 'such as 64x64x93_int16, in its name or after --raw';
    refuse(`raw data needs its dimensions and type, ${how}. The types are ${TYPE_NAMES.join(', ')}`);
  }
  const type = match[4] as SampleType;
  const axes = volumeAxes(match.slice(1, 4).map(Number), [0, 1, 2], type, refuse);
  const { dimensions } = axes;
  // With no header to vouch for the layout, a surplus is the only sign that it is wrong.
  const needed = product(dimensions) * SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT;
  if (size > needed)
    refuse(`${dimensions.join(' × ')} samples of ${type} take ${needed} bytes, but the file has ${size}`);
  return {
    axes,
    type,
    slope: 1,
    intercept: 0,
    indexToPhysical: gridMatrix([1, 1, 1]),
    storage: { files: [file], encoding: 'raw', bigEndian: match[5] === 'be', start: 0, lineSkip: 0, byteSkip: 0 },
  };
}
