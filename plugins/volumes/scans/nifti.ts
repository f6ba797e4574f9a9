import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { mat3 } from 'gl-matrix';
import { NIFTI1, NIFTI2 } from 'nifti-reader-js';
import { findMovedFile, InputError, inputFileSize } from '../../../engine/toolkit.js';
import { volumeAxes } from './axes.js';
import { firstBytes } from './chunks.js';
import { readGzip } from './decoders.js';
import { checkAxisCount, type Refuse } from './limits.js';
import { gridMatrix, type SampleType, type VolumeHeader } from './volume.js';

const HEADER_BYTES = { first: 348, second: 540 };
const TYPES: Record<number, SampleType | undefined> = {
  2: 'uint8',
  4: 'int16',
  8: 'int32',
  16: 'float32',
  64: 'float64',
  256: 'int8',
  512: 'uint16',
  768: 'uint32',
  1024: 'int64',
  1280: 'uint64',
};

const PAIR_ENDING = /\.(hdr|img)(\.gz)?$/i;

const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** The library gets the header without its extensions, which we have no use for. */
function parse(bytes: Buffer, isPair: boolean, refuse: Refuse): { header: NIFTI1 | NIFTI2; size: number } {
  if (bytes.toString('latin1', 0, 2) === '#?')
    refuse('this is a Radiance picture, not a volume; name it as "hdr" in the environment of a scene');
  const size = Object.values(HEADER_BYTES).find(
    (each) => bytes.length >= each && [bytes.readInt32LE(), bytes.readInt32BE()].includes(each),
  );
  const isFirst = size === HEADER_BYTES.first;
  const hasMagic = /^n[+i][12]/.test(bytes.toString('latin1', isFirst ? 344 : 4));
  if (!size || !(hasMagic || (isPair && isFirst))) refuse('this is not a NIfTI file, or its header is cut short');
  const header = isFirst ? new NIFTI1() : new NIFTI2();
  const copy = new Uint8Array(bytes.subarray(0, size));
  // Most programs take the sform wherever there is one. The library hides it behind a qform of a higher code.
  const [qformCode, width] = isFirst ? [252, 2] : [344, 4];
  if (copy.subarray(qformCode + width, qformCode + 2 * width).some(Boolean)) copy.fill(0, qformCode, qformCode + width);
  header.readHeader(copy.buffer);
  // Analyze 7.5, from which NIfTI grew, keeps other things where the orientation is.
  if (!hasMagic) Object.assign(header, { qform_code: 0, sform_code: 0 });
  return { header, size };
}

/** One of the two files of a pair, each of which may be compressed. */
function partOf(file: string, ending: string): string {
  if (PAIR_ENDING.exec(file)?.[1].toLowerCase() === ending) return file;
  const paths = ['', '.gz'].map((more) =>
    findMovedFile(dirname(file), basename(file).replace(PAIR_ENDING, `.${ending}${more}`)),
  );
  return paths.find(existsSync) ?? paths[0];
}

async function startOf(part: string, file: string): Promise<Buffer> {
  await inputFileSize(part).catch((error) => {
    throw error instanceof InputError
      ? new InputError(`the other file of its pair, ${error.message}`, { file })
      : error;
  });
  return firstBytes(part, HEADER_BYTES.second);
}

function placement(header: NIFTI1 | NIFTI2): number[] {
  const { affine, pixDims, sform_code, qform_code, quatern_b: b, quatern_c: c, quatern_d: d } = header;
  if (sform_code > 0) {
    const column = (index: number): number[] => [0, 1, 2].map((row) => affine[row][index]);
    return gridMatrix([1, 1, 1], column(3), [0, 1, 2].flatMap(column));
  }
  const [x, y, z] = pixDims.slice(1, 4).map((step) => Math.abs(step) || 1);
  if (qform_code <= 0) return gridMatrix([x, y, z]);
  // Rounding can take a half turn's quaternion past unit length, where the library's own matrix is NaN.
  const a = Math.sqrt(Math.max(1 - b * b - c * c - d * d, 0));
  const axes = Array.from(mat3.fromQuat(new Array(9), [b, c, d, a]));
  return gridMatrix([x, y, pixDims[0] < 0 ? -z : z], [header.qoffset_x, header.qoffset_y, header.qoffset_z], axes);
}

export async function readNiftiHeader(file: string): Promise<VolumeHeader> {
  const refuserAt =
    (field: string): Refuse =>
    (reason) => {
      throw new InputError(`${field}: ${reason}`, { file });
    };
  const isPair = PAIR_ENDING.test(file);
  const [headerFile, dataFile] = isPair ? [partOf(file, 'hdr'), partOf(file, 'img')] : [file, file];
  let bytes = await startOf(headerFile, file);
  if (isGzip(bytes)) {
    bytes = Buffer.alloc(HEADER_BYTES.second);
    bytes = bytes.subarray(0, await readGzip({ file: headerFile, start: 0, skip: 0 }, bytes));
  }
  const { header, size } = parse(bytes, isPair, refuserAt('header'));
  // Bare samples can begin like gzip by chance, so in a pair the name has to agree.
  const isCompressed = isGzip(await startOf(dataFile, file)) && (!isPair || /\.gz$/i.test(dataFile));
  const { dims, datatypeCode, vox_offset, scl_slope, scl_inter } = header;
  if (dims[0] > 7) refuserAt('dim')(`it counts ${dims[0]} dimensions, and NIfTI has at most 7`);
  checkAxisCount(dims[0], refuserAt('dim'));
  // Some writers leave 0 in the axes that they do not use.
  const sizes = dims.slice(1, dims[0] + 1).map((size, axis) => (axis < 3 ? size : size || 1));
  const type =
    TYPES[datatypeCode] ?? refuserAt('datatype')(`${datatypeCode} is not a type of one real number a sample`);
  if (!Number.isSafeInteger(vox_offset) || vox_offset < 0)
    refuserAt('vox_offset')(`${vox_offset} is no place in a file`);
  const isScaled = Number.isFinite(scl_slope) && scl_slope !== 0;
  return {
    axes: volumeAxes(sizes, [0, 1, 2], type, refuserAt('dim')),
    type,
    slope: isScaled ? scl_slope : 1,
    intercept: (isScaled && scl_inter) || 0,
    indexToPhysical: placement(header),
    storage: {
      files: [dataFile],
      encoding: isCompressed ? 'gzip' : 'raw',
      bigEndian: !header.littleEndian,
      start: 0,
      lineSkip: 0,
      // Four bytes that announce extensions always follow the header, though some writers leave the offset at 0.
      byteSkip: isPair ? vox_offset : Math.max(vox_offset, size + 4),
    },
  };
}
