import { Box3, PerspectiveCamera, Plane, Ray, Raycaster, Vector2, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { cameraAt, capture, useApp } from '../helpers/gpu.js';

const [WIDTH, HEIGHT, GRID] = [160, 120, 12];
const app = useApp({ size: [WIDTH, HEIGHT], hdr: true, samples: 4 });
const EYE = [0.5, 5, 3.5];
const MATTE = { color: '#ffffff', specular: 0 };

/** The share of a square lamp's light that rays carry past a box to a point of the floor. */
function tracedShare(point, center, side, box) {
  const forward = center.clone().negate().normalize();
  const right = forward
    .clone()
    .cross(new Vector3(0, 1, 0))
    .normalize();
  const up = right.clone().cross(forward);
  let [arriving, total] = [0, 0];
  for (let cell = 0; cell < GRID * GRID; cell++) {
    const [x, y] = [cell % GRID, Math.floor(cell / GRID)].map((at) => ((at + 0.5) / GRID - 0.5) * side);
    const offset = center.clone().addScaledVector(right, x).addScaledVector(up, y).sub(point);
    const weight = (offset.y * Math.max(-offset.dot(forward), 0)) / offset.lengthSq() ** 2;
    total += weight;
    if (!new Ray(point, offset.normalize()).intersectsBox(box)) arriving += weight;
  }
  return arriving / total;
}

test.each([
  { name: 'a wall', lamp: [-3, 2.5, 0], side: 1.2, min: [-0.9, 0, -0.7], max: [-0.8, 1, 0.7] },
  { name: 'a table top', lamp: [-1, 3.5, 0.3], side: 1.5, min: [-1.2, 1, -0.6], max: [0, 1.05, 0.6] },
  { name: 'a post', lamp: [-3, 2, 0], side: 1, min: [-1.15, 0, -0.15], max: [-0.85, 1.2, 0.15] },
])('the soft shadow of $name is that which rays give', async ({ lamp, side, min, max }) => {
  const box = new Box3(new Vector3(...min), new Vector3(...max));
  const draw = (shadows) =>
    capture(
      app,
      [
        cameraAt(EYE),
        { transform: { position: lamp, lookAt: [0, 0, 0] }, areaLight: { size: side, shadows, visible: false } },
        { mesh: { primitive: { type: 'plane', size: 12, segments: 1 } }, material: MATTE },
        {
          transform: { position: box.getCenter(new Vector3()).toArray(), scale: box.getSize(new Vector3()).toArray() },
          mesh: { primitive: { type: 'box', size: 1 } },
        },
      ],
      {},
      { ambient: 0 },
    );
  const [shadowed, plain] = [await draw(true), await draw(false)];
  const camera = new PerspectiveCamera(40, WIDTH / HEIGHT);
  camera.position.set(...EYE);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  const errors = { shaded: [], lit: [] };
  for (let at = 0; at < WIDTH * HEIGHT; at += 7) {
    const caster = new Raycaster();
    const [x, y] = [((at % WIDTH) + 0.5) / WIDTH, (Math.floor(at / WIDTH) + 0.5) / HEIGHT];
    caster.setFromCamera(new Vector2(2 * x - 1, 1 - 2 * y), camera);
    if (caster.ray.intersectsBox(box.clone().expandByScalar(0.06)) || plain.pixels[at * 4] < 0.01) continue;
    const point = caster.ray.intersectPlane(new Plane(new Vector3(0, 1, 0), 0), new Vector3());
    const exact = tracedShare(point, new Vector3(...lamp), side, box);
    errors[exact < 1 ? 'shaded' : 'lit'].push(Math.abs(shadowed.pixels[at * 4] / plain.pixels[at * 4] - exact));
  }
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  expect(errors.shaded.length).toBeGreaterThan(150);
  expect(mean(errors.shaded)).toBeLessThan(0.05);
  expect(mean(errors.lit)).toBeLessThan(0.002);
});
