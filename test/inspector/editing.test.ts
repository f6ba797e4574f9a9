import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Material, Mesh, Transform } from '../../index.js';
import { useApp, useScratch } from '../helpers/gpu.js';
import { connect, eventually, inspect, SCENE } from './helpers.js';

const app = useApp();
const scratch = useScratch();
const ROUGHNESS = ['material', 'roughness'];
const material = () => app.get(app.find('ball'), Material);
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
let count = 0;

async function open(content = SCENE) {
  const file = scratch.write(`scene-${count++}.jsonc`, content);
  const served = await inspect(app, file);
  return { file, ...served, ...(await connect(served.url)) };
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', utf16],
  ['big-endian UTF-16', (text) => utf16(text).swap16()],
  ['Windows-1252', (text) => Buffer.from(text.replace('ü', '\x80'), 'latin1')],
])('Save changes one value of a file in %s', async (_, encode) => {
  const text = `// ü\n${SCENE}`;
  const { file, set, run } = await open(encode(text));
  for (const value of [0.25, 1]) {
    await set('ball', ROUGHNESS, value);
    expect(await run({ type: 'save' })).toBeUndefined();
    expect(readFileSync(file)).toEqual(encode(text.replace('0.50', String(value))));
  }
});

test('what a script changes is kept in the world, and left out of the file', async () => {
  const { set, run, onDisk, overview } = await open();
  app.set(app.find('ball'), Material, { metallic: 1 });
  const spark = app.spawn({ name: 'spark', transform: {} });
  await set('ball', ROUGHNESS, 0.25);
  await set('spark', ['transform', 'scale'], 2);
  await run({ type: 'save' });
  expect(material()).toMatchObject({ metallic: 1, roughness: 0.25 });
  expect(app.get(spark, Transform).scale).toBe(2);
  expect(overview.tree.items.at(-1)).toMatchObject({ name: 'spark', isInFile: false });
  expect(onDisk()).toBe(SCENE.replace('0.50', '0.25'));
  await run({ type: 'undo' });
  expect(app.get(spark, Transform).scale).toBe(1);
});

test('a refused change leaves the world, the text and the history as they were', async () => {
  const { set, run, overview } = await open();
  expect(await set('ball', ROUGHNESS, 2)).toBe('material.roughness: must be at most 1, not 2');
  expect(await set('ball', ['mesh'], { src: 'absent.obj' })).toMatch(/absent\.obj/);
  expect(await set('camera', ['pebbles'], {})).toMatch(/also needs a "mesh"/);
  expect(await set('environment', ['exposure'], -1)).toMatch(/at least 0/);
  expect(await run({ type: 'add', entity: 5 })).toMatch(/must be an object/);
  expect(await run({ type: 'settings', settings: { view: 'x-ray' } })).toMatch(/not known/);
  expect(material().roughness).toBe(0.5);
  expect(app.get(app.find('ball'), Mesh).src).toBeUndefined();
  expect(overview).toMatchObject({ text: SCENE, editing: { canUndo: false, isChanged: false } });
});

test('a sky is read from beside the scene, and a missing one is refused', async () => {
  scratch.write('sky.hdr', '#?RADIANCE\n\n-Y 1 +X 1\nzzz~');
  const { set, run, overview } = await open();
  const skyPath = () => app.useGraphics((_, { sky }) => sky?.path, true);
  expect(await set('environment', ['hdr'], 'sky.hdr')).toBeUndefined();
  expect(await set('environment', ['hdr'], 'absent.hdr')).toMatch(/absent\.hdr/);
  expect(await skyPath()).toBe('sky.hdr');
  await run({ type: 'undo' });
  expect([await skyPath(), overview.text]).toEqual([undefined, SCENE]);
});

test('entities and components are added, renamed and removed, and undo leads back to the very text', async () => {
  scratch.write('triangle.obj', TRIANGLE);
  const { set, run, idOf, overview } = await open();
  const names = () => overview.tree.items.map(({ name, depth }) => `${depth}${name}`);
  await run({ type: 'add', parent: idOf('camera'), entity: { name: 'child' } });
  expect(await set('child', ['mesh'], { src: 'triangle.obj' })).toBeUndefined();
  await set('ball', ['name'], 'globe');
  await run({ type: 'duplicate', id: idOf('camera') });
  await run({ type: 'remove', id: idOf('camera') });
  await set('globe', ['material'], undefined);
  const edited = overview.text;
  expect(names()).toEqual(['0globe', '0camera copy', '1child']);
  while (overview.editing.canUndo) expect(await run({ type: 'undo' })).toBeUndefined();
  expect([names(), overview.text, material().roughness]).toEqual([['0camera', '0ball'], SCENE, 0.5]);
  while (overview.editing.canRedo) expect(await run({ type: 'redo' })).toBeUndefined();
  expect([names(), overview.text]).toEqual([['0globe', '0camera copy', '1child'], edited]);
});

test('Save refuses a file that has changed on disk, and the edits join it once it loads', async () => {
  const { file, set, run, onDisk, overview, idOf } = await open();
  await run({ type: 'select', id: idOf('ball') });
  await set('ball', ROUGHNESS, 0.25);
  await set('ball', ['material', 'color'], '#00ff00');
  const broken = SCENE.replace('"camera": {}', '"camera": {');
  writeFileSync(file, broken);
  expect(await run({ type: 'save' })).toMatch(/changed on disk/);
  expect(onDisk()).toBe(broken);
  await eventually(() => overview.viewer.error).toMatch(/\.jsonc:\d+/);

  const mended = `// Mended.\n${SCENE.replace('#ff0000', '#0000ff')}`;
  writeFileSync(file, mended);
  await eventually(() => overview.editing.notice?.message).toMatch(/ball\.material\.color/);
  expect(overview.editing.notice.text).toContain('#00ff00');
  expect(overview.details.name).toBe('ball');
  expect(material()).toMatchObject({ roughness: 0.25, color: [0, 0, 1] });
  await run({ type: 'save' });
  expect(onDisk()).toBe(mended.replace('0.50', '0.25'));
});

test('edits and their history outlast a reload of the same text', async () => {
  const { file, viewer, set, run } = await open();
  await set('ball', ROUGHNESS, 0.25);
  await new Promise((done) => {
    viewer.on('scene', done);
    viewer.open(file);
  });
  await eventually(() => material().roughness).toBe(0.25);
  await run({ type: 'undo' });
  expect(material().roughness).toBe(0.5);
});

test('a model is never overwritten, and is offered as a scene that loads', async () => {
  const model = scratch.write('model.obj', TRIANGLE);
  const { url, onDisk } = await inspect(app, model, (src) =>
    app.loadScene({ entities: [{ name: 'ball', mesh: { src } }] }),
  );
  const { set, run, overview } = await connect(url);
  await set('ball', ROUGHNESS, 0.25);
  expect(await run({ type: 'save' })).toMatch(/never overwritten/);
  expect(onDisk()).toBe(TRIANGLE);
  await app.loadScene(scratch.write('downloaded.jsonc', overview.text));
  expect(material().roughness).toBe(0.25);
});

test("the components of a scene's script come and go with it", async () => {
  const script = `import { defineComponent, definePlugin, z } from 'resurface-engine';
    const schema = z.strictObject({ size: z.number().transform(Math.abs).default(2) });
    export default definePlugin({ name: 'own', components: [defineComponent({ name: 'own', description: '', schema })] });`;
  scratch.write('own.ts', script);
  const { file, overview, set } = await open();
  const own = () => overview.registry.components.find(({ name }) => name === 'own');
  writeFileSync(file, SCENE.replace('{', '{ "script": "own.ts",'));
  await eventually(() => own()?.schema.properties.size.default).toBe(2);
  expect(await set('ball', ['own', 'size'], 3)).toBeUndefined();
  writeFileSync(file, SCENE);
  await eventually(() => overview.editing.notice?.message).toMatch(/no component "own"/);
  expect(own()).toBeUndefined();
});

test('every preset loads', async () => {
  const presets = app.world.components.flatMap(({ name, presets = {} }) =>
    Object.values(presets).map((value) => [name, value]),
  );
  expect(presets.length).toBeGreaterThan(20);
  for (const [name, value] of presets) {
    const entity = {
      mesh: { primitive: { type: 'plane', segments: 2 } },
      [name]: name === 'chainMail' ? { ...value, ringRadius: 0.2 } : value,
    };
    await expect(app.loadScene({ entities: [entity] })).resolves.toBeUndefined();
  }
});
