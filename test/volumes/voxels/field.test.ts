import { expect, test } from 'vitest';
import { CapacityError, createApp, InputError, Voxels, voxelsOf } from '../../../index.js';
import { chunk, group, ints, MODEL, shape, turn, vox, write } from '../files.js';
import { DenseField, placesIn, randomEditor } from './reference.js';

const reports = [];
const app = createApp({ onLoading: (_, share) => reports.push(share) });

async function fieldsOf(...all) {
  await app.loadScene({ entities: all.map((voxels, at) => ({ name: `${at}`, voxels })) });
  return all.map((_, at) => voxelsOf(app.world, app.find(`${at}`)));
}

function expectSame(field, dense) {
  expect([...dense.places()].filter((place) => field.get(place) !== dense.get(place))).toEqual([]);
  expect(field.tree.faces).toBe(dense.faces().length);
  const voxels = dense.voxels();
  const corner = (pick, plus) => [0, 1, 2].map((axis) => pick(...new Set(voxels.map((place) => place[axis]))) + plus);
  expect(field.bounds).toEqual(voxels.length ? { min: corner(Math.min, 0), max: corner(Math.max, 1) } : undefined);
}

function copyOf(field, half) {
  const dense = new DenseField(half);
  for (const place of dense.places()) dense.set(place, field.get(place));
  return dense;
}

test.each([1, 2, 3, 4])(
  'after random edits, voxels, faces and bounds are those of a dense field (%i)',
  async (seed) => {
    const [field] = await fieldsOf({});
    const dense = new DenseField(16);
    const edit = randomEditor(seed, 16, field, dense);
    for (const count of [0, 1, 3, 1, 20, 2, 1, 8, 1, 1]) {
      edit(count);
      expectSame(field, dense);
    }
  },
);

test('entities with one source share its nodes, but not their edits, which outlast other changes', async () => {
  const generate = { size: [30, 16, 27], seed: 3 };
  const fields = await fieldsOf({ generate }, { generate }, { generate });
  expect(new Set(fields.map(({ tree }) => tree.heap)).size).toBe(1);
  const dense = fields.map((field) => copyOf(field, 16));
  const editors = [0, 1].map((at) => randomEditor(at + 7, 16, fields[at], dense[at]));
  for (let round = 0; round < 3; round++) {
    for (const edit of editors) edit(4);
    for (const [at, field] of fields.entries()) expectSame(field, dense[at]);
  }
  const first = app.find('0');
  const late = app.spawn({ voxels: { generate } });
  app.set(first, Voxels, { lod: false });
  await app.step(0);
  expectSame(voxelsOf(app.world, first), dense[0]);
  expectSame(voxelsOf(app.world, late), dense[2]);
});

test('memory follows the surface, and what is cleared is used again', async () => {
  const [field] = await fieldsOf({});
  const bytesFor = (side) => {
    field.fill([1, 1, 1], [side, side, side], 5);
    expect(field.tree.faces).toBe(6 * (side - 1) ** 2);
    field.fill([-999, -999, -999], [999, 999, 999], 0);
    expect(field.tree.root).toBe(0);
    return 4 * field.tree.heap.end;
  };
  const [small, large, again] = [bytesFor(150), bytesFor(300), bytesFor(300)];
  expect(large / small).toBeLessThan(4.5);
  expect(large).toBeLessThan(300 ** 3 / 3);
  expect(again).toBe(large);
});

test('an interior that was set voxel by voxel collapses', async () => {
  const [field] = await fieldsOf({});
  for (const place of placesIn([0, 0, 0], [64, 64, 64])) field.set(place, 9);
  const { heap, faces } = field.tree;
  const end = heap.end;
  // Its 14³ buried bricks were given back, so this many new ones need no more room.
  field.fill([100, 0, 0], [148, 48, 48], 9);
  expect([faces, field.tree.heap.end, field.get([30, 30, 30])]).toEqual([6 * 64 * 64, end, 9]);
});

test.each([[[1, 1, 1]], [[5, 3, 2]], [[47, 24, 31]]])('a terrain of %j fills its size, without caves', async (size) => {
  const [field] = await fieldsOf({ generate: { size, water: 0.3 } });
  const dense = copyOf(field, 24);
  expectSame(field, dense);
  const { min, max } = field.bounds;
  expect([max[0] - min[0], min[1], max[2] - min[2]]).toEqual([size[0], 0, size[2]]);
  expect(max[1]).toBeLessThanOrEqual(size[1]);
  expect(dense.voxels().filter(([x, y, z]) => y > 0 && !dense.get([x, y - 1, z]))).toEqual([]);
});

test('a terrain follows from its seed, keeps its trees within its size, and reports progress', async () => {
  reports.length = 0;
  const size = [160, 64, 160];
  const [first] = await fieldsOf({ generate: { size, seed: 1, trees: 1 } });
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect([reports.length > 3, reports.at(-1)]).toEqual([true, 1]);
  expect(first.bounds).toEqual({ min: [-80, 0, -80], max: [80, 64, 80] });
  const [same, other, bare] = await fieldsOf(
    ...[
      { seed: 1, trees: 1 },
      { seed: 2, trees: 1 },
      { seed: 1, trees: 0 },
    ].map((rest) => ({ generate: { size, ...rest } })),
  );
  expect(same.tree.heap === first.tree.heap).toBe(false);
  expect(Buffer.compare(same.tree.heap.bytes, first.tree.heap.bytes)).toBe(0);
  expect(other.tree.faces).not.toBe(first.tree.faces);
  expect(bare.tree.faces).toBeLessThan(first.tree.faces - 1000);
});

const twoAt = (shift) =>
  vox(MODEL, group(0, 1, 2), turn(1, 3, { _t: `${shift} 0 0` }), turn(2, 3, { _t: `-${shift} 0 0` }), shape(3));

test('models far apart take no more memory than their paths', async () => {
  const [field] = await fieldsOf({ src: write('apart.vox', twoAt(1000000)) });
  expect([field.get([1000001, 2, 1]), field.get([-999999, 2, 1]), field.tree.faces]).toEqual([7, 7, 12]);
  expect(4 * field.tree.heap.end).toBeLessThan(20_000);
});

const MANY = vox(
  chunk('SIZE', ints(1, 1, 1)),
  chunk('XYZI', ints(10_000), new Uint8Array(40_000)),
  ...Array.from({ length: 15 }, (_, id) => group(id, id + 1, id + 1)),
  shape(15),
);

test.each([
  [{ generate: { size: [100000, 64, 64] } }, /generate\.size\[0\]: must be at most 4096, not 100000/],
  [{ generate: { size: [64, 1025, 64] } }, /generate\.size\[1\]: must be at most 1024/],
  [{ generate: { size: [4096, 64, 4096] } }, /generate\.size: width times depth must be at most 8388608/],
  [{ generate: { size: [64, 0, 64] } }, /must be at least 1/],
  [{ generate: { size: [64, 6.5, 64] } }, /expected a whole number/],
  [{ generate: {}, src: 'a.vox' }, /generate: cannot be given with src/],
  [{ src: 'missing.vox' }, /missing\.vox/],
  [{ src: write('text.vox', 'hello') }, /text\.vox.*not a MagicaVoxel file/],
  [{ src: write('short.vox', vox(MODEL).subarray(0, 60)) }, /short\.vox.*cut short/],
  [
    { src: write('far.vox', twoAt(2000000000)) },
    /far\.vox.*lies 2000000002 voxels from the origin: the limit is 1048576/,
  ],
  [{ src: write('many.vox', MANY) }, /many\.vox.*places 327680000 voxels: the limit is 268435456/],
])('bad input is refused before anything is built (%#)', async (voxels, message) => {
  reports.length = 0;
  const error = await fieldsOf(voxels).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(reports.filter((share) => share < 1)).toEqual([]);
});

test('wrong edits are refused, and change nothing', async () => {
  const [field] = await fieldsOf({});
  expect(() => field.set([0.5, 0, 0], 1)).toThrow(/three whole numbers from -1048576 to 1048575, not \[0.5,0,0\]/);
  expect(() => field.get([2 ** 20, 0, 0])).toThrow(InputError);
  expect(() => field.set([0, 0], 1)).toThrow(InputError);
  expect(() => field.set([0, 0, 0], 256)).toThrow(/from 0 to 255, not 256/);
  expect(() => field.fill([0, 0, 0], [4, -1, 4], 1)).toThrow(/before its start/);
  expect(() => field.fill([0, 0, 0], [1e5, 1, 1e5], 1)).toThrow(CapacityError);
  expect(field.bounds).toBeUndefined();
  expect(() => voxelsOf(app.world, app.spawn({ name: 'bare' }))).toThrow(/entity bare.*it has none/);
  expect(() => voxelsOf(app.world, app.spawn({ voxels: {} }))).toThrow(/await a step first/);
});

test('the corners of the range hold voxels', async () => {
  const [field] = await fieldsOf({});
  const [low, high] = [-(2 ** 20), 2 ** 20].map((at) => [at, at, at]);
  field.set(low, 1);
  field.fill(
    high.map((at) => at - 8),
    high,
    2,
  );
  expect([field.bounds, field.tree.faces]).toEqual([{ min: low, max: high }, 6 + 6 * 64]);
});
