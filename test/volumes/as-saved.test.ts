import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gridFacts } from '../../plugins/volumes/facts.js';
import { readVolume } from '../../plugins/volumes/scans/read-volume.js';
import { DATA, meta, nifti, nrrd, VALUES, write } from './files.js';

const OTHER = Buffer.alloc(24, 99);
const PLACED = [2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1];
const RAW = 'endian: little\nencoding: raw';
const DIRECTIONS = '(2,0,0) (0,3,0) (0,0,4)';
const series = (sizes, fields) => nrrd(fields, sizes).replace('dimension: 3', `dimension: ${sizes.split(' ').length}`);
const interleaved = Buffer.from(Int16Array.from(VALUES.flatMap((value) => [value, 7])).buffer);

/** The header of a pair, placed by an sform of a lower code than its qform. */
function pairHeader(magic) {
  const header = nifti().subarray(0, 348).fill(0, 108, 120).fill(0, 344);
  header.set(Buffer.from(Int16Array.of(2, 1).buffer), 252);
  header.set(Buffer.from(Float32Array.of(...PLACED.slice(0, 12)).buffer), 280);
  header.write(magic, 344);
  return header;
}

write('Te\u0302te 1.RAW', DATA);
write('both.raw', DATA, OTHER);
write('tail.raw', 'junk', DATA, OTHER);
write('t1', DATA);
write('pair.IMG', DATA);
write('old.img', DATA);
write('packed.hdr.gz', gzipSync(pairHeader('ni1')));

test.each([
  ['last.nrrd', [series('2 3 2 2', `${RAW}\nspace directions: ${DIRECTIONS} none`), DATA, OTHER], 2],
  ['first.nrrd', [series('2 2 3 2', `${RAW}\nkinds: list domain domain domain\nspacings: nan 2 3 4`), interleaved], 2],
  ['thin.nrrd', [series('1 2 3 1 2', `${RAW}\nspacings: 9 2 3 9 4`), DATA]],
  [
    'timed.nrrd',
    [series('2 3 2 2', `${RAW}\nspace: RAST\nspace directions: (2,0,0,0) (0,3,0,0) (0,0,4,0) (0,0,0,1)`), DATA, OTHER],
    2,
  ],
  ['each.nhdr', [series('2 3 2 2', `${RAW}\nspacings: 2 3 4 1\ndata file: t%d 1 2 1`)], 2],
  ['end.nhdr', [series('2 3 2 2', `${RAW}\nspacings: 2 3 4 1\nbyte skip: -1\ndata file: tail.raw`)], 2],
  [
    'series.mhd',
    ['NDims = 4\nDimSize = 2 3 2 2\nElementSpacing = 2 3 4 1\nElementType = MET_SHORT\nElementDataFile = both.raw'],
    2,
  ],
  ['pair.hdr', [pairHeader('ni1')], 2],
  ['old.hdr', [pairHeader('')], 2],
  ['packed.img.gz', [gzipSync(DATA)], 2],
  ['gaps.nrrd', [`\n${nrrd(`${RAW}\n\n# cm\nspacings: 2 3 4\n\nmodality:=CT`)}\n\n`, DATA]],
  ['gaps.nhdr', [nrrd(`${RAW}\ndata file: D:\\scans\\tête 1.raw\n\nspacings:\t2\t3\t4  `).replaceAll('\n', '\r')]],
  ['wide.nrrd', [Buffer.from(`\ufeff${nrrd('# é\nencoding: text\nspacings: 2 3 4')}${VALUES.join(',')}`, 'utf16le')]],
  ['late.MHD', [Buffer.from(meta('ElementDataFile = "TÊTE 1.raw"\nElementSpacing = 2 3 4\x1a'), 'latin1')]],
])('%s gives its first volume, in its place', async (name, parts, seriesLength = undefined) => {
  expect(await readVolume(write(name, ...parts))).toMatchObject({
    dimensions: [2, 3, 2],
    samples: Int16Array.from(VALUES),
    indexToPhysical: PLACED,
    seriesLength,
  });
});

test('samples that look like text are samples', async () => {
  const samples = Buffer.from('\nABA:=;<\n#: \n'.slice(0, 12));
  const header = nrrd('encoding: raw').replace('short', 'uchar');
  expect(Buffer.from((await readVolume(write('like.nrrd', header, samples, '\n'))).samples)).toEqual(samples);
});

test('an .img with a layout is raw data', async () => {
  expect(await gridFacts(write('bare.img', DATA), '2x3x2_int16')).toMatchObject({ format: 'raw', max: 2300 });
});

test.each([
  ['a.nrrd', [nrrd(`${RAW}\nspacings: 0,5 0,5 1`), DATA], /:7: .*decimal commas/],
  ['a.nrrd', [nrrd(`${RAW}\nspace directions: (0,5,0,0) (0,1,0) (0,0,1)`), DATA], /:7: .*decimal commas/],
  ['a.mha', [meta('ElementSpacing = 0,5 1 1\nElementDataFile = LOCAL'), DATA], /:4: .*decimal commas/],
  ['a.nrrd', [nrrd('encoding: text'), '1,5 '.repeat(12)], /more than the 12 numbers.*decimal commas/],
  ['a.nrrd', [nrrd(`${RAW}\nspacing: 2 3 4`), DATA], /:7: there is no field "spacing". Did you mean "spacings"/],
  ['a.mha', [meta('ElementSpaceing = 2 3 4\nElementDataFile = LOCAL'), DATA], /:4: .*Did you mean "ElementSpacing"/],
  ['a.nrrd', [nrrd(`${RAW}\nencoding: gzip`), DATA], /:7: "encoding" already has another value on line 6/],
  [
    'a.nrrd',
    [series('3 2 2 2', `${RAW}\nkinds: RGB-color domain domain domain`), DATA, OTHER],
    /3 parts, of RGB-color/,
  ],
  ['a.nrrd', [nrrd(`${RAW}\nkinds: 2-vector domain domain`), DATA], /a 2D image/],
  ['alone.hdr', [pairHeader('ni1')], /alone.hdr: the other file of its pair, .*alone.img: .*no such file/],
  ['sky.hdr', ['#?RADIANCE\n'], /a Radiance picture/],
])('%s is refused with its cause (%#)', async (name, parts, message) => {
  await expect(readVolume(write(name, ...parts))).rejects.toThrow(message);
});
