import { expect, test } from 'vitest';
import { createApp, InputError, Light } from '../../index.js';
import { useScratch } from '../helpers/gpu.js';

const scratch = useScratch();
const entity = (text) => `{\n "entities": [\n  { ${text} }\n ]\n}`;

test.each([
  ['{\n "version": 2, "novel": 1 }', '2:2: this scene has version 2, which is newer than this release reads (1)'],
  ['{\n "entites": [] }', '2:2: entites: there is no such field. Did you mean "entities"?'],
  ['{ "entities": [\n  {} {} ] }', '2:6: expected a comma before this'],
  ['{ "entities": [], "entities": [] }', '1:19: "entities" is given twice'],
  ['[]', '1:1: expected an object, not []'],
  ['  \n', ' the file is empty'],
  ['['.repeat(100_000), '1:257: nested more than 256 levels deep'],
  ['{ "environment": { "background": "blue" } }', '1:20: environment.background: expected a colour such as "#d4af37"'],
  [entity('"resurfce": {}'), '3:5: there is no component "resurfce". Did you mean "resurface"?'],
  [entity('"light": { "intesity": 3 }'), '3:16: light.intesity: there is no such field. Did you mean "intensity"?'],
  [entity('"material": { "metallic": 2 }'), '3:19: material.metallic: must be at most 1, not 2'],
  [entity('"transform": { "position": [1, 2] }'), '3:20: transform.position: must have exactly 3 items, not 2'],
  [entity('"transform": { "scale": "big" }'), '3:20: transform.scale: expected a number or a list, not "big"'],
  [entity('"camera": { "fov": NaN }'), '3:24: JSON has only finite numbers'],
  [entity('"camera": { "fov": 1e999 }'), '3:17: camera.fov: expected a number, not Infinity'],
  [entity('"mesh": { "src": "C:\\models\\cow.obj" }'), '3:22: a backslash in a string must be doubled'],
  [entity('"mesh": {}'), '3:5: mesh: give either src or primitive'],
  [entity('"mesh": { "src": "gone.obj" }'), '3:15: mesh.src: '],
  [entity('"mesh": { "primitive": "shpere" }'), '3:15: mesh.primitive: "shpere" is not known. Did you mean "sphere"?'],
  [entity('"resurface": {}'), '3:5: resurface: the entity also needs a "mesh"'],
  [
    entity('"resurface": { "element": "tours" }'),
    '3:20: resurface.element: "tours" is not known. Did you mean "torus"?',
  ],
  [
    entity('"resurface": { "element": { "type": "bspine" } }'),
    '3:33: resurface.element.type: "bspine" is not known. Did you mean "bspline"?',
  ],
  [entity('"resurface": { "element": "bspline" }'), '3:20: resurface.element.cage: is missing; expected a string'],
  [
    entity('"resurface": [{}, { "element": { "type": "torus", "radius": 1 } }]'),
    '3:55: resurface[1].element.radius: there is no such field.',
  ],
  [entity('"resurface": { "resolution": [8, 257] }'), '3:38: resurface.resolution[1]: must be at most 256, not 257'],
  [entity('"pebbles": { "level": 2.5 }'), '3:18: pebbles.level: expected a whole number, not 2.5'],
  [entity('"children": [{ "children": [{ "light": 3 }] }]'), '3:35: light: expected an object, not 3'],
])('a mistake is named with its place (%#)', async (text, message) => {
  const file = scratch.write('scene.jsonc', text);
  const error = await createApp()
    .loadScene(file)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`${file}:${message}`);
});

const SCENE =
  '// é\n{ "version": 1, "entities": [ /* one */ { "name": "lampe é", "light": { "intensity": 2, }, }, ], }';

test.each([
  ['UTF-8', SCENE],
  ['a byte-order mark and CRLF', `\ufeff${SCENE.replaceAll('\n', '\r\n')}`],
  ['CR', SCENE.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${SCENE}`, 'utf16le')],
  ['Windows-1252', Buffer.from(SCENE, 'latin1')],
])('comments and trailing commas load, in %s', async (_, content) => {
  const app = createApp();
  await app.loadScene(scratch.write('saved.jsonc', content));
  expect(app.get(app.find('lampe é'), Light).intensity).toBe(2);
});

test('paths start from the scene file, and a scene that fails leaves the last one in place', async () => {
  const app = createApp();
  scratch.write('a b.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  await app.loadScene(scratch.write('good.jsonc', entity('"name": "kept", "mesh": { "src": ".\\\\a b.obj" }')));
  await expect(app.loadScene(scratch.write('bad.jsonc', entity('"mesh": { "src": "c.obj" }')))).rejects.toThrow(
    InputError,
  );
  expect(app.world.query()).toEqual([app.find('kept')]);
  await app.step();
});
