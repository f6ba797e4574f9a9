import { mat4 } from 'gl-matrix';
import { InputError, inputFileSize } from '../../../engine/toolkit.js';
import { gridFormatOf } from '../file-kinds.js';
import { product } from './axes.js';
import { readMetaImageHeader } from './metaimage.js';
import { readNrrdHeader } from './nrrd.js';
import { rawHeader } from './raw.js';
import { readSamples } from './samples.js';
import type { Samples, Volume, VolumeHeader } from './volume.js';

async function readHeader(file: string, rawLayout: string | undefined): Promise<VolumeHeader> {
  const size = await inputFileSize(file);
  const format = gridFormatOf(file, rawLayout);
  if (format === 'nrrd') return readNrrdHeader(file);
  if (format === 'metaimage') return readMetaImageHeader(file);
  if (format === 'nifti') return (await import('./nifti.js')).readNiftiHeader(file);
  return rawHeader(file, size, rawLayout);
}

function finiteRange(samples: Samples): number[] {
  let min = Infinity;
  let max = -Infinity;
  for (let at = 0; at < samples.length; at++) {
    const sample = samples[at];
    if (sample < min && sample > -Infinity) min = sample;
    if (sample > max && sample < Infinity) max = sample;
  }
  return [min, max];
}

/** Reads NRRD, NIfTI or MetaImage by the file's name, and anything else as raw data of the given layout. */
export async function readVolume(file: string, rawLayout?: string): Promise<Volume> {
  const header = await readHeader(file, rawLayout);
  const { axes, type, slope, intercept, indexToPhysical } = header;
  if (!indexToPhysical.every((entry) => Number.isFinite(Math.fround(entry))) || !mat4.determinant(indexToPhysical))
    throw new InputError('the spacings, directions and origin must be finite, and span three dimensions', { file });
  if (!Number.isFinite(slope + intercept))
    throw new InputError(`the scaling of values must be finite, not × ${slope} + ${intercept}`, { file });
  const samples = await readSamples(file, header);
  const stored = finiteRange(samples);
  if (stored[0] > stored[1]) throw new InputError('no sample is a finite number', { file });
  const [min, max] = stored.map((sample) => slope * sample + intercept).sort((a, b) => a - b);
  if (!Number.isFinite(max - min)) throw new InputError(`its values, from ${min} to ${max}, are too large`, { file });
  const { dimensions, sizes } = axes;
  const count = product(sizes) / product(dimensions);
  const seriesLength = count > 1 ? count : undefined;
  return { dimensions, type, samples, slope, intercept, range: [min, max], indexToPhysical, seriesLength };
}
