import { join } from 'node:path';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { Animator, definePlugin } from '../../index.js';
import { exportScene, meanOf, rasterize, readExport } from '../helpers/exports.js';
import { cameraAt, covered, differingPixels, useApp, useScratch } from '../helpers/gpu.js';
import { largest, range } from '../helpers/meshes.js';
import { instancesAt, shareOf } from '../helpers/rings.js';

let usage = { uploadedBytes: 0 };
const spy = ({ gpu }) => {
  usage = gpu.usage;
  return { draw() {} };
};
const app = useApp({ plugins: [definePlugin({ name: 'spy', passes: { post: [spy] } })] });
const scratch = useScratch();
const at = (time) => instancesAt(app, scratch.path('elements.glb'), time);

const mesh = { src: join(PACKAGE_FOLDER, 'assets', 'knight.glb'), visible: false };
const PLACEMENTS = [
  'facesAndVertices',
  'edges',
  { type: 'scatter', spacing: 0.03 },
  { type: 'lattice', spacing: 0.03 },
];
const SHIELD = { joints: 'shield' };

/** How the rigid shield has moved by a time, from an entity that hangs on its joint. */
async function shieldMotion(entity, time) {
  const child = { name: 'boss', attach: { joint: 'shield' } };
  await app.loadScene({ entities: [{ ...entity, children: [child] }] });
  await app.render();
  const rest = new Matrix4().fromArray(app.world.matrixOf(app.find('boss')));
  await app.loadScene({ entities: [{ ...entity, animator: { clip: 'Attack' }, children: [child] }] });
  app.seek(time);
  await app.render();
  return new Matrix4().fromArray(app.world.matrixOf(app.find('boss'))).multiply(rest.invert());
}

describe.each(PLACEMENTS)('elements placed by %j', (placement) => {
  test('move with a rigid part, in position and in their whole frame', async () => {
    const entity = { mesh, resurface: { placement, mask: SHIELD, tilt: 20, offset: 1, resolution: 3 } };
    await app.loadScene({ entities: [entity] });
    const rest = await at(0);
    const motion = await shieldMotion(entity, 0.9);
    const turn = new Quaternion().setFromRotationMatrix(motion);
    const posed = await at(0.9);
    expect([posed.ids, posed.scales]).toEqual([rest.ids, rest.scales]);
    expect(turn.angleTo(new Quaternion())).toBeGreaterThan(0.3);
    const misses = rest.turns.map((before, index) => [
      new Vector3()
        .fromArray(rest.centers, index * 3)
        .applyMatrix4(motion)
        .distanceTo(new Vector3().fromArray(posed.centers, index * 3)),
      turn.clone().multiply(before).angleTo(posed.turns[index]),
    ]);
    expect(largest(misses.map(([distance]) => distance))).toBeLessThan(1e-4);
    expect(largest(misses.map(([, angle]) => angle))).toBeLessThan(0.01);
  });

  test('neither spin nor flip on skin that bends', async () => {
    await app.loadScene({
      entities: [{ mesh, animator: { clip: 'Walk' }, resurface: { placement, mask: { materials: 'hauberk' } } }],
    });
    let before = await at(0);
    for (const step of range(6)) {
      const now = await at(0.02 * (step + 1));
      expect(now.ids).toEqual(before.ids);
      expect(shareOf(now.turns, (turn, index) => turn.angleTo(before.turns[index]) < 0.2)).toBe(1);
      before = now;
    }
  });
});

test('pebbles move with a rigid part, noise and all', async () => {
  const entity = { mesh, pebbles: { level: 1, mask: SHIELD } };
  const rest = (await exportScene(app, scratch, [entity])).elements;
  const motion = await shieldMotion(entity, 0.9);
  await app.export(scratch.path('posed.glb'));
  const posed = (await readExport(scratch.path('posed.glb'))).elements;
  expect(
    largest(
      rest.flatMap(({ points }, pebble) =>
        points.map((point, index) => point.applyMatrix4(motion).distanceTo(posed[pebble].points[index])),
      ),
    ),
  ).toBeLessThan(1e-4);
});

test('characters that share a file keep their own poses, and are culled and drawn where they are', async () => {
  const camera = cameraAt([0, 1.2, 4], [0, 1, 0]);
  const knight = (x, offset) => ({
    name: `knight ${x}`,
    transform: { position: [x, 0, 0] },
    mesh,
    animator: { clip: 'Attack', offset },
    chainMail: { ringRadius: 0.03, resolution: [6, 3], lod: false, mask: { materials: 'hauberk' } },
  });
  const { elements } = await exportScene(app, scratch, [camera, knight(-1.7, 0), knight(1.7, 0.9)]);
  const [left, right] = [-1.7, 1.7].map((x) =>
    meanOf(elements.filter(({ entity }) => entity === `knight ${x}`).map(({ points }) => points[0])).sub(
      new Vector3(x, 0, 0),
    ),
  );
  expect(left.distanceTo(right)).toBeGreaterThan(0.02);
  const picture = await app.capture({ view: 'mask' });
  expect(differingPixels(picture, rasterize(elements, camera, [320, 240]))).toBeLessThan(covered(picture) / 200);
  expect((await app.statistics()).draws.chainMail).toBe(3);

  app.remove(app.find('knight 1.7'), Animator);
  expect(differingPixels(await app.capture({ view: 'mask' }), picture)).toBeGreaterThan(100);
});

test('a frame uploads the same few bytes however many rings there are', async () => {
  const uploads = [];
  for (const ringRadius of [0.04, 0.015]) {
    await app.loadScene({
      entities: [{ mesh, animator: {}, chainMail: { ringRadius, mask: { materials: 'hauberk' } } }],
    });
    await app.render();
    const before = usage.uploadedBytes;
    await app.step(0.1);
    await app.render();
    uploads.push(usage.uploadedBytes - before);
  }
  expect(uploads[1]).toBe(uploads[0]);
  expect(uploads[0]).toBeLessThan(5000);
});
