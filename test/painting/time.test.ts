import { join } from 'node:path';
import { expect, test } from 'vitest';
import { advanceTo } from '../../cli/open-scene.js';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { Paint, Transform } from '../../index.js';
import { readExport } from '../helpers/exports.js';
import { cameraAt, differingPixels, useScratch } from '../helpers/gpu.js';
import { largest, range } from '../helpers/meshes.js';
import { contentOf, PLANE, usePainting } from './helpers.js';

const { app, load, heaps, entity, detail, prepare } = usePainting({ size: [160, 120] });
const scratch = useScratch();

const dent = (x, time) => ({ type: 'displace', points: [[x, 0, 0]], radius: 0.2, amount: -0.1, time });
const tilesUsed = async () => (await heaps()).slice(0, 3).reduce((sum, heap) => sum + (heap?.tiles ?? 0), 0);

async function groundPoints() {
  await app.export(scratch.path('ground.glb'));
  return (await readExport(scratch.path('ground.glb'))).meshes.find((mesh) => mesh.entity === 'thing').points;
}
const depthsAt = async (...places) => {
  const points = await groundPoints();
  return places.map((x) => -points.find((point) => point.x === x && point.z === 0).y);
};
const near = (...values) => values.map((value) => expect.closeTo(value, 5));

test('a stroke applies from its time on, also after a seek backwards', async () => {
  await load(PLANE, { tileSize: 8, strokes: [dent(0.5, 2), dent(-0.5, 1)] });
  for (const [time, ...depths] of [
    [0.9, 0, 0],
    [2, 0.1, 0.1],
    [1, 0.1, 0],
    [-1, 0, 0],
  ]) {
    app.seek(time);
    expect(await depthsAt(-0.5, 0.5)).toEqual(near(...depths));
  }
});

test('each edit stays, fades evenly, and then gives its memory back', async () => {
  await load(PLANE, { tileSize: 8, decay: { after: 1, over: 2 }, strokes: [dent(0, 0), dent(0.25, 1)] });
  for (const [time, ...depths] of [
    [1, 0.1, 0.1],
    [2, 0.05, 0.1],
    [3.5, 0, 0.025],
    [1.5, 0.075, 0.1],
  ]) {
    app.seek(time);
    expect(await depthsAt(0, 0.25)).toEqual(near(...depths));
  }
  const counts = [];
  for (const time of [2.9, 3.1, 4.1]) counts.push(app.seek(time) ?? (await tilesUsed()));
  expect(counts).toEqual([6, 4, 0]);
  const { version } = detail();
  await app.step(1);
  await prepare();
  expect(detail().version).toBe(version);
});

test('a frame depends only on its time', async () => {
  const strokes = range(6).flatMap((step) => [
    dent(step / 8 - 0.4, step / 2),
    { ...dent(step / 8 - 0.4, step / 2), type: 'color' },
  ]);
  const scene = () => load(PLANE, { tileSize: 16, decay: { over: 1.6 }, strokes }, cameraAt([0, 1.2, 1.2]));
  await scene();
  app.seek(2.2);
  const direct = await app.capture();
  for (const times of [[0, 0.3, 0.9, 1.7, 2.1], [3.3]]) {
    await scene();
    for (const time of times) {
      app.seek(time);
      expect(differingPixels(await app.capture(), direct)).toBeGreaterThan(50);
    }
    app.seek(2.2);
    expect(differingPixels(await app.capture(), direct)).toBe(0);
  }
});

test('undo and redo give back exactly what was there', async () => {
  const canvas = await load(PLANE, { tileSize: 8, strokes: [dent(0)] });
  const states = [contentOf(await heaps())];
  for (const stroke of [dent(0.1), { ...dent(0), type: 'color' }, { ...dent(0.2), type: 'erase' }]) {
    canvas.add(stroke);
    states.push(contentOf(await heaps()));
  }
  expect(new Set(states.map(String)).size).toBe(4);
  for (const state of states.slice(0, 3).reverse())
    expect([canvas.undo(), contentOf(await heaps())]).toEqual([true, state]);
  expect([canvas.undo(), canvas.canUndo, canvas.canRedo]).toEqual([false, false, true]);
  for (const state of states.slice(1, 3)) expect([canvas.redo(), contentOf(await heaps())]).toEqual([true, state]);
  app.set(entity(), Paint, { showColor: false });
  expect(contentOf(await heaps())).toEqual(states[2]);
  canvas.add(dent(0.5));
  expect(canvas.redo()).toBe(false);
});

test('a brush presses its box into what it meets, in that entity’s space, and no deeper by staying', async () => {
  const foot = {
    name: 'foot',
    transform: { position: [1, 1, 0] },
    brush: { size: [0.4, 0.2, 1.6], amount: -0.05, shape: 'square' },
  };
  await load(PLANE, { tileSize: 16 }, foot);
  app.set(entity(), Transform, { scale: 2 });
  await advanceTo(app, 0.2);
  expect(await tilesUsed()).toBe(0);
  app.set(app.find('foot'), Transform, { position: [1, 0, 0], rotation: [0, 90, 0] });
  await advanceTo(app, 0.4);
  app.set(app.find('foot'), Transform, { position: [1.05, 0, 0] });
  await advanceTo(app, 0.6);
  const pressed = (await groundPoints()).filter(({ y }) => y < 0);
  expect(largest(pressed.map(({ y }) => -y))).toBeCloseTo(0.1, 5);
  const spread = (axis, sign) => sign * largest(pressed.map((point) => sign * point[axis]));
  expect([spread('x', -1), spread('x', 1), spread('z', -1), spread('z', 1)]).toEqual(
    [0.2, 1.85, -0.2, 0.2].map((end) => expect.closeTo(end, 1)),
  );
});

test('a dragged brush leaves an unbroken furrow, also between the vertices of large faces', async () => {
  const plough = { name: 'plough', brush: { size: [0.1, 0.1, 0.1], amount: -0.05 } };
  await load({ ...PLANE, segments: 1 }, { tileSize: 64 }, plough);
  for (const tick of range(6)) {
    app.set(app.find('plough'), Transform, { position: [tick / 5 - 0.5, 0, 0] });
    await app.step(1 / 30);
  }
  const places = range(33).map((step) => step / 32 - 0.5);
  expect(await depthsAt(...places)).toEqual(near(...places.map(() => 0.05)));
});

test('a long run keeps neither the prints nor the memory of what has long decayed', async () => {
  const canvas = await load(
    { ...PLANE, size: 100, segments: 100 },
    { tileSize: 8, decay: { over: 2 } },
    { name: 'foot', brush: { size: [0.5, 0.2, 0.5] } },
  );
  const sizes = [];
  for (const step of range(90)) {
    app.set(app.find('foot'), Transform, { position: [step - 44.5, 0, 0.5] });
    await app.step(3);
    await prepare();
    sizes.push([canvas.prints.length, detail().surface.heaps[1].bytes]);
  }
  expect(await tilesUsed()).toBe(1);
  expect(sizes[89]).toEqual(sizes[45]);
});

test('a walking character leaves footprints, which are the same when the scene runs again', async () => {
  const foot = (joint) => ({ attach: { joint }, brush: { size: [0.12, 0.32, 0.25], amount: -0.03 } });
  const knight = {
    mesh: { src: join(PACKAGE_FOLDER, 'assets', 'knight.glb'), visible: false },
    animator: { clip: 'Walk' },
    children: [foot('foot.L'), foot('foot.R')],
  };
  await load(PLANE, { tileSize: 16, decay: { after: 1 } }, knight);
  await advanceTo(app, 0.3);
  const early = contentOf(await heaps());
  await advanceTo(app, 0.8);
  const late = contentOf(await heaps());
  expect(late).not.toEqual(early);
  const pressed = (await groundPoints()).filter(({ y }) => y < -0.02);
  expect([-1, 1].map((side) => pressed.some(({ x }) => side * x > 0.05))).toEqual([true, true]);
  expect(largest(pressed.map(({ x }) => Math.abs(x)))).toBeLessThan(0.3);
  app.seek(0.3);
  expect(contentOf(await heaps())).toEqual(early);
  await advanceTo(app, 0.8);
  expect(contentOf(await heaps())).toEqual(late);
});
