import { dataFiles, isList } from './data-files.js';
import { checkAxisCount, checkDimensions } from './limits.js';
import { quote, TextHeader } from './text-header.js';
import { type Encoding, gridMatrix, SAMPLE_ARRAYS, type SampleType, type VolumeHeader } from './volume.js';

const TYPES: Record<SampleType, string[]> = {
  int8: ['int8', 'int8_t', 'signed char'],
  uint8: ['uint8', 'uint8_t', 'uchar', 'unsigned char'],
  int16: ['int16', 'int16_t', 'short', 'short int', 'signed short', 'signed short int'],
  uint16: ['uint16', 'uint16_t', 'ushort', 'unsigned short', 'unsigned short int'],
  int32: ['int32', 'int32_t', 'int', 'signed int'],
  uint32: ['uint32', 'uint32_t', 'uint', 'unsigned int'],
  int64: ['int64', 'int64_t', 'long long', 'long long int', 'signed long long', 'signed long long int'],
  uint64: ['uint64', 'uint64_t', 'ulonglong', 'unsigned long long', 'unsigned long long int'],
  float32: ['float'],
  float64: ['double'],
};
const ENCODINGS: Record<Encoding, string[]> = {
  raw: ['raw'],
  gzip: ['gzip', 'gz'],
  bzip2: ['bzip2', 'bz2'],
  text: ['text', 'txt', 'ascii'],
  hex: ['hex'],
};

function readFields(header: TextHeader): void {
  if (!/^NRRD(000\d|00\.01)$/.test(header.nextLine() ?? ''))
    header.refuse('this is not an NRRD file, whose first line is like "NRRD0004"');
  for (let line = header.nextLine(); line; line = header.nextLine()) {
    const colon = line.indexOf(':');
    if (line.startsWith('#') || (line.includes(':=') && !line.split(':=')[0].includes(': '))) continue;
    if (colon < 1) header.refuse(`expected "field: value", or an empty line before the data, not ${quote(line)}`);
    header.add(line.slice(0, colon), line.slice(colon + 1));
    if (header.find('data file') && isList(header.text('data file'))) return;
  }
}

/** An axis of colors or of a vector's parts leaves only two in space. */
function checkAxes(header: TextHeader): void {
  checkAxisCount(header.numbers('dimension', 1)[0], header.refuserAt('dimension'));
  for (const name of ['kinds', 'space directions']) {
    const notSpatial = name === 'kinds' ? /color|vector|matrix|complex|normal|gradient|quaternion/i : /none/i;
    if (header.find(name) && notSpatial.test(header.text(name)))
      header.refuse('one of the 3 axes is not in space, so this is a 2D image and not a volume', name);
  }
}

function placement(header: TextHeader, sizes: number[]): number[] {
  const perAxis = (name: string): number[] => header.optionalNumbers([name], 3) ?? sizes.map(() => Number.NaN);
  const origin = header.optionalNumbers(['space origin'], 3)?.map((x) => x || 0);
  if (header.find('space directions')) return gridMatrix([1, 1, 1], origin, header.numbers('space directions', 9));
  const [mins, maxs] = [perAxis('axis mins'), perAxis('axis maxs')];
  const centers = header.find('centers', 'centerings');
  const isNode = (axis: number): boolean => !!centers && /node/i.test(header.text(centers).split(/\s+/)[axis]);
  const spacing = perAxis('spacings').map((step, axis) =>
    Number.isNaN(step) ? (maxs[axis] - mins[axis]) / (sizes[axis] - Number(isNode(axis))) || 1 : step,
  );
  return gridMatrix(spacing, origin ?? mins.map((min, axis) => min + (isNode(axis) ? 0 : spacing[axis] / 2) || 0));
}

export function readNrrdHeader(file: string): VolumeHeader {
  const header = new TextHeader(file);
  readFields(header);
  checkAxes(header);
  const type = header.choice('type', TYPES);
  const dimensions = checkDimensions(header.numbers('sizes', 3), type, header.refuserAt('sizes'));
  const encoding = header.choice('encoding', ENCODINGS);
  const hasOrder = encoding !== 'text' && SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT > 1;
  const byteSkip = header.count('byte skip', -1);
  if (byteSkip < 0 && encoding !== 'raw') header.refuse('a "byte skip" of -1 needs raw encoding', 'byte skip');
  const isDetached = header.find('data file') !== undefined;
  if (!isDetached && /\.nhdr$/i.test(file))
    header.refuse('the header has no "data file" before its first empty line, which ends it');
  return {
    dimensions,
    type,
    slope: 1,
    intercept: 0,
    indexToPhysical: placement(header, dimensions),
    storage: {
      files: isDetached ? dataFiles(header, 'data file', dimensions) : [file],
      encoding,
      bigEndian: hasOrder && header.choice('endian', { little: ['little'], big: ['big'] }) === 'big',
      start: isDetached ? 0 : header.dataStart(),
      lineSkip: header.count('line skip'),
      byteSkip,
    },
  };
}
