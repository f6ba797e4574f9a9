import { describe, expect, test } from 'vitest';
import { DisjointSets } from '../../engine/geometry/disjoint-sets.js';
import { dataPath, testData } from '../helpers/data.js';
import { cameraAt, capture, useApp } from '../helpers/gpu.js';

const SIDE = 480;
const app = useApp({ size: [SIDE, SIDE], hdr: true });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The patches of neighbouring pixels that pass a test, without specks. */
function patchesOf(isIn) {
  const sets = new DisjointSets(SIDE * SIDE);
  const pixels = Array.from({ length: SIDE * (SIDE - 1) }, (_, at) => at).filter(isIn);
  for (const at of pixels) for (const next of [at + 1, at + SIDE]) if (isIn(next)) sets.join(at, next);
  const patches = new Map();
  for (const at of pixels) patches.set(sets.find(at), [...(patches.get(sets.find(at)) ?? []), at]);
  return [...patches.values()]
    .filter((patch) => patch.length > 200)
    .map((patch) => ({
      patch,
      x: mean(patch.map((at) => at % SIDE)),
      y: mean(patch.map((at) => Math.floor(at / SIDE))),
    }));
}

describe.skipIf(!testData)('Khronos test models', () => {
  test('all 40 bumps of NormalTangentMirrorTest bulge outwards, modelled, mapped or mirrored', async () => {
    const model = { mesh: { src: dataPath('gltf/NormalTangentMirrorTest.glb') } };
    const { pixels } = await capture(app, [cameraAt([0, 0, 30], [0, 0, 0], { fov: 5.6 }), model], { view: 'normals' });
    const normalAt = (at) => [0, 1, 2].map((axis) => pixels[at * 4 + axis] * 2 - 1);
    const bumps = patchesOf((at) => normalAt(at)[2] > 0.2 && normalAt(at)[2] < 0.97);
    expect(bumps).toHaveLength(40);
    for (const { patch, x, y } of bumps) {
      const agreement = patch.map((at) => {
        const [[nx, ny], dx, dy] = [normalAt(at), (at % SIDE) - x, y - Math.floor(at / SIDE)];
        return (nx * dx + ny * dy) / (Math.hypot(nx, ny) * Math.hypot(dx, dy));
      });
      expect(mean(agreement)).toBeGreaterThan(0.97);
    }
  });

  test('in MetalRoughSpheresNoTextures, highlights dull to the right and matte light grows downwards', async () => {
    const model = { mesh: { src: dataPath('gltf/MetalRoughSpheresNoTextures.glb') } };
    const camera = cameraAt([0.003, 0.003, 0.1], [0.003, 0.003, 0], { fov: 4.1, near: 0.05, far: 0.1015 });
    const { pixels } = await capture(
      app,
      [camera, { light: { shadows: false } }, model],
      {},
      { ambient: 0, background: '#000000' },
    );
    const { pixels: mask } = await app.capture({ view: 'mask' });
    const balls = patchesOf((at) => mask[at * 4] > 0).filter(({ patch }) => patch.length > 1000);
    expect(balls).toHaveLength(49);
    const rows = Array.from({ length: 7 }, (_, row) =>
      balls
        .toSorted((a, b) => a.y - b.y)
        .slice(row * 7, row * 7 + 7)
        .sort((a, b) => a.x - b.x)
        .map(({ patch }) => patch.map((at) => pixels[at * 4]).sort((a, b) => a - b)),
    );
    const isFalling = (values) => values.every((value, at) => at === 0 || value < values[at - 1]);
    // The mirror's highlight is smaller than a pixel.
    for (const row of rows) expect(isFalling(row.slice(1, 6).map((levels) => levels.at(-1)))).toBe(true);
    expect(isFalling(rows.map(([levels]) => levels[levels.length >> 1]).reverse())).toBe(true);
  });
});
