import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { Material, Paint, Transform } from '../../index.js';
import { rasterize, readExport, readGltf } from '../helpers/exports.js';
import { cameraAt, covered, differingPixels, pixelAt, useScratch } from '../helpers/gpu.js';
import { range } from '../helpers/meshes.js';
import { PLANE, usePainting } from './helpers.js';

const { app, load, entity } = usePainting();
const scratch = useScratch();

const FRONT = cameraAt([0, 0, 4]);
const ABOVE = cameraAt([0, 3, 0]);
const sun = (position, shadows = false) => ({
  transform: { position, lookAt: [0, 0, 0] },
  light: { intensity: 3, shadows },
});
const SCULPTING = [
  {
    type: 'displace',
    points: [
      [0.58, 0.58, 0.58],
      [0, 1, 0],
      [-0.9, 0.4, 0],
    ],
    radius: 0.4,
    amount: 0.2,
    resolution: 'half',
  },
  { type: 'vector', points: [[1, 0, 0]], radius: 0.3, amount: [0.5, 0.2, 0] },
  {
    type: 'displace',
    points: [
      [0, 0, 1],
      [0, -0.7, 0.7],
    ],
    radius: 0.15,
    amount: -0.1,
  },
];
const BALLS = [
  ['quads', { type: 'sphere', segments: 5 }, false],
  ['a smooth surface', { type: 'sphere', segments: 5 }, true],
  ['triangles', { type: 'icosphere', subdivisions: 2 }, false],
];

describe.each(BALLS)('%s', (_, mesh, smooth) => {
  test('are drawn as they are exported', async () => {
    await load(mesh, { tileSize: 32, smooth }, FRONT);
    const plain = await app.capture({ view: 'mask' });
    app.set(entity(), Paint, { strokes: SCULPTING });
    const mask = await app.capture({ view: 'mask' });
    await app.export(scratch.path('ball.glb'));
    const expected = rasterize((await readExport(scratch.path('ball.glb'))).meshes, FRONT, [320, 240]);
    expect(differingPixels(mask, plain)).toBeGreaterThan(2000);
    // The outline is some 750 pixels long.
    expect(differingPixels(mask, expected)).toBeLessThan(150);
  });

  test('show no crack from inside, where any would let the background through', async () => {
    for (const turn of range(6)) {
      const eye = [0.5 * Math.cos(turn), 0.4, 0.5 * Math.sin(turn)];
      const camera = cameraAt(eye, [Math.cos(2 * turn), 0.8, Math.sin(turn)], { fov: 110, near: 0.01 });
      await load(mesh, { tileSize: 32, smooth, strokes: SCULPTING }, camera);
      expect(covered(await app.capture({ view: 'mask', size: [640, 480] }))).toBe(640 * 480);
    }
  });
});

test('cells follow the distance, and faces without displacement stay two triangles', async () => {
  const colorsIn = ({ pixels }) => new Set(new Uint32Array(pixels.buffer)).size - 1;
  const triangles = async (strokes, height) => {
    await load(PLANE, { tileSize: 64, strokes }, cameraAt([0, height, 0]));
    return colorsIn(await app.capture({ view: 'triangles' }));
  };
  const dab = { points: [[0, 0, 0]], radius: 0.24 };
  expect(await triangles([{ ...dab, radius: 0.8 }], 3)).toBe(128);
  const [close, far] = [
    await triangles([{ ...dab, type: 'displace' }], 3),
    await triangles([{ ...dab, type: 'displace' }], 12),
  ];
  expect(close).toBeGreaterThan(128 + 100);
  expect(far).toBeLessThan(128 + (close - 128) / 3);
});

describe('the mesh keeps its own looks where it is not painted', () => {
  const stroke = { points: [[0.1, 0, 0.1]], radius: 0.3, color: '#00ff00', hardness: 0.8 };

  async function expectOnlyTheDabToDiffer(material) {
    await load(PLANE, {}, ABOVE, sun([1, 3, 2]));
    app.set(entity(), Material, material);
    const plain = await app.capture();
    app.set(entity(), Paint, { tileSize: 32, strokes: [stroke] });
    const painted = await app.capture();
    const scale = 120 / (3 * Math.tan(Math.PI / 9));
    const gapOf = (at) =>
      Math.hypot(((at % 320) + 0.5 - 160) / scale - 0.1, (Math.floor(at / 320) + 0.5 - 120) / scale - 0.1);
    const differs = (at) =>
      range(3).some((part) => Math.abs(plain.pixels[4 * at + part] - painted.pixels[4 * at + part]) > 2);
    expect(range(320 * 240).filter((at) => gapOf(at) > 0.32 && differs(at))).toEqual([]);
    const [red, green, blue] = pixelAt(painted, 171, 131);
    expect(green).toBeGreaterThan(Math.max(red, blue) + 30);
  }

  test('with a colour image and a normal map', async () => {
    const colorTexture = await scratch.image('color.png', 16, 16, (x, y) => [16 * x, 60, 16 * y]);
    const normalTexture = await scratch.image('normal.png', 16, 16, (x, y) => [64 + 8 * x, 64 + 8 * y, 220]);
    await expectOnlyTheDabToDiffer({ colorTexture, normalTexture, color: '#ffffff' });
    await app.export(scratch.path('textured.glb'));
    const primitives = (await readGltf(scratch.path('textured.glb')))
      .getRoot()
      .listMeshes()
      .flatMap((each) => each.listPrimitives());
    const kinds = primitives.map((each) => [
      !!each.getMaterial().getBaseColorTexture(),
      !!each.getAttribute('COLOR_0'),
    ]);
    expect(kinds).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  test('when it is see-through', () => expectOnlyTheDabToDiffer({ color: '#ff00ff', opacity: 0.6 }));

  test('with several materials, in a pose', async () => {
    const knight = { src: join(PACKAGE_FOLDER, 'assets', 'knight.glb') };
    const shot = async (paint) => {
      await app.loadScene({
        entities: [
          { mesh: knight, animator: { clip: 'Walk', offset: 0.3 }, paint },
          cameraAt([1, 1.2, 3], [0, 1, 0]),
          sun([1, 3, 2]),
        ],
      });
      return app.capture();
    };
    const strokes = [{ points: [[0, 1, 0]], radius: 0.7 }];
    const plain = await shot();
    expect(differingPixels(await shot({ tileSize: 4, strokes, showColor: false }), plain, 3)).toBeLessThan(10);
    expect(differingPixels(await shot({ tileSize: 4, strokes }), plain, 3)).toBeGreaterThan(1500);
  });
});

test('fine paint is averaged in the distance', async () => {
  const stripes = range(41).map((index) => ({
    points: [
      [index / 20 - 1, 0, -1],
      [index / 20 - 1, 0, 1],
    ],
    radius: 0.0125,
    hardness: 1,
    color: '#000000',
  }));
  await load(PLANE, { tileSize: 64, strokes: stripes }, cameraAt([0, 47, 0]), sun([0, 3, 0]));
  const picture = await app.capture();
  const row = range(10).map((x) => pixelAt(picture, 155 + x, 120)[0]);
  expect(Math.max(...row) - Math.min(...row)).toBeLessThan(40);
});

test('sculpting casts a shadow as soon as it is there, and can be picked', async () => {
  const canvas = await load(PLANE, { tileSize: 32 }, ABOVE, sun([-3, 2, 0], true));
  const [lit] = pixelAt(await app.capture(), 220, 120);
  canvas.add({ type: 'displace', points: [[0, 0, 0]], radius: 0.3, amount: 0.6, hardness: 0.5 });
  expect(pixelAt(await app.capture(), 220, 120)[0]).toBeLessThan(0.9 * lit);
  expect(await app.pick(160, 120)).toMatchObject({
    entity: entity(),
    point: [expect.anything(), expect.closeTo(0.6, 3), expect.anything()],
  });
  canvas.undo();
  expect(pixelAt(await app.capture(), 220, 120)[0]).toBe(lit);
});

test('what is sculpted into the view is drawn, though its faces are outside it or behind a wall', async () => {
  const spike = { type: 'displace', points: [[0, 0, 0]], radius: 0.05, amount: 3, hardness: 0.5 };
  const wall = {
    transform: { position: [0, 1, 1] },
    mesh: { primitive: { type: 'box', size: [9, 3, 0.1], segments: 1 } },
  };
  await load({ ...PLANE, segments: 32 }, { tileSize: 8, strokes: [spike] }, cameraAt([0, 2.7, 4], [0, 2.7, 0]), wall);
  await app.capture();
  expect((await app.pick(160, 110))?.entity).toBe(entity());
  expect(pixelAt(await app.capture({ view: 'mask' }), 160, 110)).toEqual([255, 255, 255]);
});

test('a mirrored entity is shaded like its mirror image', async () => {
  const hill = (x) => [{ type: 'displace', points: [[x, 0, 0.2]], radius: 0.5, amount: 0.2 }];
  await load(PLANE, { tileSize: 32, strokes: hill(0.4) }, ABOVE);
  const expected = await app.capture({ view: 'normals' });
  app.set(entity(), Paint, { strokes: hill(-0.4) });
  app.set(entity(), Transform, { scale: [-1, 1, 1] });
  expect(differingPixels(await app.capture({ view: 'normals' }), expected, 4)).toBeLessThan(20);
});

test('the allocation view and the statistics show the tiles', async () => {
  const dab = (type, x) => ({ type, points: [[x, 0, 0.125]], radius: 0.1 });
  await load(PLANE, { strokes: [dab('color', -0.625), dab('displace', 0.125), dab('vector', 0.625)] }, ABOVE);
  const picture = await app.capture({ view: 'allocation' });
  const strongest = (x) => pixelAt(picture, x, 134).map((value) => value > 200);
  expect([91, 174, 229, 130].map(strongest)).toEqual(
    range(4).map((spot) => range(3).map((channel) => channel === spot)),
  );
  expect((await app.statistics()).paint.tilesUsed).toBe(3);
  app.remove(entity(), Paint);
  expect(pixelAt(await app.capture({ view: 'allocation' }), 91, 134)).toEqual(pixelAt(picture, 130, 134));
  expect((await app.statistics()).paint).toBeUndefined();
});

test('removing paint frees all its memory', async () => {
  const bytes = async (paint) => {
    await app.loadScene({ entities: [{ mesh: { primitive: PLANE }, paint }, ABOVE] });
    await app.render({ view: 'mask' });
    return (await app.statistics()).memory.bufferBytes;
  };
  const plain = await bytes();
  expect(await bytes({ strokes: [{ type: 'displace', points: [[0, 0, 0]] }] })).toBeGreaterThan(plain + 10_000);
  expect(await bytes()).toBe(plain);
});
