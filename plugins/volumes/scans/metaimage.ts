import { dataFiles } from './data-files.js';
import { checkAxisCount, checkDimensions } from './limits.js';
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

/** The data file's field is always the last. */
function readFields(header: TextHeader): void {
  while (!header.find(DATA_FILE)) {
    const line = header.nextLine() ?? header.refuse(`the header has no "${DATA_FILE}"`);
    if (line === '' || /^(#|\/\/)/.test(line)) continue;
    const equals = line.indexOf('=');
    if (equals < 1) header.refuse(`a MetaImage header has lines of "Field = value", not ${quote(line)}`);
    const name = line.slice(0, equals).trim();
    if (name !== 'Comment') header.add(name, line.slice(equals + 1));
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

export function readMetaImageHeader(file: string): VolumeHeader {
  const header = new TextHeader(file);
  readFields(header);
  checkAxisCount(header.numbers('NDims', 1)[0], header.refuserAt('NDims'));
  const channels = header.count('ElementNumberOfChannels');
  if (channels > 1) header.refuse(`a sample has ${channels} channels, and a volume needs 1`, 'ElementNumberOfChannels');
  const type = header.choice('ElementType', TYPES);
  const dimensions = checkDimensions(header.numbers('DimSize', 3), type, header.refuserAt('DimSize'));
  const encoding = encodingOf(header);
  const headerSize = header.count('HeaderSize', -1);
  if (headerSize < 0 && encoding !== 'raw') header.refuse('a "HeaderSize" of -1 needs raw data', 'HeaderSize');
  const isAttached = /^local$/i.test(header.text(DATA_FILE));
  return {
    dimensions,
    type,
    slope: header.optionalNumbers(['ElementToIntensityFunctionSlope'], 1)?.[0] ?? 1,
    intercept: header.optionalNumbers(['ElementToIntensityFunctionOffset'], 1)?.[0] ?? 0,
    indexToPhysical: gridMatrix(
      header.optionalNumbers(['ElementSpacing', 'ElementSize'], 3) ?? [1, 1, 1],
      header.optionalNumbers(['Offset', 'Position', 'Origin'], 3),
      header.optionalNumbers(['TransformMatrix', 'Rotation', 'Orientation'], 9),
    ),
    storage: {
      files: isAttached ? [file] : dataFiles(header, DATA_FILE, dimensions),
      encoding,
      bigEndian: flag(header, 'BinaryDataByteOrderMSB', 'ElementByteOrderMSB') ?? false,
      start: Math.max(headerSize, isAttached ? header.dataStart() : 0),
      lineSkip: 0,
      byteSkip: Math.min(headerSize, 0),
    },
  };
}
