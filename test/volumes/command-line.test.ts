import { describe, expect, test } from 'vitest';
import { refuseMisplacedFlags } from '../../cli/model-scene.js';
import { loadFile } from '../../cli/open-scene.js';
import { boundsOf } from '../../engine/geometry/polygon-mesh.js';
import { Isosurface } from '../../index.js';
import { readExport } from '../helpers/exports.js';
import { covered, useApp, useScratch } from '../helpers/gpu.js';
import { connect, inspect } from '../inspector/helpers.js';
import { MODEL, vox } from './files.js';

const app = useApp({ size: [96, 96] });
const scratch = useScratch();

const [SIDE, RADIUS, STRETCH] = [24, 9, 2];
const fromMiddle = (at) => Math.hypot(...[1, SIDE, SIDE ** 2].map((step) => (Math.floor(at / step) % SIDE) - 11.5));
const HEADER = `NRRD0004\ntype: float\ndimension: 3\nsizes: 24 24 24\nspacings: 1 1 ${STRETCH}\nencoding: raw\nendian: little\n\n`;
const samples = (valueAt) =>
  Buffer.from(Float32Array.from({ length: SIDE ** 3 }, (_, at) => valueAt(fromMiddle(at))).buffer);
/** An ellipsoid whose long axis is Z, with values that fall outwards. */
const SCAN = scratch.write('egg.nrrd', Buffer.concat([Buffer.from(HEADER), samples((distance) => 100 - distance)]));
const LEVEL = 100 - RADIUS;

async function exportedSides(file, flags) {
  await loadFile(app, file, flags);
  await app.export(scratch.path('out.glb'));
  const { meshes } = await readExport(scratch.path('out.glb'));
  const { min, max } = boundsOf(meshes.flatMap(({ points }) => points.flatMap((point) => point.toArray())));
  return max.map((high, axis) => Math.round(high - min[axis]));
}

describe('a volume in place of a scene', () => {
  test.each([
    [{}, [18, 36, 18]],
    [{ keepsAxes: true }, [18, 18, 36]],
    [{ keepsAxes: true, up: 'x' }, [18, 18, 36]],
    [{ keepsAxes: true, up: '-z' }, [18, 36, 18]],
    [{ level: 95 }, [10, 20, 10]],
  ])('with %j measures %j', async (flags, sides) => {
    expect(await exportedSides(SCAN, { level: LEVEL, ...flags })).toEqual(sides);
  });

  test('may be bare samples under any name', async () => {
    const file = scratch.write(
      'ball.dat',
      samples((distance) => distance - RADIUS),
    );
    expect(await exportedSides(file, { raw: '24x24x24_float32', inside: 'below' })).toEqual([18, 18, 18]);
  });

  test.each([[{ element: 'stud' }], [{ chainMail: true }], [{ pebbles: true }]])(
    'is dressed by %j, which follows the level',
    async (flags) => {
      await loadFile(app, SCAN, { level: LEVEL, ...flags });
      const entity = app.find('model');
      const bare = await app.capture({ view: 'mask' });
      app.set(entity, Isosurface, { visible: false });
      const dress = covered(await app.capture({ view: 'mask' }));
      expect(dress / covered(bare)).toBeGreaterThan(0.7);
      app.set(entity, Isosurface, { level: 100 - RADIUS / 2 });
      expect(covered(await app.capture({ view: 'mask' })) / dress).toBeCloseTo(0.25, 1);
    },
  );

  test('is never overwritten by the inspector, which offers a scene that loads', async () => {
    const { url, onDisk } = await inspect(app, SCAN, (file) => loadFile(app, file, {}));
    const before = onDisk();
    const { set, run, overview } = await connect(url);
    await set('model', ['isosurface', 'level'], 93);
    expect(await run({ type: 'save' })).toMatch(/never overwritten/);
    expect(onDisk()).toBe(before);
    await app.loadScene(scratch.write('downloaded.jsonc', overview.text));
    expect(app.get(app.find('model'), Isosurface).level).toBe(93);
  });
});

test('a .vox file in place of a scene is drawn', async () => {
  expect(await exportedSides(scratch.write('one.VOX', vox(MODEL)), {})).toEqual([1, 1, 1]);
  expect(covered(await app.capture({ view: 'mask' }))).toBeGreaterThan(96 * 96 * 0.3);
});

test.each([
  ['scene.jsonc', { level: 0 }, /scene.jsonc.*for a volume; in a scene, they are fields of isosurface/],
  ['cow.obj', { cap: true }, /for a volume$/],
  ['castle.vox', { chainMail: true }, /dress a model or a volume$/],
  ['scan.nrrd', { clip: 'Walk' }, /plays a clip/],
])('%s refuses %j', (file, flags, message) => {
  expect(() => refuseMisplacedFlags(file, flags)).toThrow(message);
});
