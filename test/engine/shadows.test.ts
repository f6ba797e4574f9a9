import { PerspectiveCamera, Plane, Ray, Raycaster, Sphere, Vector2, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Animator, Light, Transform } from '../../index.js';
import { cameraAt, capture, differingPixels, useApp } from '../helpers/gpu.js';

const SIZE = [240, 180];
const app = useApp({ size: SIZE, hdr: true });
const DARK = { ambient: 0, background: '#000000' };
const MATTE = { color: '#ffffff', specular: 0 };
const GROUND = new Plane(new Vector3(0, 1, 0), 0);
const floor = (size = 12) => ({ mesh: { primitive: { type: 'plane', size, segments: 1 } }, material: MATTE });
const ball = ({ center, radius }) => ({
  transform: { position: center.toArray() },
  mesh: { primitive: { type: 'sphere', radius, segments: 16 } },
  material: MATTE,
});
const lamp = (position, light, lookAt = [0, 0, 0]) => ({ transform: { position, lookAt }, light });

/** Per pixel: the ray through it, and the share of the unshadowed light that is left; NaN where there is none. */
async function litShares(eye, lampEntity, entities, lookAt = [0, 0, 0], lens = {}) {
  const draw = (shadows) =>
    capture(
      app,
      [cameraAt(eye, lookAt, lens), { ...lampEntity, light: { ...lampEntity.light, shadows } }, ...entities],
      {},
      DARK,
    );
  const [shadowed, plain] = [await draw(true), await draw(false)];
  const camera = new PerspectiveCamera(40, SIZE[0] / SIZE[1]);
  camera.position.set(...eye);
  camera.lookAt(...lookAt);
  camera.updateMatrixWorld();
  return Array.from({ length: SIZE[0] * SIZE[1] }, (_, at) => {
    const caster = new Raycaster();
    const [x, y] = [((at % SIZE[0]) + 0.5) / SIZE[0], (Math.floor(at / SIZE[0]) + 0.5) / SIZE[1]];
    caster.setFromCamera(new Vector2(2 * x - 1, 1 - 2 * y), camera);
    return { ray: caster.ray, light: plain.pixels[at * 4], share: shadowed.pixels[at * 4] / plain.pixels[at * 4] };
  }).filter(({ light }) => light > 1e-3);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const grown = (sphere, factor) => new Sphere(sphere.center, sphere.radius * factor);

/** Compares the floor with rays cast at spheres, apart from a thin band round each shadow's edge. */
function expectShadowsOf(spheres, pixels, lampEntity, band = 0.2) {
  const position = new Vector3(...lampEntity.transform.position);
  const isSun = (lampEntity.light.type ?? 'directional') === 'directional';
  const groups = { lit: [], dark: [] };
  for (const { ray, share } of pixels) {
    const point = ray.intersectPlane(GROUND, new Vector3());
    if (!point || spheres.some((sphere) => ray.intersectsSphere(grown(sphere, 1.02)))) continue;
    const toLight = new Ray(point, (isSun ? position.clone() : position.clone().sub(point)).normalize());
    const hits = (factor) =>
      spheres.some((sphere) => {
        const hit = toLight.intersectSphere(grown(sphere, factor), new Vector3());
        return hit && (isSun || hit.distanceTo(point) < position.distanceTo(point));
      });
    if (hits(1 - band)) groups.dark.push(share);
    else if (!hits(1 + band)) groups.lit.push(share);
  }
  expect(groups.dark.length).toBeGreaterThan(100);
  expect(groups.lit.length).toBeGreaterThan(3000);
  expect(groups.dark.filter((share) => share > 0.01)).toEqual([]);
  expect(groups.lit.filter((share) => share < 0.99)).toEqual([]);
}

const BALLS = [
  [1.4, 0.7, 0.2],
  [-1.3, 0.6, 0.6],
  [0.1, 0.8, -1.5],
  [0.2, 0.6, 1.6],
].map((center) => new Sphere(new Vector3(...center), 0.45));

test.each([
  ['a directional light', lamp([3, 4, -2], {})],
  ['a sun straight above', lamp([0, 4, 0], {})],
  ['a low sun', lamp([5, 1.5, 1], {})],
  ['a spot', lamp([-2, 5, -1], { type: 'spot', intensity: 30, outerAngle: 35 })],
  ['a wide spot', lamp([0, 2, 0.1], { type: 'spot', intensity: 9, innerAngle: 80, outerAngle: 90 })],
  ['a point light among the casters', lamp([0, 1.6, 0], { type: 'point', intensity: 9 })],
  ['a distant point light', lamp([9, 14, -6], { type: 'point', intensity: 300 })],
])('%s casts the shadows that rays give', async (_, light) => {
  expectShadowsOf(BALLS, await litShares([1, 5, 7], light, [floor(), ...BALLS.map(ball)]), light);
});

test.each([{}, { type: 'point', intensity: 100 }, { type: 'spot', intensity: 100 }])(
  'elements outside the view cast shadows from %j, on pebbles too',
  async (settings) => {
    const [sphere, light] = [new Sphere(new Vector3(4.5, 6, 0), 0.35), lamp([9, 12, 0], settings)];
    const caster = {
      transform: { position: sphere.center.toArray() },
      mesh: { primitive: { type: 'plane', size: 1, segments: 1 }, visible: false },
      resurface: { element: { type: 'sphere', radius: sphere.radius }, placement: 'faces', scale: 1, offset: 0 },
    };
    expectShadowsOf([sphere], await litShares([0, 4, 3], light, [floor(), caster]), light);
    expect((await app.statistics()).elements).toEqual({ total: 1, drawn: 0 });

    const paving = { mesh: { primitive: { type: 'plane', size: 3, segments: 12 }, visible: false }, pebbles: {} };
    const inShadow = async (...others) =>
      (await litShares([0, 4, 3], light, [paving, ...others])).filter(({ share }) => share < 0.01).length;
    expect((await inShadow(caster)) - (await inShadow())).toBeGreaterThan(200);
  },
);

test('shadows stay sharp from near the camera to far away, on a huge floor', async () => {
  const spheres = [1, 4, 16, 64].map((far) => new Sphere(new Vector3(0.2 * far, 0.16 * far, -far), 0.12 * far));
  const light = lamp([2, 3, -1], {});
  const pixels = await litShares([0, 0.8, 1], light, [floor(4000), ...spheres.map(ball)], [0, 0, -2]);
  expectShadowsOf(spheres, pixels, light, 0.45);
});

test.each([1e-3, 1e3])('a scene at a scale of %d has the same shadows', async (scale) => {
  const spheres = BALLS.map(({ center, radius }) => new Sphere(center.clone().multiplyScalar(scale), radius * scale));
  const light = lamp([3, 4, -2], {});
  const eye = [1, 5, 7].map((value) => value * scale);
  const pixels = await litShares(eye, light, [floor(12 * scale), ...spheres.map(ball)], undefined, {
    near: scale / 10,
  });
  expectShadowsOf(spheres, pixels, light);
});

test.each([
  { distance: 1.2, light: {} },
  { distance: 5, light: {} },
  { distance: 2, light: { radius: 3 } },
  { distance: 2, light: { type: 'point', intensity: 50 } },
])('thin wire has no acne with %j', async ({ distance, light }) => {
  // Seen from the light, no ring hides any part of itself or of another.
  const rings = {
    mesh: { primitive: { type: 'plane', size: 2, segments: 8 }, visible: false },
    material: MATTE,
    resurface: { element: { type: 'torus', majorRadius: 1, minorRadius: 0.1 }, placement: 'faces', scale: 0.35 },
  };
  const pixels = await litShares([0, distance * 0.8, distance * 0.6], lamp([2, 6, 1], light), [rings]);
  expect(pixels.length).toBeGreaterThan(500);
  const lost = mean(pixels.map(({ light, share }) => light * (1 - share))) / mean(pixels.map(({ light }) => light));
  expect(lost).toBeLessThan(0.005);
});

test.each([
  { light: { type: 'point', intensity: 16, radius: 0.4 }, halfWidth: 0.4 / 3 },
  { light: { radius: 6 }, halfWidth: Math.tan(Math.PI / 30) },
])("the penumbra of %j follows the share of the source's disc that an edge leaves", async ({ light, halfWidth }) => {
  const roof = { ...floor(4), transform: { position: [-2, 1, 0] } };
  const pixels = await litShares([0, 0.9, 0.6], lamp([0, 4, 0], light), [floor(3), roof]);
  const points = pixels.map(({ ray, share }) => ({
    x: ray.intersectPlane(GROUND, new Vector3()).x / halfWidth,
    share,
  }));
  for (const place of [-1.5, -0.5, 0, 0.5, 1.5]) {
    const cut = Math.min(Math.max(place, -1), 1);
    const exact = 0.5 + (cut * Math.sqrt(1 - cut * cut) + Math.asin(cut)) / Math.PI;
    const measured = mean(points.filter(({ x }) => Math.abs(x - place) < 0.1).map(({ share }) => share));
    expect(Math.abs(measured - exact), `at ${place}: ${measured}`).toBeLessThan(0.08);
  }
});

test.each([
  { material: { opacity: 0.5 }, left: 0.5 },
  { material: { opacity: 0.3, alphaMode: 'mask' }, left: 1 },
  { material: { opacity: 0.7, alphaMode: 'mask' }, left: 0 },
  { material: { doubleSided: false }, left: 0 },
])('a roof with $material leaves $left of the light', async ({ material, left }) => {
  const roof = { ...floor(), transform: { position: [0, 3, 0], rotation: [180, 0, 0] }, material };
  const pixels = await litShares([0, 2, 1], lamp([0.1, 4, 0], {}), [floor(), roof]);
  expect(mean(pixels.map(({ share }) => share))).toBeCloseTo(left, 1);
});

test('a bulb that casts no shadow lets its light out', async () => {
  const bulb = (shadows) => ({ transform: { position: [0, 3, 0] }, mesh: { primitive: 'sphere', shadows } });
  for (const shadows of [true, false]) {
    const pixels = await litShares([0, 1, 1], lamp([0, 3, 0], { type: 'point', intensity: 9 }), [
      floor(),
      bulb(shadows),
    ]);
    expect(mean(pixels.map(({ share }) => share))).toBe(shadows ? 0 : 1);
  }
});

test('a see-through floor receives shadows', async () => {
  const light = lamp([3, 4, -2], {});
  const glass = { ...floor(), material: { ...MATTE, opacity: 0.6 } };
  expectShadowsOf(BALLS, await litShares([1, 5, 7], light, [glass, ...BALLS.map(ball)]), light);
});

test('maps are kept while nothing changes, and follow every change', async () => {
  const entities = [
    cameraAt([1, 3, 4]),
    { name: 'sun', ...lamp([3, 4, -2], {}) },
    { name: 'ball', ...ball(BALLS[0]) },
    { name: 'knight', mesh: { src: 'assets/knight.glb' }, animator: { clip: 'Walk' } },
    floor(),
  ];
  await capture(app, entities);
  await app.render();
  expect((await app.statistics()).gpuMs).not.toHaveProperty('shadows');
  const changes = [
    () => app.set(app.find('ball'), Transform, { position: [-1, 2, 0] }),
    () => app.step(0.3),
    () => app.set(app.find('knight'), Animator, { clip: 'Attack' }),
    () => app.set(app.find('sun'), Transform, { position: [-3, 4, 1] }),
    () => app.despawn(app.find('ball')),
  ];
  for (const change of changes) {
    await change();
    const followed = await app.capture();
    app.set(app.find('sun'), Light, { shadows: false });
    await app.render();
    app.set(app.find('sun'), Light, { shadows: true });
    expect(differingPixels(followed, await app.capture())).toBe(0);
  }
});

test('a light without shadows takes no map, and many lights with them still fit', async () => {
  const scene = (count, shadows) => [
    cameraAt([1, 5, 7]),
    floor(),
    ...BALLS.map(ball),
    ...Array.from({ length: count }, (_, at) => lamp([Math.sin(at), 2, Math.cos(at)], { type: 'point', shadows })),
  ];
  await capture(app, scene(1, false));
  const { memory, gpuMs } = await app.statistics();
  expect(gpuMs).not.toHaveProperty('shadows');
  const [shadowed, plain] = [await capture(app, scene(40, true)), await capture(app, scene(40, false))];
  expect(differingPixels(shadowed, plain, 0.1)).toBeGreaterThan(1000);
  expect((await app.statistics()).memory.imageBytes).toBe(memory.imageBytes);
});

test('an area light whose own box is in view leaves the shadows of other lights as they are', async () => {
  const target = [0, 0.6, 0];
  const sphere = new Sphere(new Vector3(...target), 0.5);
  const sun = lamp([2, 4, 1], { intensity: 1.5 });
  const panel = {
    transform: { position: [1.5, 1.5, -1], lookAt: target, scale: 0.3 },
    areaLight: {
      polygon: [
        [-1, -1],
        [1, -1],
        [0, 1],
      ],
      intensity: 1e-3,
    },
  };
  const pixels = await litShares([0.4, 1.7, 4], sun, [panel, floor(5), ball(sphere)], target);
  expect(pixels.filter(({ share }) => share < 0.1).length).toBeGreaterThan(300);
});
