import { type VolumeAxes, volumeAxes } from './axes.js';
import { dataFiles, isList } from './data-files.js';
import { checkAxisCount } from './limits.js';
import { quote, TextHeader } from './text-header.js';
import { type Encoding, gridMatrix, type SampleType, type VolumeHeader } from './volume.js';

const DATA_FILE = 'ElementDataFile';
/** The format's "long" has 4 bytes on every system. */
const TYPES: Record<SampleType, string[]> = {
  int8: ['MET_CHAR'],
  uint8: ['MET_UCHAR'],
  int16: ['MET_SHORT'],
  uint16: ['MET_USHORT'],
  int32: ['MET_INT', 'MET_LONG'],
  uint32: ['MET_UINT', 'MET_ULONG'],
  int64: ['MET_LONG_LONG'],
  uint64: ['MET_ULONG_LONG'],
  float32: ['MET_FLOAT'],
  float64: ['MET_DOUBLE'],
};

/** Those whose absence changes the picture and raises no error. */
const OPTIONAL_FIELDS = [
  'ElementSpacing',
  'TransformMatrix',
  'Offset',
  'HeaderSize',
  'CompressedData',
  'BinaryDataByteOrderMSB',
  'ElementByteOrderMSB',
];

const precedesData = (value: string): boolean => /^local$/i.test(value) || isList(value);

/** The data file's field should be the last, and has to be where data or names follow it. */
function readFields(header: TextHeader): void {
  for (let line = header.nextLine(); line !== undefined; line = header.nextLine()) {
    if (line === '' || /^(#|\/\/)/.test(line)) continue;
    const equals = line.indexOf('=');
    if (equals < 1 && header.find(DATA_FILE)) return;
    if (equals < 1) header.refuse(`a MetaImage header has lines of "Field = value", not ${quote(line)}`);
    const name = line.slice(0, equals).trim();
    if (name !== 'Comment') header.add(name, line.slice(equals + 1));
    if (header.find(DATA_FILE) && precedesData(header.text(DATA_FILE))) return;
  }
}

function flag(header: TextHeader, ...names: string[]): boolean | undefined {
  const name = header.find(...names);
  return name ? header.choice(name, { yes: ['True', 'T', '1'], no: ['False', 'F', '0'] }) === 'yes' : undefined;
}

function encodingOf(header: TextHeader): Encoding {
  if (flag(header, 'BinaryData') === false) return 'text';
  return flag(header, 'CompressedData') ? 'gzip' : 'raw';
}

function placement(header: TextHeader, { sizes: { length }, spatial }: VolumeAxes): number[] {
  const inSpace = (numbers: number[] | undefined): number[] | undefined =>
    numbers && spatial.map((axis) => numbers[axis]);
  const matrix = header.optionalNumbers(['TransformMatrix', 'Rotation', 'Orientation'], length ** 2);
  return gridMatrix(
    inSpace(header.optionalNumbers(['ElementSpacing', 'ElementSize'], length)) ?? [1, 1, 1],
    inSpace(header.optionalNumbers(['Offset', 'Position', 'Origin'], length)),
    matrix && spatial.flatMap((axis) => inSpace(matrix.slice(length * axis)) ?? []),
  );
}

export function readMetaImageHeader(file: string): VolumeHeader {
  const header = new TextHeader(file);
  readFields(header);
  header.refuseMisspelt(OPTIONAL_FIELDS);
  const [count] = header.numbers('NDims', 1);
  checkAxisCount(count, header.refuserAt('NDims'));
  const channels = header.count('ElementNumberOfChannels');
  if (channels > 1) header.refuse(`a sample has ${channels} channels, and a volume needs 1`, 'ElementNumberOfChannels');
  const type = header.choice('ElementType', TYPES);
  const sizes = header.numbers('DimSize', count);
  const axes = volumeAxes(sizes, [...sizes.keys()], type, header.refuserAt('DimSize'));
  const encoding = encodingOf(header);
  const headerSize = header.count('HeaderSize', -1);
  if (headerSize < 0 && encoding !== 'raw') header.refuse('a "HeaderSize" of -1 needs raw data', 'HeaderSize');
  const isAttached = /^local$/i.test(header.text(DATA_FILE));
  return {
    axes,
    type,
    slope: header.optionalNumbers(['ElementToIntensityFunctionSlope'], 1)?.[0] ?? 1,
    intercept: header.optionalNumbers(['ElementToIntensityFunctionOffset'], 1)?.[0] ?? 0,
    indexToPhysical: placement(header, axes),
    storage: {
      files: isAttached ? [file] : dataFiles(header, DATA_FILE, axes),
      encoding,
      bigEndian: flag(header, 'BinaryDataByteOrderMSB', 'ElementByteOrderMSB') ?? false,
      start: Math.max(headerSize, isAttached ? header.dataStart(encoding) : 0),
      lineSkip: 0,
      byteSkip: Math.min(headerSize, 0),
    },
  };
}
