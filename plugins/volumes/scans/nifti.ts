import { mat3 } from 'gl-matrix';
import { isNIFTI1, isNIFTI2, NIFTI1, NIFTI2 } from 'nifti-reader-js';
import { InputError } from '../../../engine/toolkit.js';
import { firstBytes } from './chunks.js';
import { readGzip } from './decoders.js';
import { checkAxisCount, checkDimensions, type Refuse } from './limits.js';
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

/** The library gets the header without its extensions, which we have no use for. */
function parse(bytes: Uint8Array, refuse: Refuse): { header: NIFTI1 | NIFTI2; size: number } {
  const isFirst = isNIFTI1(new Uint8Array(bytes).buffer);
  const size = isFirst ? HEADER_BYTES.first : HEADER_BYTES.second;
  const buffer = new Uint8Array(bytes.subarray(0, size)).buffer;
  const notNifti = 'this is not a NIfTI file, or its header is cut short';
  if (buffer.byteLength < size || !(isFirst || isNIFTI2(buffer))) refuse(notNifti);
  const header = isFirst ? new NIFTI1() : new NIFTI2();
  try {
    header.readHeader(buffer);
  } catch {
    refuse(notNifti);
  }
  return { header, size };
}

function placement(header: NIFTI1 | NIFTI2): number[] {
  const { affine, pixDims, sform_code, qform_code, quatern_b: b, quatern_c: c, quatern_d: d } = header;
  if (sform_code > 0 && sform_code >= qform_code) {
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
  let bytes: Uint8Array = firstBytes(file, HEADER_BYTES.second);
  const isCompressed = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (isCompressed) {
    bytes = new Uint8Array(HEADER_BYTES.second);
    bytes = bytes.subarray(0, await readGzip({ file, start: 0, skip: 0 }, bytes));
  }
  const { header, size } = parse(bytes, refuserAt('header'));
  const { dims, datatypeCode, vox_offset, scl_slope, scl_inter } = header;
  // Further axes come after the first volume.
  checkAxisCount(dims[0] > 7 ? dims[0] : Math.min(dims[0], 3), refuserAt('dim'));
  const type =
    TYPES[datatypeCode] ?? refuserAt('datatype')(`${datatypeCode} is not a type of one real number a sample`);
  if (!Number.isSafeInteger(vox_offset) || vox_offset < 0)
    refuserAt('vox_offset')(`${vox_offset} is no place in a file`);
  const isScaled = Number.isFinite(scl_slope) && scl_slope !== 0;
  return {
    dimensions: checkDimensions(dims.slice(1, 4), type, refuserAt('dim')),
    type,
    slope: isScaled ? scl_slope : 1,
    intercept: (isScaled && scl_inter) || 0,
    indexToPhysical: placement(header),
    storage: {
      files: [file],
      encoding: isCompressed ? 'gzip' : 'raw',
      bigEndian: !header.littleEndian,
      start: 0,
      lineSkip: 0,
      // Four bytes that announce extensions always follow the header, though some writers leave the offset at 0.
      byteSkip: Math.max(vox_offset, size + 4),
    },
  };
}
