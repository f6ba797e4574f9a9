import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { VOXLoader } from 'three/examples/jsm/loaders/VOXLoader.js';
import { describe, expect, test } from 'vitest';
import { gridFacts } from '../../plugins/volumes/facts.js';
import { readVolume } from '../../plugins/volumes/scans/read-volume.js';
import { forEachVoxel } from '../../plugins/volumes/vox/placement.js';
import { readVox } from '../../plugins/volumes/vox/read-vox.js';
import { dataPath, testData } from '../helpers/data.js';
import { BZIP2, DATA, group, MODEL, meta, nifti, nrrd, SCENE, turn, VALUES, vox, write } from './files.js';

const little = (encoding: string, more = '') => nrrd(`endian: little\nencoding: ${encoding}${more}`);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));
const TURNED = [0, 2, 0, 0, -3, 0, 0, 0, 0, 0, -4, 0, 7, 8, 9, 1];
write('slice 01', DATA.subarray(0, 12));
write('slice 03', DATA.subarray(12));
const VOLUMES: Record<string, (string | Buffer)[]> = {
  'big.nrrd': [nrrd('endian: big\nencoding: raw').replaceAll('\n', '\r\n'), Buffer.from(DATA).swap16()],
  'skips.nrrd': [
    little('gz', '\nline skip: 2\nbyteskip: 3'),
    'a\nb\n',
    gzipSync(Buffer.concat([Buffer.alloc(3), DATA])),
  ],
  'tail.nrrd': [little('raw', '\nbyte skip: -1'), 'junk', DATA],
  'bzip2.nrrd': [little('bzip2'), BZIP2],
  'hex.nrrd': [little('hex'), DATA.toString('hex').replace(/.{7}/g, '$&\n')],
  'text.nrrd': [nrrd('encoding: ASCII\nnote:=a: b'), VALUES.join(' ')],
  'list.nhdr': [little('raw', '\ndata file: LIST\nslice 01\nslice 03')],
  'wide.nhdr': [Buffer.from(`\ufeff${little('raw', '\ndata file: slice %02d 1 3 2')}`, 'utf16le')],
  'zlib.mha': [meta('CompressedData = True\nElementDataFile = LOCAL'), deflateSync(DATA)],
  'list.mhd': [meta('ElementDataFile = LIST 2D\nslice 01\nslice 03')],
  'series.nii': [nifti()],
  'series.nii.gz': [gzipSync(nifti())],
  'a_2x3x2_int16.raw': [DATA],
};

test.each(Object.entries(VOLUMES))('%s gives its samples', async (name, parts) => {
  expect(await readVolume(write(name, ...parts))).toMatchObject({
    dimensions: [2, 3, 2],
    samples: Int16Array.from(VALUES),
  });
});

test('each format places and scales its samples', async () => {
  const directions = '\nspace directions: (0,2,0) (-3, 0, 0) (0,0,-4)\nspace origin: (7,8,9)';
  const matrix =
    'TransformMatrix = 0 1 0 -1 0 0 0 0 -1\nOffset = 7 8 9\nElementSpacing = 2 3 4\nElementDataFile = LOCAL';
  const files = [
    write('a.nii', nifti()),
    write('a.nrrd', little('raw', directions), DATA),
    write('a.mha', meta(matrix), DATA),
  ];
  for (const file of files) expect((await readVolume(file)).indexToPhysical).toEqual(near(TURNED));
  expect((await readVolume(files[0])).range).toEqual([-4590, 2010]);
});

test('NIfTI-2 with 64-bit integers', async () => {
  const header = Buffer.alloc(544);
  header.writeInt32LE(540);
  header.write('n+2\0\r\n\x1a\n\0\x04', 4, 'latin1');
  header.set(Buffer.from(BigInt64Array.of(3n, 2n, 3n, 2n).buffer), 16);
  header.writeBigInt64LE(544n, 168);
  const file = write('two.nii', header, Buffer.from(BigInt64Array.from(VALUES, BigInt).buffer));
  expect([...(await readVolume(file)).samples]).toEqual(VALUES);
});

test('a .vox scene is turned, placed and hidden as its graph says', async () => {
  const { placements, palette, materials } = await readVox(write('a.vox', SCENE));
  const voxels: number[][] = [];
  forEachVoxel(placements, (...voxel) => voxels.push(voxel));
  // From the pivot the center is (1.5, -1.5, 2.5); moved, turned a quarter and moved, (11.5, 22.5, 32.5).
  expect(voxels).toEqual([[11, 32, -23, 7]]);
  expect(palette[4 * 7]).toBe(6);
  expect(materials.get(7)).toMatchObject({ metallic: 0.5, emission: 0 });
});

test("the default palette is three.js's", async () => {
  const { palette } = await readVox(write('plain.vox', vox(MODEL)));
  const theirs = new VOXLoader().parse(new Uint8Array(vox(MODEL)).buffer) as unknown as {
    chunks: { palette: number[] }[];
  };
  expect([...new Uint32Array(palette.buffer)]).toEqual(theirs.chunks[0].palette);
});

const doubling = Array.from({ length: 40 }, (_, id) => group(id, id + 1, id + 1));
test.each<[string, (string | Buffer)[], RegExp]>([
  ['short.nrrd', [little('raw'), 'abc'], /24 bytes are needed, and it holds 3/],
  ['thin.nrrd', [nrrd('endian: big\nencoding: gz', '999 999 999'), gzipSync(DATA)], /too short.*at most/],
  ['cut.nrrd', [little('gz'), gzipSync(DATA).subarray(0, -6)], /damaged or cut short/],
  ['cut2.nrrd', [little('bz2'), BZIP2.subarray(0, 40)], /damaged or cut short/],
  ['huge.nrrd', [nrrd('encoding: raw', '9999 9999 9999')], /nrrd:4: .*limit is 2 GiB/],
  ['flat.nrrd', [nrrd('encoding: raw', '4 4 1')], /nrrd:4: .*flat image/],
  ['lost.nhdr', [little('raw', '\ndata file: gone.raw')], /lost.nhdr: its data file .*gone.raw/],
  ['word.nrrd', [nrrd('encoding: text'), '1 2 x'.padEnd(40)], /sample 3, "x", is not a number/],
  ['loop.vox', [vox(MODEL, turn(0, 0))], /nTRN chunk at byte 64 contains itself/],
  ['doubling.vox', [vox(MODEL, ...doubling, group(40))], /limit is 262144/],
])('%s is refused', async (name, parts, message) => {
  await expect(gridFacts(write(name, ...parts))).rejects.toThrow(message);
});

test('the command line inspects a volume', () => {
  const run = (...words: string[]) => spawnSync(process.execPath, ['dist/cli/main.js', ...words], { encoding: 'utf8' });
  const { stdout } = run('inspect', write('bare.dat', DATA), '--raw', '2x3x2_int16', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ min: -1000, max: 2300 });
}, 30_000);

describe.skipIf(!testData)('public files', () => {
  test('agree with their known facts', async () => {
    const all: Record<string, { refuse?: string; spacing?: number[] }> = JSON.parse(
      readFileSync(dataPath('facts.json'), 'utf8'),
    );
    const known = Object.entries(all).filter(([name]) => /^(volume|vox)\//.test(name));
    expect(known.length).toBeGreaterThan(0);
    for (const [name, facts] of known) {
      const found = gridFacts(dataPath(name));
      if (facts.refuse) await expect(found).rejects.toThrow(/2 dimensions.*not a volume|not a MagicaVoxel file/);
      else
        expect(await found, name).toMatchObject({ ...facts, ...(facts.spacing && { spacing: near(facts.spacing) }) });
    }
  }, 30_000);
});
