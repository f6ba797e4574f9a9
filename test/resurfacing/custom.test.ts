import { expect, test, vi } from 'vitest';
import { Resurface } from '../../index.js';
import { exportOne, exportScene, rasterize, UNIT_FACE } from '../helpers/exports.js';
import { cameraAt, covered, differingPixels, useApp, useScratch } from '../helpers/gpu.js';
import { largest } from '../helpers/meshes.js';

const app = useApp();
const scratch = useScratch();

let files = 0;
const custom = (text, parameters) => ({
  type: 'custom',
  glsl: scratch.write(`shape${files++}.glsl`, text),
  parameters,
});

/** Its names are all ones that the engine's shaders use too. */
const BALL = `struct Point { float x; float radius; };
const float PI = 3.14159265; // a comment with a { in it
vec2 circle(float turns) { return vec2(cos(2.0 * PI * turns), sin(2.0 * PI * turns)); }
vec3 surface(vec2 uv) {
  Point count = Point(x, radius);
  vec2 ring = circle(uv.x), meridian = circle(uv.y / 2.0);
  return center + vec3(count.x, 0, 0) + count.radius * vec3(ring.x * meridian.y, -meridian.x, -ring.y * meridian.y);
}`;
const SHEET =
  'vec2 circle(vec2 uv) { return uv - 0.5; }\r\nvec3 surface(vec2 uv) { return vec3(circle(uv), sqrt(uv.x)); }';

test('a custom surface takes its parameters, and gets normals', async () => {
  const { points, normals } = await exportOne(
    app,
    scratch,
    custom(BALL, { radius: 0.7, x: 1, center: [0, 2, 3] }),
    [16, 12],
  );
  const spokes = points.map((point) => point.sub({ x: 1, y: 2, z: 3 }));
  expect(largest(spokes.map((spoke) => Math.abs(spoke.length() - 0.7)))).toBeLessThan(1e-5);
  expect(largest(spokes.map((spoke, at) => spoke.angleTo(normals[at])))).toBeLessThan(Math.PI / 180);
});

test('several custom surfaces draw in one batch, culled by bounds of their own', async () => {
  const camera = cameraAt([0, 6, 5], [0, 6, 0]);
  const elements = [custom(BALL, { radius: 1, x: 1.5, center: [0, 6, 0] }), custom(SHEET), 'torus'];
  const resurface = elements.map((element, index) => ({
    element,
    placement: 'faces',
    scale: 1,
    lod: false,
    offset: index === 1 ? 6 : 0,
  }));
  const exported = await exportScene(app, scratch, [camera, { mesh: UNIT_FACE, resurface }]);
  const picture = await app.capture({ view: 'mask' });
  expect(await app.statistics()).toMatchObject({ elements: { total: 3, drawn: 2 }, draws: { resurface: 3 } });
  expect(differingPixels(picture, rasterize(exported.elements, camera, [320, 240]))).toBeLessThan(
    covered(picture) / 500,
  );
});

test('a changed parameter needs no compiler', async () => {
  const element = custom(BALL, { radius: 1, x: 0, center: [0, 0, 0] });
  await app.loadScene({
    entities: [cameraAt([0, 0, 3]), { name: 'ball', mesh: UNIT_FACE, resurface: { element, placement: 'faces' } }],
  });
  const before = covered(await app.capture({ view: 'mask' }));
  vi.stubEnv('PATH', scratch.path('nowhere'));
  try {
    app.set(app.find('ball'), Resurface, {
      element: { ...element, parameters: { ...element.parameters, radius: 0.5 } },
    });
    expect(covered(await app.capture({ view: 'mask' })) / before).toBeCloseTo(0.245, 1);
    const fresh = custom('vec3 surface(vec2 uv) { return vec3(uv, 0.123); }');
    await expect(exportOne(app, scratch, fresh)).rejects.toThrow(/glslangValidator was not found.*glslang-tools/);
  } finally {
    vi.unstubAllEnvs();
  }
});

test.each([
  [
    '/* one\ntwo */\nvec3 surface(vec2 uv) {\n  return vec3(uv, hieght);\n}',
    /shape\d+.glsl:4: 'hieght' : undeclared identifier/,
  ],
  ['vec3 surface(vec2 uv) {\n  return vec3(uv, 0);\n', /shape\d+.glsl:1: this \{ is never closed/],
  ['vec3 shape(vec2 uv) { return vec3(0); }', /must define `vec3 surface\(vec2 uv\)`/],
  ['float surface(int i, int j) { return 0.0; }', /must define `vec3 surface\(vec2 uv\)`/],
  ['\n\n#include "other.glsl"', /shape\d+.glsl:3: a custom element cannot use #include/],
  [
    'vec3 surface(vec2 uv) { return vec3(uv, 1.0 / uv.x); }',
    /shape\d+.glsl: the surface is not a finite number at uv = \(0, 0\)/,
  ],
])('%j is refused', async (text, message) => {
  await expect(exportOne(app, scratch, custom(text))).rejects.toThrow(message);
});

test("a parameter's name cannot carry code", async () => {
  await expect(exportOne(app, scratch, custom(SHEET, { 'a; float b': 1 }))).rejects.toThrow(
    /a name must start with a letter/,
  );
});
