import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../index.js';
import { readExport } from '../helpers/exports.js';
import { useScratch } from '../helpers/gpu.js';
import { contentOf, PLANE, usePainting } from './helpers.js';

const { app, load, heaps } = usePainting();
const scratch = useScratch();

const FIXTURE = join(import.meta.dirname, 'fixtures', 'version-1.paint');

test('saved work reloads exactly, with its images', async () => {
  const texture = await scratch.image('stamp.png', 8, 8, (x, y) => [32 * x, 32 * y, 255]);
  const canvas = await load(PLANE, { tileSize: 16 });
  await canvas.loadTexture(texture);
  canvas.begin({ type: 'displace', points: [[-0.5, 0, 1 / 3]], radius: 0.3, amount: Math.PI / 20 });
  for (let step = 0; step < 20; step++) {
    canvas.extend([step / 20 - 0.5, 0, Math.sin(step) / 3]);
    if (step % 3 === 0) await heaps();
  }
  canvas.add({
    points: [
      [0, 0, 0],
      [0.2, 0, 0],
    ],
    radius: 0.3,
    stamp: { texture, angle: 30 },
  });
  canvas.add({ type: 'vector', points: [[0.3, 0, 0]], radius: 0.4, amount: [0.1, 0.1, 0], resolution: 'half' });
  canvas.add({ type: 'erase', points: [[0, 0, 0.2]], hardness: 0.3 });
  const painted = contentOf(await heaps());
  const src = scratch.path('work/ground.paint');
  expect(canvas.isSaved).toBe(false);
  await canvas.save(src);
  expect([canvas.isSaved, readdirSync(scratch.path('work'))]).toEqual([true, ['ground.paint']]);

  scratch.write('stamp.png', '');
  const reloaded = await load(PLANE, { tileSize: 16, src });
  expect(contentOf(await heaps())).toEqual(painted);
  const text = readFileSync(src, 'utf8');
  await reloaded.save();
  expect(readFileSync(src, 'utf8')).toBe(text);
  reloaded.undo();
  expect(reloaded.isSaved).toBe(false);
  await reloaded.save();
  expect((await load(PLANE, { src })).strokes).toHaveLength(3);
});

test('a file of version 1 gives what it always did', async () => {
  await load(PLANE, { tileSize: 8, src: FIXTURE });
  await app.export(scratch.path('fixture.glb'));
  const [{ points }] = (await readExport(scratch.path('fixture.glb'))).meshes;
  const has = (...place) =>
    points.some((point) => point.toArray().every((part, axis) => Math.abs(part - place[axis]) < 1e-6));
  // The ridge, half way down its side, the erased spot, the vector's tip, and the white half of the stamp.
  const places = [
    [-0.5, 0.2, -0.5],
    [-0.5, 0.1, -0.375],
    [0.25, 0, -0.5],
    [0.6, 0.3, 0.5],
    [-0.625, -0.05, 0.5],
    [-0.375, 0, 0.5],
  ];
  expect(places.filter((place) => !has(...place))).toEqual([]);
  expect((await heaps())[0].tiles).toBe(4);
});

test('a file that an editor has saved as UTF-16, with its keys in another order, reads the same', async () => {
  const { strokes } = await load(PLANE, { src: FIXTURE });
  const reordered = Object.fromEntries(Object.entries(JSON.parse(readFileSync(FIXTURE, 'utf8'))).reverse());
  const src = scratch.write('edited.paint', Buffer.from(`\ufeff${JSON.stringify(reordered, null, 2)}`, 'utf16le'));
  const withoutImages = (list) => list.map(({ image, ...stroke }) => stroke);
  expect(withoutImages((await load(PLANE, { src })).strokes)).toEqual(withoutImages(strokes));
});

describe('a file that cannot be used is refused with the cause, and never overwritten', () => {
  const good = readFileSync(FIXTURE, 'utf8');

  test.each([
    ['empty', '', /cut off/],
    ['cut within its first line', good.slice(0, 12), /cut off/],
    ['cut in the middle', good.slice(0, good.length / 2), /cut off/],
    ['cut after a whole stroke', good.slice(0, good.lastIndexOf('\n]')), /cut off/],
    ['newer', good.replace('"version": 1', '"version": 2'), /version 2.*only up to 1/],
    [
      'for a mesh of other faces',
      good.replace(/"faces":64/, '"faces":65').replace(/"sha256":"./, '"sha256":"x'),
      /another mesh: one with 65 faces/,
    ],
    ['for a mesh of another shape', good.replace(/"sha256":"./, '"sha256":"x'), /another mesh.*another shape/],
    ['with a wrong stroke', good.replace('"radius":0.25', '"radius":-1'), /strokes\[0\]\.radius/],
    ['with a damaged image', good.replace('"width":16', '"width":17'), /damaged: the image "0"/],
    ['without an image that it names', good.replace('"texture":"0"', '"texture":"constructor"'), /holds no image/],
    ['indented, with a slip', JSON.stringify(JSON.parse(good), null, 2).replace('0.25', 'NaN'), /damaged/],
    ['of another kind', '{ "entities": [] }', /not a paint file/],
  ])('%s', async (_, text, cause) => {
    const src = scratch.write('bad.paint', text);
    const error = await load(PLANE, { src }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
    expect(error.message).toContain('bad.paint');
    const canvas = await load(PLANE, {});
    canvas.add({ points: [[0, 0, 0]] });
    await expect(canvas.save(src)).rejects.toThrow(/not overwritten/);
    expect([readFileSync(src, 'utf8'), canvas.isSaved]).toEqual([text, false]);
  });

  test('when the mesh is truly another', async () => {
    await expect(load({ ...PLANE, size: 3 }, { src: FIXTURE })).rejects.toThrow(/another mesh/);
  });
});

test.each([
  [{ type: 'smudge', points: [[0, 0, 0]] }, /strokes\[0\]\.type/],
  [{ points: [] }, /strokes\[0\]\.points/],
  [{ points: [[0, 0, 0]], radius: 0 }, /strokes\[0\]\.radius/],
  [{ type: 'displace', points: [[0, 0, 0]], amount: [0, 1, 0] }, /amount: only a `vector` stroke/],
  [{ points: [[0, 0, 0]], stamp: { texture: 'absent.png' } }, /stamp\.texture.*absent\.png/],
])('a wrong stroke in a scene is reported with its line (%#)', async (stroke, cause) => {
  const text = `{ "entities": [{ "mesh": { "primitive": "box" },\n"paint": { "strokes": [${JSON.stringify(stroke)}] } }] }`;
  const error = await app.loadScene(scratch.write('scene.jsonc', text)).catch((thrown) => thrown);
  expect(error.message).toMatch(/scene\.jsonc:2:/);
  expect(error.message).toMatch(cause);
});

test('a wrong call leaves the canvas as it was', async () => {
  const canvas = await load(PLANE, {});
  expect(() => canvas.extend([0, 0, 0])).toThrow(/call begin first/);
  expect(() => canvas.add({ points: [[0, Number.NaN, 0]] })).toThrow(/stroke\.points/);
  expect(() => canvas.add({ points: [[0, 0, 0]], stamp: { texture: 'a.png' } })).toThrow(/loadTexture/);
  await expect(canvas.save()).rejects.toThrow(/needs the name of a file/);
  expect([canvas.canUndo, canvas.isSaved]).toEqual([false, true]);
});
