import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { canvasOf, Paint } from '../../index.js';
import { exportScene } from '../helpers/exports.js';
import { cameraAt, capture, covered, differingPixels, useApp, useScratch } from '../helpers/gpu.js';

const app = useApp({ size: [128, 128] });
const scratch = useScratch();
const KNIGHT = fileURLToPath(new URL('../../assets/knight.glb', import.meta.url));
const PIPELINES = ['mesh', 'paper', 'vertex', 'tessellation', 'static'];

const SIDE = 12;
const mesh = { primitive: { type: 'plane', size: 2, segments: SIDE }, visible: false };
const camera = cameraAt([0, 3.5, 0.01]);
const balls = { element: { type: 'sphere', radius: 1 }, placement: 'faces', resolution: 4, scale: 0.3, lod: false };
const cobbles = { level: 0, lod: false, noise: false, variation: 0 };
const disc = (x, radius, more = {}) => ({ points: [[x, 0, 0]], radius, hardness: 1, ...more });
const paintOf = (...strokes) => ({ tileSize: 16, strokes });

const CENTERS = Array.from({ length: SIDE * SIDE }, (_, at) =>
  [at % SIDE, Math.floor(at / SIDE)].map((step) => ((step + 0.5) * 2) / SIDE - 1),
);
const meanOf = ([a, b]) => a.map((value, axis) => (value + b[axis]) / 2);
const countWithin = (x, radius) => CENTERS.filter(([u, v]) => Math.hypot(u - x, v) < radius).length;

/** The middle and half the height of each exported element's box, by id. */
async function exported(entity) {
  const { elements } = await exportScene(app, scratch, [entity]);
  const boxes = elements.map(({ id, points: vectors }) => {
    const points = vectors.map((vector) => vector.toArray());
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) => pick(...points.map((p) => p[axis]))),
    );
    return [id, { middle: meanOf([low, high]), half: (high[1] - low[1]) / 2, points }];
  });
  return new Map(boxes);
}

test.each(PIPELINES)('%s draws and counts what is painted, as it is painted and erased', async (pipeline) => {
  const mask = { paint: true };
  const ground = { name: 'ground', mesh, resurface: { ...balls, mask }, pebbles: { ...cobbles, mask } };
  const look = async () => [covered(await app.capture({ pipeline, view: 'mask' })), (await app.statistics()).elements];
  await app.loadScene({ entities: [camera, ground] });
  expect(await look()).toEqual([0, { total: 0, drawn: 0 }]);
  app.set(app.find('ground'), Paint, paintOf());
  expect(await look()).toEqual([0, { total: 0, drawn: 0 }]);

  const canvas = canvasOf(app.world, app.find('ground'));
  canvas.add(disc(0, 0.53));
  const [pixels, { total, drawn }] = await look();
  expect(total).toBe(2 * countWithin(0, 0.53));
  expect(drawn).toBeGreaterThanOrEqual(total / 2);
  expect(drawn).toBeLessThanOrEqual(total);
  const pixelsPerFace = ((2 / SIDE) * (64 / Math.tan(Math.PI / 9) / 3.5)) ** 2;
  expect(pixels / pixelsPerFace / countWithin(0, 0.53)).toBeCloseTo(0.85, 0.5);

  canvas.add(disc(0, 0.3, { type: 'erase' }));
  expect((await look())[1].total).toBe(2 * (countWithin(0, 0.53) - countWithin(0, 0.3)));
  app.remove(app.find('ground'), Paint);
  expect(await look()).toEqual([0, { total: 0, drawn: 0 }]);
});

test.each([
  ['resurface', balls],
  ['resurface', { ...balls, placement: 'edges' }],
  ['resurface', { ...balls, placement: 'vertices' }],
  ['resurface', { ...balls, placement: { type: 'scatter', spacing: 0.15 } }],
  ['chainMail', { ringRadius: 0.07, resolution: 4 }],
  ['pebbles', cobbles],
])('%s exports the very elements that lie under the paint, and inverted the others: %j', async (name, fields) => {
  const paint = paintOf(disc(0.2, 0.6));
  const all = await exported({ mesh, [name]: fields });
  const inside = await exported({ mesh, paint, [name]: { ...fields, mask: { paint: true } } });
  const outside = await exported({ mesh, paint, [name]: { ...fields, mask: { paint: true, invert: true } } });
  expect(inside.size).toBeGreaterThan(20);
  expect([...inside.keys(), ...outside.keys()].sort()).toEqual([...all.keys()].sort());
  for (const [id, { middle }] of all) {
    const beyond = Math.hypot(middle[0] - 0.2, middle[2]) - 0.6;
    if (Math.abs(beyond) > 0.03) expect(inside.has(id)).toBe(beyond < 0);
    for (const [axis, value] of (inside.get(id) ?? outside.get(id)).middle.entries())
      expect(value).toBeCloseTo(middle[axis], 5);
  }
});

test('an inverted mask leaves out only what both the paint and the other keys pick', async () => {
  const texture = await scratch.image('left.png', 2, 1, (x) => (x === 0 ? [255, 255, 255] : [0, 0, 0]));
  const resurface = { ...balls, mask: { paint: true, texture, invert: true } };
  const grown = await exported({ mesh, paint: paintOf(disc(0, 0.53)), resurface });
  expect(grown.size).toBe(SIDE * SIDE - countWithin(0, 0.53) / 2);
});

test('the colour chooses the kind, and the cover the size', async () => {
  const paint = paintOf(disc(-0.5, 0.45, { color: '#ff0000' }), disc(0.5, 0.45, { color: '#0000e0', strength: 0.6 }));
  const palette = [{ color: '#ff0000' }, { color: '#0000ff', scale: 0.2 }];
  const mask = { paint: { threshold: 0.2, minSize: 0.5 } };
  const grown = [...(await exported({ mesh, paint, resurface: { ...balls, mask, controlMap: { palette } } })).values()];
  expect(grown.length).toBe(2 * countWithin(0.5, 0.45));
  for (const { middle, half } of grown) expect(half * (SIDE / 2)).toBeCloseTo(middle[0] < 0 ? 0.3 : 0.2 * 0.75, 2);

  const blue = await exported({ mesh, paint, pebbles: { ...cobbles, mask: { paint: '#0000ff' } } });
  expect([...blue.values()].map(({ middle }) => middle[0] > 0)).toEqual(new Array(countWithin(0.5, 0.45)).fill(true));
  await expect(exported({ mesh, resurface: { controlMap: { palette } } })).rejects.toThrow(/controlMap.*"paint": true/);
});

test('elements stand on a sculpted hill and lean with it, and so do pebbles', async () => {
  const [radius, amount] = [0.9, 0.3];
  const paint = { tileSize: 32, strokes: [{ type: 'displace', points: [[0, 0, 0]], radius, amount }] };
  const heightAt = (x, z) => {
    const t = Math.max(1 - Math.hypot(x, z) / radius, 0);
    return amount * t * t * (3 - 2 * t);
  };
  const lift = 2 * 0.3 * (2 / SIDE);
  const plain = await exported({ mesh, resurface: balls });
  for (const [id, { points }] of await exported({ mesh, paint, resurface: { ...balls, offset: 2 } })) {
    const [x, , z] = plain.get(id).middle;
    const slope = [heightAt(x - 1e-4, z) - heightAt(x, z), 1e-4, heightAt(x, z - 1e-4) - heightAt(x, z)];
    const expected = [x, heightAt(x, z), z].map((part, axis) => part + (lift * slope[axis]) / Math.hypot(...slope));
    const poles = meanOf([points[0], points.at(-1)]);
    for (const axis of [0, 1, 2]) expect(poles[axis]).toBeCloseTo(expected[axis], 2);
  }
  for (const { points } of (await exported({ mesh, paint, pebbles: { ...cobbles, extrusion: 0.01 } })).values()) {
    for (const [x, y, z] of points) expect(Math.abs(y - heightAt(x, z))).toBeLessThan(0.02);
  }
});

test('culling keeps what sculpting has lifted into view', async () => {
  const paint = paintOf(disc(0, 0.5, { type: 'displace', amount: 5 }));
  const look = (cull) =>
    capture(
      app,
      [cameraAt([0, 6, 1], [0, 5, 0]), { mesh, paint, resurface: { ...balls, cull }, pebbles: { ...cobbles, cull } }],
      { view: 'mask' },
    );
  const [culled, all] = [await look(true), await look(false)];
  expect(covered(all)).toBeGreaterThan(1000);
  expect(differingPixels(culled, all)).toBe(0);
});

test('on a moving character the painted elements keep their ids, and ride on the sculpting', async () => {
  const knight = { mesh: { src: KNIGHT, visible: false }, animator: { clip: 'Walk', offset: 0.3 } };
  const resurface = { ...balls, placement: { type: 'scatter', spacing: 0.08 } };
  const spot = { points: [[0, 1.2, 0]], radius: 0.3, hardness: 1 };
  const swell = { ...spot, type: 'displace', radius: 0.5, amount: 0.05 };
  const painted = {
    paint: { tileSize: 4, strokes: [spot, swell] },
    resurface: { ...resurface, mask: { paint: true } },
  };
  const all = await exported({ ...knight, resurface });
  const walking = await exported({ ...knight, ...painted });
  const resting = await exported({ mesh: knight.mesh, ...painted });
  expect(walking.size).toBeGreaterThan(30);
  expect([...walking.keys()]).toEqual([...resting.keys()]);
  const centerOf = ({ points }) => meanOf([points[0], points.at(-1)]);
  const lifts = [...walking].map(([id, own]) =>
    Math.hypot(...centerOf(own).map((v, i) => v - centerOf(all.get(id))[i])),
  );
  expect(lifts.sort()[lifts.length >> 1]).toBeCloseTo(0.05, 2);
});

test('shadows follow the mask', async () => {
  const sun = { transform: { position: [2, 3, 0], lookAt: [0, 0, 0] }, light: { type: 'directional', shadows: true } };
  const floor = { transform: { position: [0, -0.5, 0] }, mesh: { primitive: { type: 'plane', size: 4 } } };
  const resurface = { ...balls, mask: { paint: true } };
  const scene = (...strokes) => [camera, sun, floor, { name: 'ground', mesh, resurface, paint: paintOf(...strokes) }];
  const fresh = await capture(app, scene(disc(-0.5, 0.3), disc(0.5, 0.3)));
  await capture(app, scene(disc(-0.5, 0.3)));
  canvasOf(app.world, app.find('ground')).add(disc(0.5, 0.3));
  expect(differingPixels(await app.capture(), fresh)).toBe(0);
});
