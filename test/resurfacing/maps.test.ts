import { describe, expect, test } from 'vitest';
import { exportScene, meanOf } from '../helpers/exports.js';
import { useApp, useScratch } from '../helpers/gpu.js';
import { largest, range } from '../helpers/meshes.js';

const app = useApp();
const scratch = useScratch();

/** Four unit squares round the origin. Face 0 has the image's bottom left, 1 bottom right, 2 top left, 3 top right. */
const SQUARES = [
  ...range(9).map((at) => `v ${(at % 3) - 1} 0 ${1 - Math.floor(at / 3)} ${at % 3 === 2 ? '0 0 1' : '1 1 1'}`),
  ...range(9).map((at) => `vt ${(at % 3) / 2} ${Math.floor(at / 3) / 2}`),
  ...[
    [1, 'front left', 'stone'],
    [2, 'front', 'wood'],
    [4, 'back left', 'wood'],
    [5, 'back', 'wood'],
  ].map(
    ([first, groups, material]) =>
      `g ${groups}\nusemtl ${material}\nf ${[0, 1, 4, 3].map((step) => `${first + step}/${first + step}`).join(' ')}`,
  ),
].join('\n');
const mesh = { src: scratch.write('squares.obj', SQUARES), visible: false };
const bare = { src: scratch.write('bare.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n') };

/** An image with one colour per face, in the order of the faces. */
const quarters = (name, colors) => scratch.image(name, 8, 8, (x, y) => colors[(y < 4 ? 2 : 0) + (x < 4 ? 0 : 1)]);
const grey = (value) => [value, value, value];

async function grow(fields, others = {}) {
  return (
    await exportScene(app, scratch, [{ mesh, resurface: { placement: 'faces', resolution: 8, ...fields }, ...others }])
  ).elements;
}
const idsOf = (elements) => elements.map(({ id }) => id);
const heightOf = ({ points }) => +largest(points.map(({ y }) => y)).toFixed(3);

describe('control maps', () => {
  test('by default blue is a spike, violet a ball and green nothing', async () => {
    const controlMap = await quarters('kinds.png', [
      [0, 0, 255],
      [0, 255, 0],
      [200, 0, 230],
      [20, 30, 200],
    ]);
    const elements = await grow({ controlMap });
    expect(elements.map((element) => [element.id, heightOf(element)])).toEqual([
      [0, 1.1],
      [2, 0.5],
      [3, 1.1],
    ]);
    const center = meanOf(elements[1].points).setY(0).multiplyScalar(2).round().divideScalar(2);
    for (const point of elements[1].points) expect(point.distanceTo(center)).toBeCloseTo(0.5, 5);
    await app.render();
    expect(await app.statistics()).toMatchObject({ elements: { total: 3 }, draws: { resurface: 3 } });
  });

  test('a palette gives each nearest colour its element and material', async () => {
    const src = await quarters('own.png', [[230, 20, 20], grey(240), grey(10), [255, 60, 0]]);
    const palette = [
      { color: '#ff0000', element: { type: 'cylinder', height: 4 }, material: { color: [0.2, 0.4, 0.6] } },
      { color: '#ffffff', scale: 3 },
      { color: '#000000', element: null },
    ];
    const elements = await grow({ element: 'sphere', controlMap: { src, palette } });
    expect(elements.map((element) => [element.id, heightOf(element)])).toEqual([
      [0, 2],
      [1, 3],
      [3, 2],
    ]);
    expect(elements[0].color.toArray()).toEqual([0.2, 0.4, 0.6]);
  });
});

describe('masks', () => {
  test.each([
    [{ groups: 'left' }, [0, 2]],
    [{ groups: ['front', 'left'] }, [0, 1, 2]],
    [{ materials: 'wood' }, [1, 2, 3]],
    [{ groups: 'left', materials: 'wood' }, [2]],
    [{ groups: 'left', materials: 'wood', invert: true }, [0, 1, 3]],
    [{ vertexColor: { channel: 'r', threshold: 0.9 } }, [0, 2]],
    [{ vertexColor: '#8080ff' }, [1, 3]],
  ])('%j leaves faces %j, for elements and for pebbles', async (mask, faces) => {
    expect(idsOf(await grow({ mask }))).toEqual(faces);
    expect(idsOf((await exportScene(app, scratch, [{ mesh, pebbles: { level: 0, mask } }])).elements)).toEqual(faces);
  });

  test("a texture's bottom is v = 0", async () => {
    const texture = await quarters('mask.png', [grey(255), grey(0), grey(100), grey(160)]);
    expect(idsOf(await grow({ mask: { texture } }))).toEqual([0, 3]);
    expect(idsOf(await grow({ mask: { texture: { src: texture, threshold: 0.3 } } }))).toEqual([0, 2, 3]);
  });

  test('a group holds the vertices on its border', async () => {
    expect(idsOf(await grow({ placement: 'vertices', mask: { materials: 'stone' } }))).toEqual([0, 1, 3, 4]);
  });
});

describe('size and colour', () => {
  const reds = (elements) => elements.map(({ color }) => +color.x.toFixed(2));

  test('a size map scales, and black leaves nothing', async () => {
    const src = await quarters('size.png', [grey(255), grey(0), grey(51), grey(102)]);
    expect((await grow({ element: 'sphere', sizeMap: src })).map(heightOf)).toEqual([0.5, 0.1, 0.2]);
    expect((await grow({ element: 'sphere', sizeMap: { src, min: 1, max: 2 } })).map(heightOf)).toEqual([
      1, 0.5, 0.6, 0.7,
    ]);
  });

  test('a colour map is sRGB and an occlusion map linear', async () => {
    const image = await quarters('tint.png', [grey(255), grey(0), grey(188), grey(128)]);
    const material = { color: '#ffffff' };
    expect(reds(await grow({ material, colorMap: image }))).toEqual([1, 0, 0.5, 0.22]);
    expect(reds(await grow({ material, occlusionMap: image }))).toEqual([1, 0, 0.74, 0.5]);
  });

  test("elements take the base mesh's colour, texture and vertex colours unless they have a material", async () => {
    const base = {
      material: {
        color: [0.8, 1, 1],
        colorTexture: await quarters('skin.png', [grey(255), grey(255), grey(188), grey(0)]),
      },
    };
    expect(reds(await grow({}, base))).toEqual([0.8, 0.4, 0.4, 0]);
    expect(reds(await grow({ material: { color: [0.1, 0, 0] } }, base))).toEqual([0.1, 0.1, 0.1, 0.1]);
    expect(reds(await grow({ material: { metallic: 1 }, inheritColor: true }, base))).toEqual([0.8, 0.4, 0.4, 0]);
  });
});

describe('bad input', () => {
  const load = (entity) => app.loadScene(scratch.write('bad.jsonc', JSON.stringify({ entities: [entity] }, null, 1)));

  test('a map on a mesh without UVs', async () => {
    const controlMap = await quarters('any.png', range(4).map(grey));
    await expect(load({ mesh: bare, resurface: { controlMap } })).rejects.toThrow(
      /bad.jsonc:8:5: resurface.controlMap: .*bare.obj: the mesh has no UVs/,
    );
  });

  test('a mask that names no group lists those that exist', async () => {
    await expect(load({ mesh, pebbles: { mask: { groups: 'frnt' } } })).rejects.toThrow(
      /squares.obj: there is no group "frnt". Did you mean "front"\? Choose from: front, left, back\./,
    );
    await expect(load({ mesh: bare, resurface: [{}, { mask: { materials: 'x' } }] })).rejects.toThrow(
      /resurface\[1\].mask.materials: .*There are none/,
    );
  });

  test('an unreadable image', async () => {
    const colorMap = scratch.write('text.png', 'not a picture');
    await expect(load({ mesh, resurface: { colorMap } })).rejects.toThrow(/text.png: cannot be read as an image/);
  });
});
