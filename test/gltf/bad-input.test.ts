import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import type { GLTF } from '@gltf-transform/core';
import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { readModel } from '../../engine/formats/model.js';
import { createApp, InputError } from '../../index.js';
import { scratchFiles, TestModel, TRIANGLE } from '../helpers/gltf.js';

const scratch = scratchFiles();
const read = (file: string): Promise<unknown> => readModel(file, () => {});
let [glb, gltf] = ['', ''];

beforeAll(async () => {
  const model = new TestModel();
  const material = model.document.createMaterial().setBaseColorTexture(await model.texture([255, 0, 0, 255]));
  const body = model.square(material, {
    JOINTS_0: Array(4).fill([1, 0, 0, 0]).flat(),
    WEIGHTS_0: Array(4).fill([1, 0, 0, 0]).flat(),
  });
  const [hip, hand] = [model.node('hip'), model.node('hand')];
  model.skin(body, [hip, hand]);
  for (const clip of ['Walk', 'Run'])
    model.animate(clip, hip, 'translation', { times: [0, 1], values: [0, 0, 0, 1, 0, 0] });
  [glb, gltf] = [await model.save(scratch('.glb')), await model.save(scratch('.gltf'))];
});

function written(extension: string, content: string | Uint8Array): string {
  const file = scratch(extension);
  writeFileSync(file, content);
  return file;
}

type Json = Required<GLTF.IGLTF>;

function edited(edit: (json: Json) => unknown): string {
  const json = JSON.parse(readFileSync(gltf, 'utf8'));
  edit(json);
  return written('.gltf', JSON.stringify(json, null, 1));
}

async function expectRefusal(work: Promise<unknown>, file: string, message: RegExp): Promise<void> {
  const error = await work.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toContain(file);
  expect((error as Error).message).toMatch(message);
}

test('a GLB that is cut off anywhere says so', async () => {
  const whole = readFileSync(glb);
  for (const length of [4, 11, 12, 19, 100, whole.length - 50, whole.length - 1]) {
    const file = written('.glb', whole.subarray(0, length));
    await expectRefusal(read(file), file, new RegExp(`cut off: it has ${length} bytes`));
  }
});

test.each([
  ['', /is empty/],
  ['{\n"asset": {"version": "2.0"},\n"nodes": [', /:3:\d+: the file is cut off/],
  ['{\n"asset": {"version": 2.0.0}}', /:2:\d+: this is not a number/],
  ['{"entities": []}', /no asset\.version/],
  ['<html>', /not a glTF file/],
  ['version https://git-lfs.github.com/spec/v1', /Git LFS pointer/],
  ['{"asset": {"version": "1.0"}}', /glTF 1\.0; only glTF 2\.0/],
  ['{"asset": {"version": "2.0"}}', /no triangles/],
])('the text %j is refused', async (text, message) => {
  const file = written('.gltf', text);
  await expectRefusal(read(file), file, message);
});

const FAULTS: [string, (json: Json) => unknown, RegExp][] = [
  [
    'a missing buffer',
    (json) => Object.assign(json.buffers[0], { uri: 'gone.bin' }),
    /buffers\[0\].*gone\.bin.*no such file/,
  ],
  [
    'a missing image',
    (json) => Object.assign(json.images[0], { uri: 'gone.png' }),
    /images\[0\].*gone\.png.*no such file/,
  ],
  ['a short buffer', (json) => Object.assign(json.buffers[0], { uri: basename(written('.bin', 'ab')) }), /is cut off/],
  [
    'a broken image',
    (json) => Object.assign(json.images[0], { uri: basename(written('.png', 'ab')) }),
    /images\[0\].*as an image/,
  ],
  [
    'a required extension',
    (json) => Object.assign(json, { extensionsRequired: ['KHR_texture_basisu'] }),
    /requires KHR_texture_basisu/,
  ],
  ['a wrong reference', (json) => Object.assign(json.nodes[0], { mesh: 7 }), /nodes\[0\]\.mesh: refers to meshes\[7\]/],
  ['a wrong type', (json) => Object.assign(json.nodes[1], { scale: 2 }), /nodes\[1\]\.scale: expected 3 numbers/],
  [
    'a wrong type in an extension',
    (json) =>
      Object.assign(json.materials[0], { extensions: { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: 1 } } }),
    /materials\[0\].*diffuseFactor: expected 4 numbers/,
  ],
  ['a loop of nodes', (json) => Object.assign(json.nodes[1], { children: [1] }), /nodes\[1\].*loop/],
  ['a long accessor', (json) => Object.assign(json.accessors[0], { count: 1e9 }), /accessors\[0\] reaches past/],
  [
    'a vast empty accessor',
    (json) => json.accessors.push({ count: 1e10, type: 'VEC3', componentType: 5126 }),
    /unpack to more/,
  ],
  ['too few joints', (json) => json.skins[0].joints.pop(), /joint 1, but its skin has 1/],
  [
    'too few vertices',
    (json) => json.accessors[json.meshes[0].primitives[0].attributes.POSITION].count--,
    /index 3 is out of range/,
  ],
  [
    'too few keys',
    (json) => json.accessors[json.animations[1].samplers[0].output].count--,
    /animations\[1\].*keys need 6/,
  ],
];

test.each(FAULTS)('%s is named', async (_, edit, message) => {
  const file = edited(edit);
  await expectRefusal(read(file), file, message);
});

test('a position that is no number is refused', async () => {
  const model = new TestModel();
  model.node('bad', model.primitive({ POSITION: [...TRIANGLE.POSITION.slice(1), Number.NaN] }));
  const file = await model.save(scratch('.glb'));
  await expectRefusal(read(file), file, /primitives\[0\]: POSITION holds NaN/);
});

test('instances beyond the limit are refused before they are made', async () => {
  const model = new TestModel();
  const instances = model.document.createExtension(EXTMeshGPUInstancing).createInstancedMesh();
  instances.setAttribute('TRANSLATION', model.accessor(Array(9000).fill(0), 3));
  model.node('many', model.primitive(TRIANGLE, Array(9000).fill(0))).setExtension('EXT_mesh_gpu_instancing', instances);
  const file = await model.save(scratch('.glb'));
  await expectRefusal(read(file), file, /9000000 triangles.*limit is 8388608/);
});

test('a URI never causes a request', async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  try {
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    for (const uri of [`http://${host}/a`, `HTTP://${host}/a`, `//${host}/a`, `\\\\${host}\\a`, `%2F%2F${host}/a`]) {
      for (const list of ['buffers', 'images'] as const) {
        const file = edited((json) => Object.assign(json[list][0], { uri }));
        await expectRefusal(read(file), file, /nothing is fetched from the network/);
      }
    }
    expect(connections).toBe(0);
  } finally {
    server.close();
  }
});

test('any one wrong value gives a mesh or an InputError', async () => {
  const slots = (value: unknown): [object, string][] =>
    Object.entries(typeof value === 'object' && value ? value : {}).flatMap(([key, child]) => [
      [value, key] as [object, string],
      ...slots(child),
    ]);
  const wrong = fc.constantFrom<unknown>(undefined, null, -1, 0, 1, 3, 0.5, 1e9, 'x', [], {}, [null], true);
  const property = fc.asyncProperty(fc.nat(), wrong, async (pick, value) => {
    const file = edited((json) => {
      const all = slots(json);
      const [owner, key] = all[pick % all.length];
      Object.assign(owner, { [key]: value });
    });
    const outcome = await read(file).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else expect(outcome).toHaveProperty('positions');
  });
  await fc.assert(property, { numRuns: 400, seed: 1 });
});

test.each([
  [
    { animator: { clip: 'walk' } },
    /:1:\d+: animator\.clip: .*no clip "walk"\. Did you mean "Walk"\? Choose from: Walk, Run\./,
  ],
  [{ animator: { clip: 2 } }, /no clip 2; the last is 1\. .*Walk, Run/],
  [{ children: [{ attach: { joint: 'head' } }] }, /:1:\d+: attach\.joint: .*no joint "head".*Choose from: hip, hand/],
  [{ attach: { joint: 'hand' } }, /must be a child of one with a glTF mesh/],
])('a scene with %j names the line and the choices', async (components, message) => {
  const file = written('.json', JSON.stringify({ entities: [{ mesh: { src: glb }, ...components }] }));
  await expectRefusal(createApp().loadScene(file), file, message);
});
