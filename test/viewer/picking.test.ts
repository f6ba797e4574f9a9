import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { exportScene } from '../helpers/exports.js';
import { cameraAt, useApp, useScratch } from '../helpers/gpu.js';

const app = useApp();
const scratch = useScratch();

const distanceTo = ({ points, triangles }, point) =>
  Math.min(
    ...triangles.map((corners) =>
      new Triangle(...corners.map((corner) => points[corner]))
        .closestPointToPoint(point, new Vector3())
        .distanceTo(point),
    ),
  );

test("a base mesh gives the point where the pixel's ray meets it, and its normal", async () => {
  const floor = { name: 'floor', transform: { rotation: [0, 0, 20] }, mesh: { primitive: { type: 'plane', size: 3 } } };
  await app.loadScene({ entities: [cameraAt([0, 3, 4], [0, 0, 0], { far: 50 }), floor] });
  const before = await app.capture();
  const { elements } = await app.statistics();
  const hit = await app.pick(190, 130);

  const slope = Math.tan(Math.PI / 9) / 120;
  const ray = new Vector3(30.5 * slope, -0.6 - 0.8 * 10.5 * slope, -0.8 + 0.6 * 10.5 * slope);
  const [eye, normal] = [new Vector3(0, 3, 4), new Vector3(-Math.sin(Math.PI / 9), Math.cos(Math.PI / 9), 0)];
  const point = ray.multiplyScalar(-eye.dot(normal) / ray.dot(normal)).add(eye);
  expect(hit).toEqual({
    entity: app.find('floor'),
    point: point.toArray().map((value) => expect.closeTo(value, 3)),
    normal: normal.toArray().map((value) => expect.closeTo(value, 3)),
  });
  for (const [x, y] of [
    [1, 1],
    [-1, 130],
    [320, 130],
    [Number.NaN, 0],
  ])
    expect(await app.pick(x, y)).toBeUndefined();
  expect((await app.statistics()).elements).toEqual(elements);
  expect(await app.capture()).toEqual(before);
});

test.each([
  ['elements', { resurface: { element: 'sphere', scale: 0.4, resolution: [8, 6], lod: false } }],
  ['pebbles', { pebbles: { level: 1, lod: false } }],
])('%s give the id under which the export holds that point', async (_, component) => {
  const mesh = { primitive: { type: 'plane', size: 3, segments: 4 }, visible: false };
  const { elements } = await exportScene(app, scratch, [cameraAt([1, 4, 2]), { name: 'field', mesh, ...component }]);
  await app.render();
  const ids = new Set();
  for (let step = 0; step < 16; step++) {
    const hit = await app.pick(70 + step * 12, 60 + ((step * 37) % 120));
    if (!hit) continue;
    ids.add(hit.element);
    expect(hit.entity).toBe(app.find('field'));
    expect(
      distanceTo(
        elements.find(({ id }) => id === hit.element),
        new Vector3(...hit.point),
      ),
    ).toBeLessThan(1e-3);
  }
  expect(ids.size).toBeGreaterThan(5);

  const stored = elements.reduce((sum, { points, triangles }) => sum + points.length * 24 + triangles.length * 12, 0);
  expect((await app.statistics()).memory.storedBytes).toBe(stored);
});
