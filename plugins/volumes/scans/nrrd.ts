import { type VolumeAxes, volumeAxes } from './axes.js';
import { dataFiles, isList } from './data-files.js';
import { checkAxisCount } from './limits.js';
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

/** Those whose absence changes the picture and raises no error. */
const OPTIONAL_FIELDS = ['spacings', 'space directions', 'space origin', 'byte skip', 'line skip', 'kinds'];
const FIELD =
  /^\s*(type|dimension|sizes|encoding|endian|content|kinds|labels|units|center\w*|thicknesses|spac[\w ]+|axis ?m\w+|(byte|line) ?skip|data ?file|measurement frame)\s*:\s/i;
/** Strict, since binary samples must not pass for one. */
const KEY_AND_VALUE = /^(?=[^:]*[a-z_]{4})[\w .-]+:=[ -~]*$/;
const MAX_BLANK_LINES = 1024;

function readFields(header: TextHeader): void {
  let first = header.nextLine();
  while (first === '') first = header.nextLine();
  if (!/^NRRD(000\d|00\.01)$/.test(first ?? ''))
    header.refuse('this is not an NRRD file, whose first line is like "NRRD0004"');
  for (let line = header.nextLine(), blanks = 0; line !== undefined; line = header.nextLine()) {
    // An empty line ends the header, but people leave them between fields too.
    if (line === '' && ![FIELD, KEY_AND_VALUE].some((form) => form.test(header.peek() ?? ''))) return;
    if (line === '' && ++blanks > MAX_BLANK_LINES) header.refuse('the header has too many empty lines');
    const colon = line.indexOf(':');
    if (line === '' || line.startsWith('#') || (line.includes(':=') && !/:\s/.test(line.split(':=')[0]))) continue;
    if (colon < 1) header.refuse(`expected "field: value", or an empty line before the data, not ${quote(line)}`);
    header.add(line.slice(0, colon), line.slice(colon + 1));
    if (header.find('data file') && isList(header.text('data file'))) return;
  }
}

/** A field's word or vector for each axis, if the header has it. */
function perAxis(header: TextHeader, name: string | undefined, count: number): string[] | undefined {
  if (!name || !header.find(name)) return undefined;
  const items = header.text(name).match(/\([^()]*\)|\S+/g) ?? [];
  if (items.length !== count)
    header.refuse(`"${name}" needs ${count} values, one for each axis, not ${items.length}`, name);
  return items;
}

function readAxes(header: TextHeader, type: SampleType): VolumeAxes {
  const [count] = header.numbers('dimension', 1);
  checkAxisCount(count, header.refuserAt('dimension'));
  const sizes = header.numbers('sizes', count);
  const [kinds, directions] = ['kinds', 'space directions'].map((name) => perAxis(header, name, count));
  const isInSpace = (axis: number): boolean =>
    directions ? !/none/i.test(directions[axis]) : count === 3 || !/list|time|scalar|stub/i.test(kinds?.[axis] ?? '');
  const parts =
    kinds?.findIndex(
      (kind, axis) => sizes[axis] > 1 && /color|vector|matrix|complex|normal|gradient|quaternion/i.test(kind),
    ) ?? -1;
  const candidates = [...sizes.keys()].filter((axis) => axis !== parts && isInSpace(axis));
  if (candidates.length < 3)
    header.refuse(
      `only ${candidates.length} of the ${count} axes are in space, so this is a 2D image and not a volume`,
      directions ? 'space directions' : 'kinds',
    );
  if (parts >= 0)
    header.refuse(`a sample has ${sizes[parts]} parts, of ${kinds?.[parts]}, and a volume needs 1`, 'kinds');
  return volumeAxes(sizes, candidates, type, header.refuserAt('sizes'));
}

function placement(header: TextHeader, { sizes, spatial }: VolumeAxes): number[] {
  // A fourth coordinate is time.
  const isTimed = header.find('space') && /time$|^(ras|las|lps)t$/i.test(header.text('space'));
  const coordinates = isTimed || header.count('space dimension') === 4 ? 4 : 3;
  const origin = header
    .optionalNumbers(['space origin'], coordinates)
    ?.slice(0, 3)
    .map((x) => x || 0);
  const directions = perAxis(header, 'space directions', sizes.length);
  if (directions) {
    const vectors = spatial.flatMap((axis) =>
      header.numbers('space directions', coordinates, directions[axis]).slice(0, 3),
    );
    return gridMatrix([1, 1, 1], origin, vectors);
  }
  const [steps, mins, maxs] = ['spacings', 'axis mins', 'axis maxs'].map(
    (name) => header.optionalNumbers([name], sizes.length) ?? sizes.map(() => Number.NaN),
  );
  const centers = perAxis(header, header.find('centers', 'centerings'), sizes.length);
  const isNode = (axis: number): boolean => /node/i.test(centers?.[axis] ?? '');
  const stepOf = (axis: number): number =>
    Number.isNaN(steps[axis]) ? (maxs[axis] - mins[axis]) / (sizes[axis] - Number(isNode(axis))) || 1 : steps[axis];
  return gridMatrix(
    spatial.map(stepOf),
    origin ?? spatial.map((axis) => mins[axis] + (isNode(axis) ? 0 : stepOf(axis) / 2) || 0),
  );
}

export function readNrrdHeader(file: string): VolumeHeader {
  const header = new TextHeader(file);
  readFields(header);
  header.refuseMisspelt(OPTIONAL_FIELDS);
  const type = header.choice('type', TYPES);
  const axes = readAxes(header, type);
  const encoding = header.choice('encoding', ENCODINGS);
  const hasOrder = encoding !== 'text' && SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT > 1;
  const byteSkip = header.count('byte skip', -1);
  if (byteSkip < 0 && encoding !== 'raw') header.refuse('a "byte skip" of -1 needs raw encoding', 'byte skip');
  const isDetached = header.find('data file') !== undefined;
  if (!isDetached && /\.nhdr$/i.test(file)) header.refuse('the header has no "data file"');
  return {
    axes,
    type,
    slope: 1,
    intercept: 0,
    indexToPhysical: placement(header, axes),
    storage: {
      files: isDetached ? dataFiles(header, 'data file', axes) : [file],
      encoding,
      bigEndian: hasOrder && header.choice('endian', { little: ['little'], big: ['big'] }) === 'big',
      start: isDetached ? 0 : header.dataStart(encoding),
      lineSkip: header.count('line skip'),
      byteSkip,
    },
  };
}
