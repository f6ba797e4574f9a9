import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildPrimitive, Primitive } from '../../engine/geometry/primitives.js';
import { Mesh } from '../../index.js';
import { gltfIo } from '../helpers/gltf.js';
import { capture, covered, differingPixels, useApp, useScratch } from '../helpers/gpu.js';

const app = useApp({ size: [320, 200] });
const scratch = useScratch();

const SURVEYED = [512_345.678, 321.5, 5_412_345.678];
const USUAL = { unit: 1, offset: [0, 0, 0] };
const OTHERS = [
  ['in millimetres', { unit: 1e3, offset: [0, 0, 0] }],
  ['in kilometres', { unit: 1e-3, offset: [0, 0, 0] }],
  ['at surveyed coordinates', { unit: 1, offset: SURVEYED }],
];

const placeIn = ({ unit, offset }, point) => [...point].map((value, axis) => value * unit + offset[axis]);

let files = 0;
function objIn(space, primitive, center) {
  const { positions, faceStarts, cornerVertices } = buildPrimitive(Primitive.parse(primitive));
  const lines = [];
  for (let at = 0; at < positions.length; at += 3)
    lines.push(
      `v ${placeIn(
        space,
        center.map((value, axis) => value + positions[at + axis]),
      ).join(' ')}`,
    );
  for (let face = 0; face + 1 < faceStarts.length; face++)
    lines.push(`f ${[...cornerVertices.subarray(faceStarts[face], faceStarts[face + 1])].map((v) => v + 1).join(' ')}`);
  return scratch.write(`${files++}.obj`, lines.join('\n'));
}

async function knightIn({ unit, offset }) {
  const document = await gltfIo.read('assets/knight.glb');
  const [scene] = document.getRoot().listScenes();
  const top = document.createNode().setTranslation(offset).setScale([unit, unit, unit]);
  for (const child of scene.listChildren()) top.addChild(child);
  scene.addChild(top);
  const file = scratch.path(`${files++}.glb`);
  await gltfIo.write(file, document);
  return file;
}

/** Every length is in the files themselves, and no model has a transform. */
async function modelsIn(space) {
  const { unit } = space;
  const ball = { type: 'sphere', radius: 0.5 };
  const stroke = { points: [placeIn(space, [1.2, 0.6, 0.5])], radius: 0.3 * unit };
  return [
    {
      mesh: { src: objIn(space, { type: 'plane', size: 5, segments: 8 }, [0, -0.1, 0]) },
      pebbles: { noise: false, extrusion: 0.15 },
    },
    { name: 'ball', mesh: { src: objIn(space, ball, [-1.2, 0.5, 0]) }, resurface: { element: 'stud' } },
    {
      mesh: { src: objIn(space, ball, [1.2, 0.5, 0]) },
      paint: {
        tileSize: 8,
        strokes: [
          { ...stroke, type: 'color', color: '#d02020' },
          { ...stroke, type: 'displace', amount: 0.2 * unit },
        ],
      },
    },
    {
      mesh: { src: await knightIn(space) },
      animator: { clip: 'Walk' },
      children: [{ attach: { joint: 'head' }, mesh: { primitive: { type: 'box', size: 0.4 } } }],
    },
  ];
}

function studioIn(space) {
  const at = (position, lookAt = [0, 0.6, 0]) => ({
    position: placeIn(space, position),
    lookAt: placeIn(space, lookAt),
  });
  return [
    { transform: at([0.4, 1.7, 4]), camera: {} },
    { transform: at([2, 4, 1]), light: { type: 'directional', intensity: 1.5 } },
    { transform: at([-1, 2, 1.5]), light: { type: 'point', intensity: 6 * space.unit ** 2 } },
    {
      transform: { ...at([1.5, 1.5, -1]), scale: 0.3 * space.unit },
      areaLight: {
        polygon: [
          [-1, -1],
          [1, -1],
          [0, 1],
        ],
        intensity: 20,
      },
    },
  ];
}

async function picturesIn(space) {
  const models = await modelsIn(space);
  const framed = await capture(app, models);
  await app.loadScene({ entities: [...models, ...studioIn(space)] });
  await app.step(0.3);
  const lit = await app.capture();
  return { framed, lit, hit: await app.pick(85, 105) };
}

describe.each(OTHERS)('models %s', (_name, space) => {
  let [usual, other] = [];
  beforeAll(async () => {
    USUAL.pictures ??= await picturesIn(USUAL);
    [usual, other] = [USUAL.pictures, await picturesIn(space)];
  }, 120_000);

  test.each(['framed', 'lit'])('give the same %s picture as in metres', (name) => {
    expect(differingPixels(usual[name], other[name], 24)).toBeLessThan(0.005 * 320 * 200);
  });

  test('are picked at the same place', () => {
    expect(other.hit.entity).toBe(app.find('ball'));
    const apart = placeIn(space, usual.hit.point).map((value, axis) => value - other.hit.point[axis]);
    expect(Math.hypot(...apart)).toBeLessThan(1e-3 * space.unit);
  });

  test('get mail that covers as much', async () => {
    const mailed = async (each) => {
      const src = objIn(each, { type: 'sphere', radius: 0.5 }, [0, 0, 0]);
      await capture(app, [{ mesh: { src, visible: false }, chainMail: { ringRadius: 0.03 * each.unit } }], {
        view: 'mask',
      });
      return (await app.statistics()).elements.total;
    };
    expect((await mailed(space)) / (await mailed(USUAL))).toBeCloseTo(1, 1);
  });
});

describe('far from the origin', () => {
  const far = { unit: 1, offset: SURVEYED };

  test('entities that a transform has put there keep their places', async () => {
    const children = [
      { transform: { position: [0.3, 0, 0.1] }, mesh: { primitive: 'torusKnot' }, resurface: {} },
      { transform: { position: [0, -1.2, 0] }, mesh: { primitive: { type: 'plane', size: 6 } } },
      ...studioIn(USUAL),
    ];
    const [there, here] = [
      await capture(app, [{ transform: { position: SURVEYED }, children }]),
      await capture(app, children),
    ];
    expect(differingPixels(there, here, 24)).toBeLessThan(0.005 * 320 * 200);
  });

  test('a mesh that takes the place of a far one is where it belongs', async () => {
    const entities = [{ name: 'model', mesh: { src: objIn(far, { type: 'box' }, [0, 0, 0]) } }, studioIn(USUAL)[0]];
    expect(covered(await capture(app, entities, { view: 'mask' }))).toBe(0);
    app.set(app.find('model'), Mesh, { src: undefined, primitive: 'box' });
    expect(covered(await app.capture({ view: 'mask' }))).toBeGreaterThan(1000);
  });

  test.each(['obj', 'glb'])('an export as .%s keeps every vertex to a hundredth of a millimetre', async (format) => {
    const src = objIn(far, { type: 'box', size: 0.123 }, [0, 0, 0]);
    const out = scratch.path(`far.${format}`);
    await app.loadScene({ entities: [{ mesh: { src } }] });
    await app.export(out);
    const pointsOfObj = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/^v (.*)/gm)].map(([, line]) => line.split(' ').map(Number));
    const pointsOfGlb = async () => {
      const [node] = (await gltfIo.read(out)).getRoot().listNodes();
      const positions = node.getMesh().listPrimitives()[0].getAttribute('POSITION');
      return Array.from({ length: positions.getCount() }, (_, at) =>
        placeIn({ unit: 1, offset: node.getTranslation() }, positions.getElement(at, [])),
      );
    };
    const written = format === 'obj' ? pointsOfObj(out) : await pointsOfGlb();
    for (const point of pointsOfObj(src))
      expect(
        Math.min(...written.map((each) => Math.hypot(...point.map((value, axis) => value - each[axis])))),
      ).toBeLessThan(1e-5);
  });
});
