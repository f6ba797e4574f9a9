import { expect, test } from 'vitest';
import { cameraAt, capture, pixelAt, useApp } from '../helpers/gpu.js';
import { range, smallest, sum } from '../helpers/meshes.js';

const app = useApp({ size: [201, 201] });

const material = { color: '#ffffff', specular: 0 };
const dark = { light: { intensity: 0 } };

/** A floor that meets a wall along the picture's middle row. */
function corner(scale, light = dark) {
  const mesh = { primitive: { type: 'plane', size: 40 * scale, segments: 1 } };
  const wall = { transform: { rotation: [90, 0, 0] }, mesh, material };
  return [cameraAt([0, 3 * scale, 3 * scale], [0, 0, 0], { near: 0.1 * scale }), { mesh, material }, wall, light];
}

/** Per pixel: the light with occlusion over that without. */
async function shares(entities, environment = {}) {
  const options = { hdr: true, samples: 8 };
  const on = await capture(app, entities, options, environment);
  const off = await capture(app, entities, options, { ...environment, ambientOcclusion: false });
  return (x, y) => pixelAt(on, x, y)[0] / pixelAt(off, x, y)[0];
}

const rowOf = (shareAt, y) => sum(range(100).map((x) => shareAt(50 + x, y))) / 100;

test.each([1e-3, 1, 1e4])(
  'at scale %d, a wall hides about half the sky at its foot, and less farther off',
  async (scale) => {
    const shareAt = await shares(corner(scale));
    expect(rowOf(shareAt, 101)).toSatisfy((share) => share > 0.42 && share < 0.58);
    expect(rowOf(shareAt, 108)).toBeGreaterThan(rowOf(shareAt, 101) + 0.15);
    expect(rowOf(shareAt, 150)).toBe(1);
  },
);

test('a convex shape does not hide the sky from itself, nor from a backdrop far behind it', async () => {
  const backdrop = {
    transform: { position: [0, 0, -30], rotation: [90, 0, 0] },
    mesh: { primitive: { type: 'plane', size: 99 } },
  };
  const shareAt = await shares([cameraAt([0, 0, 4]), { mesh: { primitive: 'sphere' }, material }, backdrop, dark]);
  expect(smallest(range(201 * 201).map((at) => shareAt(at, 0)))).toBeGreaterThan(0.97);
});

test('lamps are not dimmed', async () => {
  const lamp = { transform: { position: [0, 1, 1], lookAt: [0, 0, 0] }, light: {} };
  expect(rowOf(await shares(corner(1, lamp), { ambient: 0 }), 101)).toBe(1);
});
