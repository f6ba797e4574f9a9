import { mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { beforeAll, describe, expect, test } from 'vitest';
import { readWholeModel } from '../../engine/formats/model.js';
import { loggingReads } from '../../engine/support/read-log.js';
import { validatorIssues } from '../helpers/exports.js';
import { exportedCorners, near } from '../helpers/gltf.js';
import { cameraAt, capture, differingPixels, pixelAt, useApp, useScratch } from '../helpers/gpu.js';

const scratch = useScratch();
const CORNERS = 'v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n';
const FACE = 'f 1/1 2/2 3/3 4/4\n';
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

function square(mtl, head = 'mtllib square.mtl\nusemtl a') {
  scratch.write('square.mtl', mtl);
  return scratch.write('square.obj', `${CORNERS}${head}\n${FACE}`);
}

async function read(file) {
  const warnings = [];
  const model = await readWholeModel(file, (message) => warnings.push(message.replaceAll(scratch.path('/'), '')));
  return { ...model, warnings };
}

async function materialOf(statements, heading = '') {
  const { materials, warnings } = await read(square(`${heading}\nnewmtl a\n${statements}`));
  expect(warnings).toEqual([]);
  return materials[0];
}

const texels = ({ texture }, channel) => [...texture.pixels.filter((_, at) => at % 4 === channel)];

beforeAll(async () => {
  mkdirSync(scratch.path('Mes Cartes'));
  for (const name of ['flag.png', 'Mes Cartes/e\u0301te\u0301  2.PNG', 'кора.png', '木目.png'])
    await scratch.image(name, 16, 16, (x, y) => [RED, GREEN, BLUE, WHITE][(x >> 3) + 2 * (y >> 3)]);
  await scratch.image('half.png', 16, 1, (x) => (x < 8 ? [0, 0, 0] : WHITE));
  await scratch.image('grey.png', 2, 1, (x) => Array(3).fill(x ? 204 : 51));
  await scratch.image('step.png', 128, 128, (x, y) => Array(3).fill(x >= 64 && y < 64 ? 255 : 0));
  await scratch.image('leaning.png', 2, 2, () => [218, 128, 218]);
  await sharp(Uint8Array.of(...RED, 0, ...GREEN, 255), { raw: { width: 2, height: 1, channels: 4 } }).toFile(
    scratch.path('leaf.png'),
  );
});

describe('statements', () => {
  test('give the colours and the opacity that three.js reads', async () => {
    for (const statements of ['Kd 0.8 0.3 0.1\nKe 0.1 0.2 0.6\nd 0.4', 'KD 1 .5 0\nTr 0.25']) {
      const theirs = new MTLLoader().parse(`newmtl a\n${statements}`, '').create('a');
      const { color, emissive, opacity, alphaMode } = await materialOf(statements);
      expect([color, emissive, opacity]).toEqual(
        near([theirs.color.toArray(), theirs.emissive.toArray(), theirs.opacity]),
      );
      expect(alphaMode).toBe('blend');
    }
  });

  test.each([
    ['Kd 1', { color: [1, 1, 1], alphaMode: 'opaque' }],
    ['Kd 255 128 0', { color: near([1, 0.2159, 0]) }],
    ['Ke 17 12 4', { emissive: [17, 12, 4] }],
    ['Ns 30\nKs 0.1 0.2 0.1', { roughness: 0.5, specular: 0.4, metallic: 0 }],
    ['Ks 1 1 1\nillum 1', { specular: 0 }],
    ['Ns 900\nPr 0.7\nPm 1\nKs 0 0 0', { roughness: 0.7, metallic: 1, specular: 1 }],
    ['d 1\nTr 1\nNi 1.5\nTf 1 1 1\nKa 1 1 1', { opacity: 1 }],
    ['Kd 0 0 0\nmap_Kd flag.png', { color: [1, 1, 1] }],
    ['Kd 1 0 0\nmap_Kd flag.png', { color: [1, 0, 0] }],
    ['map_Ke flag.png', { emissive: [1, 1, 1], textures: { emissive: { texture: { width: 16 } } } }],
    ['map_Kd leaf.png\nmap_d leaf.png', { alphaMode: 'mask' }],
    ['map_Kd flag.png\nmap_d flag.png', { alphaMode: 'opaque' }],
    ['map_Kd flag.png\nmap_d grey.png', { alphaMode: 'blend' }],
    ['map_Kd -blendu on -mm 0 1 -clamp on -t 0 flag.png', { textures: { color: { wrap: ['clamp', 'clamp'] } } }],
    ['bump leaning.png -bm 0.3', { normalScale: 0.3, textures: { normal: { texture: { width: 2 } } } }],
  ])('%j', async (statements, expected) => {
    expect(await materialOf(statements)).toMatchObject(expected);
  });

  test("Blender's keep their own meaning", async () => {
    const heading = "# Blender 4.1.0 MTL File: 'None'\n# www.blender.org\n";
    const material = await materialOf('Ns 250\nKa 0.75 0.75 0.75\nKd 0.8 0.2 0.1\nKs 0.5 0.5 0.5\nillum 3', heading);
    expect(material).toMatchObject({ color: [0.8, 0.2, 0.1], roughness: 0.5, metallic: 0.75, specular: 1 });
    const { textures } = await materialOf('map_Ns grey.png\nmap_refl grey.png', heading);
    expect([1, 2].flatMap((channel) => texels(textures.metallicRoughness, channel))).toEqual([51, 204, 51, 204]);
  });

  test('maps of single numbers go into their channels', async () => {
    const { textures, roughness, metallic } = await materialOf(
      'map_Pr -mm 0.2 0.5 grey.png\nmap_Pm -imfchan g leaf.png',
    );
    expect([roughness, metallic]).toEqual([1, 1]);
    expect([1, 2].map((channel) => texels(textures.metallicRoughness, channel))).toEqual([
      [77, 153],
      [0, 255],
    ]);
    const glossy = await materialOf('Ns 150\nmap_Ns grey.png');
    expect(texels(glossy.textures.metallicRoughness, 1)[0]).toBe(128);
  });

  test('heights become normals that lean downhill, and normals stay as they are', async () => {
    const { normal } = (await materialOf('bump step.png')).textures;
    const slopeAt = (column, row) => {
      const [x, y, z] = [0, 1, 2].map((channel) => texels(normal, channel)[128 * row + column] - 127.5);
      return [x / z, y / z];
    };
    // The top right quarter stands one texel high, and its edges are two texels wide.
    expect([slopeAt(64, 30), slopeAt(90, 64), slopeAt(20, 90)]).toEqual(
      near(
        [
          [-0.5, 0],
          [0, -0.5],
          [0, 0],
        ],
        1,
      ),
    );
    expect(texels((await materialOf('map_Bump leaning.png')).textures.normal, 0)).toEqual([218, 218, 218, 218]);
  });
});

describe('finding', () => {
  test.each([
    ['another case, accents and backslashes', 'mes cartes\\ÉTÉ  2.png'],
    ['quotes', '-s 1 1 1 "Mes Cartes/été  2.png"'],
    ["another machine's path", 'C:\\Users\\Zoë\\Desktop\\FLAG.PNG'],
    ['part of such a path', '/Users/zoe/Mes Cartes/été 2.png'],
    ['a folder that was left behind', '..\\textures\\flag.png'],
    ['a share', '\\\\studio\\maps\\flag.png'],
    ['Windows-1251', Buffer.from('eaeef0e02e706e67', 'hex')],
    ['Shift JIS', Buffer.from('96d896da2e706e67', 'hex')],
  ])('a texture by %s', async (_, name) => {
    const { materials, warnings } = await read(
      square(Buffer.concat([Buffer.from('newmtl a\nmap_Kd '), Buffer.from(name)])),
    );
    expect([warnings, materials[0].textures.color.texture.width]).toEqual([[], 16]);
  });

  test('materials in several libraries, with the faces of each in one run', async () => {
    scratch.write('First One.MTL', 'newmtl Pâte\nKd 1 0 0');
    scratch.write('second.mtl', 'newmtl b\nKd 0 1 0');
    const faces =
      'f 1 2 3\nusemtl pa\u0302te\nf 1 2 4\nusemtl b\ng last\nf 1 3 4\nusemtl pa\u0302te\nf 2/2 3/3 4/4 1/1';
    const model = await read(scratch.write('two.OBJ', `mtllib first one.mtl .\\second.mtl\n${CORNERS}${faces}`));
    expect(model.warnings).toEqual([]);
    expect(model.materials.slice(1).map(({ color }) => color)).toEqual([
      [1, 0, 0],
      [0, 1, 0],
    ]);
    const { materials, cornerVertices, cornerUvs, groups } = model.mesh;
    expect([
      [...materials.ofFace],
      [...groups.ofFace],
      cornerVertices.join(''),
      cornerUvs.join('').slice(12, 20),
    ]).toEqual([[0, 1, 1, 2], [0, 0, 1, 1], '0120131230023', '10110100']);
  });

  test.each([
    ['newmtl b', undefined, /^square.obj: no MTL file defines the material "a"/],
    ['', 'mtllib gone.mtl', /^square.obj:9: its materials are left out: gone.mtl: .*no such file/],
    ['newmtl a\nmap_Kd gone.png', undefined, /^square.mtl:2: a texture is left out: gone.png: .*no such file/],
    ['newmtl a\nmap_Kd square.obj', undefined, /^square.mtl:2: .*cannot be read as an image/],
    ['newmtl a\nKd 0,5 0,5 0,5', undefined, /^square.mtl:2: "0,5" has a decimal comma/],
    ['newmtl a\nmap_Kd -s 1,5 1,5 flag.png', undefined, /^square.mtl:2: "1,5" has a decimal comma/],
    ['newmtl a\nKd 0.5 0.', undefined, /^square.mtl:2: Kd takes 1 or 3/],
    ['newmtl a\nNs nan', undefined, /^square.mtl:2: "nan" is not a finite number/],
    ['newmtl a\ndisp flag.png', undefined, /^square.mtl:2: "disp" is not supported/],
    ['newmtl a\nd 0', undefined, /^square.mtl:1: "a" cannot be seen/],
    ['newmtl a\nTr 1', undefined, /^square.mtl:1: "a" is shown opaque/],
    ['newmtl a\nKd 1\nnewmtl a\nKd 0', undefined, /^square.mtl:3: "a" is defined twice; that of square.mtl:1/],
    ['newmtl a\nmap_Pr grey.png\nmap_Pm -s 2 2 grey.png', undefined, /^square.mtl:3: .*line 2, and takes its -s/],
  ])('warns about %j', async (mtl, head, message) => {
    expect((await read(square(mtl, head))).warnings).toEqual([expect.stringMatching(message)]);
  });

  test('the MTL file that was renamed with its model', async () => {
    const { materials, warnings } = await read(square('newmtl a\nKd 0 0 1', 'mtllib old.mtl\nusemtl a'));
    expect([materials[0].color, warnings[1]]).toEqual([[0, 0, 1], expect.stringMatching(/^square.mtl: .*in place/)]);
  });

  test('tells the viewer what to watch, with what is missing', async () => {
    const log = new Set();
    await loggingReads(log, () => read(square('newmtl a\nmap_Kd FLAG.png\nbump D:\\maps\\later.png')));
    expect([...log]).toEqual(expect.arrayContaining(['square.mtl', 'flag.png', 'later.png'].map(scratch.path)));
  });
});

describe('drawing', () => {
  const app = useApp({ size: [32, 32] });
  const FLAT = { background: '#000000', toneMapping: 'neutral' };
  const camera = cameraAt([0, 0, 100], [0, 0, 0], { fov: (Math.atan(0.01) * 360) / Math.PI });
  const show = (src, more = {}) =>
    capture(app, [camera, { mesh: { src }, material: { unlit: true }, ...more }], {}, FLAT);
  const letter = (color) => color.map((part) => +(part > 160)).join('');
  const quarters = (picture) => [8, 24].flatMap((y) => [8, 24].map((x) => letter(pixelAt(picture, x, y)))).join(' ');

  test.each([
    ['map_Kd flag.png', '100 010 001 111'],
    ['map_Kd -o 0.5 0 flag.png', '010 100 111 001'],
    ['map_Kd -s 1 0.5 1 flag.png', '001 111 001 111'],
    ['map_Kd -s 0.5 0.5 -o 0 0.5 flag.png', '100 100 100 100'],
    ['map_Kd flag.png\nmap_d half.png', '000 010 000 111'],
  ])('%j, and so does its export', async (statements, expected) => {
    const picture = await show(square(`newmtl a\n${statements}`));
    expect(quarters(picture)).toBe(expected);
    await app.export(scratch.path('out.glb'));
    expect(await validatorIssues(scratch.path('out.glb'))).toEqual([]);
    expect(differingPixels(await show(scratch.path('out.glb')), picture, 2)).toBe(0);
  });

  test('elements take the colour under them, and keep to a material', async () => {
    const src = square(
      'newmtl a\nmap_Kd -s 0.5 0.5 -o 0.25 0.25 flag.png\nnewmtl b',
      'mtllib square.mtl\nv 5 5 5\nv 5 6 5\nv 6 5 5\nusemtl b\nf 5 6 7\nusemtl a',
    );
    const resurface = {
      element: 'sphere',
      placement: 'edges',
      resolution: [3, 3],
      scale: 0.01,
      mask: { materials: 'a' },
    };
    await app.loadScene({ entities: [{ mesh: { src, visible: false }, resurface }] });
    await app.export(scratch.path('dressed.glb'));
    const [places, colors] = await Promise.all(
      ['POSITION', 'COLOR_0'].map((name) => exportedCorners(scratch.path('dressed.glb'), name)),
    );
    expect(Math.max(...places.flat())).toBeLessThan(1.2);
    // The middle of the top edge lies between red and green, and that of the bottom between blue and white.
    const at = (y) => colors[places.findIndex((place) => Math.abs(place[1] - y) < 0.2)].slice(0, 3);
    expect([at(1), at(-1)]).toEqual(
      near(
        [
          [0.5, 0.5, 0],
          [0.5, 0.5, 1],
        ],
        1,
      ),
    );
  });
});
