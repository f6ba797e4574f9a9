import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { dataPath, testData } from '../helpers/data.js';
import { readExport } from '../helpers/exports.js';
import { useScratch } from '../helpers/gpu.js';

const scratch = useScratch();
const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const NO_DRIVER = { VK_DRIVER_FILES: scratch.path('none.json'), RESURFACE_CACHE_DIR: scratch.path('cache') };

/** Runs the built command, as users do, from another folder. */
function resurface(line, env = {}) {
  const words = typeof line === 'string' ? line.split(' ') : line;
  return spawnSync(process.execPath, [MAIN, ...words], {
    cwd: scratch.path('.'),
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
}

scratch.write('quad.obj', 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n');
scratch.write(
  'scene.jsonc',
  '{ "entities": [{ "name": "a\\u001b[2J", "mesh": { "src": "quad.obj" }, "pebbles": {}, "children": [{ "light": {} }] }] }',
);

test('render writes numbered frames and statistics', async () => {
  const run = resurface(
    'render quad.obj --element egg --out shots/f-%03d.png --frames 3 --size 64x48 --stats s.json --validate',
  );
  expect([run.status, run.stderr]).toEqual([0, '']);
  expect(readdirSync(scratch.path('shots'))).toEqual(['f-000.png', 'f-001.png', 'f-002.png']);
  expect(await sharp(scratch.path('shots/f-002.png')).metadata()).toMatchObject({ width: 64, height: 48 });
  const positive = expect.toSatisfy((value) => value > 0);
  expect(JSON.parse(readFileSync(scratch.path('s.json'), 'utf8'))).toMatchObject({
    device: expect.any(String),
    pipeline: 'mesh',
    size: [64, 48],
    frames: 3,
    elements: { total: 5, drawn: 5 },
    triangles: { generated: positive, rasterized: positive },
    draws: { resurface: 3, mesh: 2 },
    frameMs: positive,
    gpuMs: { geometry: positive, lighting: positive },
    memory: { bufferBytes: positive, imageBytes: positive },
    validationErrors: 0,
  });
});

test('render writes JPEG and prints the path; export writes elements', async () => {
  expect(resurface('render scene.jsonc --out p.JPG --size 32x32').stdout.trim()).toBe(scratch.path('p.JPG'));
  expect((await sharp(scratch.path('p.JPG')).metadata()).format).toBe('jpeg');
  expect(resurface('export quad.obj --pebbles --out e.glb --validate').status).toBe(0);
  expect((await readExport(scratch.path('e.glb'))).elements).toHaveLength(1);
});

test('export does not replace its own model', () => {
  const before = readFileSync(scratch.path('quad.obj'), 'utf8');
  const { status, stderr } = resurface('export quad.obj --pebbles --out ./quad.obj');
  expect([status, readFileSync(scratch.path('quad.obj'), 'utf8')]).toEqual([2, before]);
  expect(stderr).toContain('choose another name');
});

test('inspect lists a scene without a GPU, and prints names as text', () => {
  const { entities } = JSON.parse(resurface('inspect scene.jsonc --json', NO_DRIVER).stdout);
  expect(entities).toEqual([
    { name: 'a\u001b[2J', components: ['mesh', 'pebbles'], faces: 1, elements: 1 },
    { parent: 0, components: ['light'] },
  ]);
  expect(resurface('inspect scene.jsonc').stdout).toContain('a\\x1b[2J');
});

test('doctor reports the limits, and with no device says what to install', () => {
  expect(resurface('doctor')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Mesh shader output +\d+ vertices/),
  });
  for (const line of ['doctor', 'render quad.obj --out none.png']) {
    expect(resurface(line, NO_DRIVER)).toMatchObject({ status: 1, stderr: expect.stringContaining('resurface setup') });
  }
  expect(existsSync(scratch.path('none.png'))).toBe(false);
});

test('--validate fails where the layer is missing', () => {
  const run = resurface('render quad.obj --out none.png --validate', { VK_LAYER_PATH: scratch.path('.') });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('vulkan-validationlayers') });
});

describe('bad input gives status 2, a short message, and leaves the output as it was', () => {
  scratch.write('range.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n');
  scratch.write('nan.obj', 'v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3\n');
  scratch.write('points.obj', 'v 0 0 0\n');
  scratch.write('newer.jsonc', '{ "version": 9 }');
  test.each([
    ['missing.obj', /missing.obj: /],
    ['range.obj', /range.obj:4\b/],
    ['nan.obj', /nan.obj:2\b/],
    ['points.obj', /points.obj: the file has no faces/],
    ['newer.jsonc', /newer.jsonc:1:3: .*version 9/],
    ['quad.obj --element tors', /Did you mean "torus"/],
    ['quad.obj --size 0x5', /--size/],
    ['quad.obj --size 99999x5', /size.*must be at most/],
    ['quad.obj --view maks', /no view "maks".*mask/],
    ['quad.obj --device abacus', /no device matches "abacus"/],
    ['quad.obj --out x.bmp', /x.bmp: .*\.png/],
    ['scene.jsonc --element torus', /dress a model/],
  ])('%s', (words, message) => {
    scratch.write('kept.png', 'before');
    const { status, stderr } = resurface(`render --out kept.png ${words}`);
    expect([status, readFileSync(scratch.path('kept.png'), 'utf8')]).toEqual([2, 'before']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe.skipIf(!testData)('public models', () => {
  test('inspect gives the facts of the cow, and it renders in rings without a validation message', () => {
    const cow = dataPath('obj/spot_quadrangulated.obj');
    const facts = JSON.parse(readFileSync(dataPath('facts.json'), 'utf8'))['obj/spot_quadrangulated.obj'];
    expect(JSON.parse(resurface(['inspect', cow, '--json']).stdout)).toMatchObject(facts);
    const run = resurface([
      'render',
      cow,
      ...'--element torus --out cow.png --size 160x90 --validate --stats cow.json'.split(' '),
    ]);
    expect([run.status, run.stderr]).toEqual([0, '']);
    expect(JSON.parse(readFileSync(scratch.path('cow.json'), 'utf8')).elements.total).toBe(
      facts.faces + facts.verticesUsed,
    );
  });
});
