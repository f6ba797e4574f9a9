import { mkdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { createApp, Mesh, Resurface } from '../../index.js';
import { gridFacts } from '../../plugins/volumes/facts.js';
import { useScratch } from '../helpers/gpu.js';

const scratch = useScratch();
const warnings = [];
const app = createApp({ onWarning: (message) => warnings.push(message) });
const fixture = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const json = (value) => `${JSON.stringify(value, null, 1)}\n`;

/** Each names others by paths that have spaces, accents and backslashes, in another case or form than the disk's. */
const FILES = {
  'scène 1.JSONC': `// Zoë\n${json({
    entities: [
      { name: 'pièce', mesh: { src: 'DONNÉES\\pièce 1.obj' } },
      { mesh: { src: 'données/pièce 1.gltf' }, resurface: { element: { type: 'bspline', cage: 'cage.obj' } } },
      { mesh: { primitive: { type: 'plane', size: 2, segments: 8 } }, paint: { src: 'a.paint' } },
    ],
  })}`,
  'Donne\u0301es/Pièce 1.OBJ':
    '# Zoë\nmtllib pâte 1.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl pâte\nf 1/1 2/1 3/1\n',
  'Donne\u0301es/Pâte 1.MTL': '# Zoë\nnewmtl pâte\nKd 1 0 0\nmap_Kd -s 2 2 ..\\été 1.png\n',
  'Donne\u0301es/Pièce 1.GLTF': json({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'pièce', mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, count: 3, type: 'VEC3', componentType: 5126 }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36, uri: 'C:\\Zoë\\données\\été%201.bin' }],
  }),
  'cage.obj': fixture('../surface/version-1/grid.obj'),
  'a.paint': fixture('../painting/fixtures/version-1.paint'),
  'a.NHDR':
    'NRRD0004\n# Zoë\ntype: uchar\ndimension: 3\nsizes: 2 2 9\nencoding: raw\ndata file: données\\été 1.bin\nspacings: 1 2 3\n',
  'a.MHD': 'Comment = Zoë\nNDims = 3\nDimSize = 2 2 9\nElementType = MET_UCHAR\nElementDataFile = données\\été 1.bin\n',
};

const FORMS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'a comment in another code page': (text) =>
    Buffer.from(
      Buffer.from(text)
        .toString('latin1')
        .replace(/ Zo\xc3\xab/, ' \xcc\xe8\xf0'),
      'latin1',
    ),
  'accents apart from their letters': (text) =>
    text.replace(/.*(\.(obj|gltf|mtl|png|bin)).*/g, (line) => line.normalize('NFD')),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replace(/(?<=^|[:=]|^\w+) +/gm, '\t'),
  'trailing spaces': (text) => text.replaceAll('\n', ' \t \n'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'no final newline': (text) => text.trimEnd(),
};

async function resultOf(save) {
  for (const [name, text] of Object.entries(FILES)) scratch.write(name, save(text));
  await app.loadScene(scratch.path('scène 1.JSONC'));
  const { world } = app;
  const meshes = world.query(Mesh).map((entity) => [world.nameOf(entity), world.loaded(entity, Mesh)]);
  return {
    meshes: meshes
      .map(([name, { geometry, materials }]) => ({ name, geometry, materials }))
      .sort((a, b) => `${a.name}${a.geometry.uvOrigin}`.localeCompare(`${b.name}${b.geometry.uvOrigin}`)),
    cage: world.loaded(world.query(Resurface)[0], Resurface)[0].form.data,
    volumes: [await gridFacts(scratch.path('a.NHDR')), await gridFacts(scratch.path('a.MHD'))],
    warnings: warnings.splice(0),
  };
}

describe('every text file gives the same result', () => {
  let plain: Awaited<ReturnType<typeof resultOf>>;
  beforeAll(async () => {
    mkdirSync(scratch.path('Donne\u0301es'));
    scratch.write('Donne\u0301es/Été 1.BIN', Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer));
    await scratch.image('été 1.png', 1, 1, () => [1, 2, 3]);
    plain = await resultOf((text) => text);
    expect(plain.warnings).toEqual([]);
    expect(plain.cage.length).toBeGreaterThan(0);
    expect(plain.meshes[0].materials).toMatchObject([{ color: [1, 0, 0], textures: { color: { scale: [2, 2] } } }]);
  });

  test.each(Object.keys(FORMS))('with %s', async (form) => {
    expect(await resultOf(FORMS[form])).toEqual(plain);
  });
});

const entity = (text) => `{ "entities": [{ ${text} }] }`;

test.each([
  [entity('"light": { "intensity": 1,5 }'), /:1:44: this number has a decimal comma/],
  [entity('"light": { "intensity": .5 }'), /not a number as JSON writes them/],
  [entity('"name": “lamp”'), /:1:26: these quotes are curly/],
  [entity('"name":\u00a0"lamp"'), /:1:25: there is an invisible character here, U\+00A0/],
  [entity('"mesh": { "src": "models\\table.obj" }'), /mesh.src: a backslash in a string must be doubled/],
  ['{ "entities": [{ "name": "la', /the file is cut off/],
])('the cause of %j is named', async (text, message) => {
  await expect(app.loadScene(scratch.write('wrong.jsonc', text))).rejects.toThrow(message);
});

test.skipIf(process.platform !== 'linux')('a name that two files fit is refused', async () => {
  for (const name of ['TWIN.obj', 'Twin.obj']) scratch.write(name, FILES['cage.obj']);
  const scene = scratch.write('twins.jsonc', entity('"mesh": { "src": "twin.obj" }'));
  await expect(app.loadScene(scene)).rejects.toThrow(/could mean TWIN.obj or Twin.obj/);
});

test('names in a code page that cannot be told get a warning, and a stray byte spoils no others', async () => {
  const load = (name) =>
    app.loadScene(scratch.write('names.jsonc', Buffer.from(entity(`"name": "${name}"`), 'latin1')));
  await load('\xcc\xe8\xf0');
  expect(warnings.splice(0)).toEqual([expect.stringMatching(/names.jsonc:1: this is not UTF-8/)]);
  await load(`${Buffer.from('déjà vu à').toString('latin1')} \xe9`);
  expect([app.world.nameOf(app.world.query()[0]), warnings]).toEqual(['déjà vu à é', []]);
});

test('entities may nest as deep as the limit, and no deeper', async () => {
  const chain = (depth) => ({
    entities: [Array.from({ length: depth - 1 }).reduce((child) => ({ children: [child] }), {})],
  });
  await app.loadScene(chain(128));
  expect(app.world.query()).toHaveLength(128);
  await expect(app.loadScene(chain(1e5))).rejects.toThrow(/nested more than 128 deep/);
});

test('an outline may double back along a level line', async () => {
  const path = 'M-4 0a4 4 0 1 0 8 0a1000000000000000 4 0 1 0 -8 0zM-1 -6L1 6L3 -6Z';
  await app.loadScene({ entities: [{ areaLight: { path, fillRule: 'evenodd' } }] });
  expect(app.world.query()).toHaveLength(1);
});

test('a loop of an outline may be too small to see', async () => {
  await app.loadScene({ entities: [{ areaLight: { path: 'M0 0H1e9V1e9Z M1 1H2V2Z' } }] });
  expect(app.world.query()).toHaveLength(1);
});
