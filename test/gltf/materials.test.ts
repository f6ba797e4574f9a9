import type { Material as GltfMaterial, TextureInfo } from '@gltf-transform/core';
import { KHRMaterialsEmissiveStrength, KHRMaterialsUnlit, KHRTextureTransform } from '@gltf-transform/extensions';
import { describe, expect, test } from 'vitest';
import type { BuiltInComponent, EntityData, RenderOptions } from '../../index.js';
import { validatorIssues } from '../helpers/exports.js';
import { near, scratchFiles, TestModel } from '../helpers/gltf.js';
import { useApp } from '../helpers/gpu.js';

type Entity = EntityData<BuiltInComponent>;

const SIDE = 8;
const app = useApp();
const scratch = scratchFiles();
const [RED, GREEN, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 0],
];

/** The middle row of a picture that the square just fills, as linear colours. */
async function rowOf(entities: Entity[], options: RenderOptions = {}): Promise<number[][]> {
  const camera = { transform: { position: [0, 0, 100] }, camera: { fov: (Math.atan(0.01) * 360) / Math.PI } } as Entity;
  const noSun = { light: { type: 'directional', intensity: 0 } } as const;
  await app.loadScene({ environment: { background: '#000000' }, entities: [camera, noSun, ...entities] });
  const { pixels } = await app.capture({ size: [SIDE, SIDE], samples: 1, hdr: true, ...options });
  return Array.from({ length: SIDE }, (_, x) => [...pixels.subarray(4 * (4 * SIDE + x), 4 * (4 * SIDE + x) + 3)]);
}

async function show(model: TestModel, components: Entity = {}, options: RenderOptions = {}): Promise<number[][]> {
  return rowOf([{ mesh: { src: await model.save(scratch('.glb')) }, ...components }], options);
}

/** A material that shows its colour as it is. */
function unlit({ document }: TestModel, ...color: number[]): GltfMaterial {
  const [r = 1, g = 1, b = 1, alpha = 1] = color;
  const extension = document.createExtension(KHRMaterialsUnlit).createUnlit();
  return document.createMaterial().setBaseColorFactor([r, g, b, alpha]).setExtension('KHR_materials_unlit', extension);
}

/** A row as letters: red, green, black, or ? for anything else. */
const letters = (row: number[][]): string =>
  row
    .map((color) => ({ '1,0,0': 'R', '0,1,0': 'G', '0,0,0': '.' })[color.map((part) => +part.toFixed(1)).join()] ?? '?')
    .join('');

async function striped(edit: (info: TextureInfo, model: TestModel) => void, uvs = {}): Promise<TestModel> {
  const model = new TestModel();
  const material = unlit(model).setBaseColorTexture(await model.texture(RED, GREEN));
  edit(material.getBaseColorTextureInfo()?.setMagFilter(9728) as TextureInfo, model);
  model.square(material, uvs);
  return model;
}

describe('textures', () => {
  test.each([
    [10497, 'RGRGRGRG'],
    [33071, 'RRRGGGGG'],
    [33648, 'GRRGGRRG'],
  ] as const)('wrap in mode %i after their transform', async (mode, expected) => {
    const model = await striped((info, { document }) => {
      const transform = document.createExtension(KHRTextureTransform).createTransform();
      info
        .setWrapS(mode)
        .setMinFilter(9728)
        .setExtension('KHR_texture_transform', transform.setScale([4, 1]).setOffset([-1, 0]));
    });
    expect(letters(await show(model))).toBe(expected);
  });

  test('are filtered unless they ask for the nearest texel', async () => {
    expect(letters(await show(await striped(() => {})))).toBe('RRRRGGGG');
    expect(letters(await show(await striped((info) => info.setMagFilter(9729).setWrapS(33071))))).toBe('RR????GG');
  });

  test('follow the second UV set', async () => {
    const model = await striped((info) => info.setTexCoord(1), { TEXCOORD_1: [1, 0, 0, 0, 0, 0, 1, 0] });
    expect(letters(await show(model))).toBe('GGGGRRRR');
  });

  test('give metalness, roughness, occlusion and emission as the same factors would', async () => {
    const [mapped, plain] = [new TestModel(), new TestModel()];
    const data = await mapped.texture([0, 102, 51, 255]);
    const glow = mapped.document.createExtension(KHRMaterialsEmissiveStrength).createEmissiveStrength();
    const material = mapped.document
      .createMaterial()
      .setMetallicRoughnessTexture(data)
      .setEmissiveFactor([1, 1, 1])
      .setEmissiveTexture(await mapped.texture(RED))
      .setExtension('KHR_materials_emissive_strength', glow.setEmissiveStrength(3));
    mapped.square(material);
    plain.square(plain.document.createMaterial().setMetallicFactor(0.2).setRoughnessFactor(0.4));
    const [[r, g, b]] = await show(plain);
    expect((await show(mapped))[0]).toEqual(near([r + 3, g, b], 2));
    material.setOcclusionTexture(data).setOcclusionStrength(0.75);
    expect((await show(mapped))[0]).toEqual(near([r / 4 + 3, g / 4, b / 4], 2));
  });

  test.each([
    ['derived', {}, 1, [1, 1]],
    ['derived on a mirrored entity', {}, -1, [-1, 1]],
    ['derived from mirrored UVs', { TEXCOORD_0: [0, 0, 1, 0, 1, 1, 0, 1] }, 1, [1, -1]],
    ['given', { TANGENT: Array(4).fill([0, 1, 0, 1]).flat() }, 1, [-1, 1]],
    ['given on a mirrored entity', { TANGENT: Array(4).fill([1, 0, 0, -1]).flat() }, -1, [-1, -1]],
  ])('bend the normal, with tangents %s', async (_, attributes, scale, signs) => {
    const model = new TestModel();
    model.square(
      model.document.createMaterial().setNormalTexture(await model.texture([201, 201, 201, 255])),
      attributes,
    );
    const [shown] = await show(model, { transform: { scale: [scale, 1, 1] } }, { view: 'normals' });
    expect(shown).toEqual(
      near(
        [...signs, 1].map((sign) => 0.5 + (0.5 * sign) / Math.sqrt(3)),
        2,
      ),
    );
  });
});

describe('alpha', () => {
  test.each([
    ['OPAQUE', 'RRRR????'],
    ['MASK', 'RRRR....'],
    ['BLEND', 'RRRR....'],
  ] as const)('in mode %s', async (mode, expected) => {
    const model = new TestModel();
    const material = unlit(model)
      .setAlphaMode(mode)
      .setBaseColorTexture(await model.texture(RED, CLEAR));
    material.getBaseColorTextureInfo()?.setMagFilter(9728);
    model.square(material);
    expect(letters(await show(model))).toBe(expected);
    const covered = (await show(model, {}, { view: 'mask' })).map(([white]) => white);
    expect(covered).toEqual([...expected].map((letter) => (letter === '.' ? 0 : 1)));
  });

  test.each([[[0, 1, 2, 3]], [[3, 2, 1, 0]], [[2, 0, 3, 1]]])(
    'blends by depth, drawn in the order %j',
    async (order) => {
      const model = new TestModel();
      const colors = [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
        [1, 1, 0],
      ];
      for (const layer of order)
        model.square(unlit(model, ...colors[layer], 0.5).setAlphaMode('BLEND')).setTranslation([0, 0, -layer / 10]);
      model.square(unlit(model, 0, 1, 1)).setTranslation([0, 0, -1]);
      model.square(unlit(model, 1, 1, 1, 0.9).setAlphaMode('BLEND')).setTranslation([0, 0, -2]);
      expect((await show(model))[3]).toEqual(near([1 / 2 + 1 / 16, 1 / 4 + 2 / 16, 1 / 8 + 1 / 16], 2));
    },
  );

  test('lights a see-through surface like a solid one, and takes alpha from vertex colours', async () => {
    const model = new TestModel();
    const material = model.document.createMaterial().setMetallicFactor(0);
    model.square(material, { COLOR_0: Array(4).fill([1, 0.5, 0.2, 0.25]).flat() });
    const [solid] = await show(model);
    material.setAlphaMode('BLEND');
    expect(solid[0]).toBeGreaterThan(0.2);
    expect((await show(model))[0]).toEqual(
      near(
        solid.map((part) => part / 4),
        2,
      ),
    );
  });

  test('takes no more draws for more entities', async () => {
    const model = new TestModel();
    for (const mode of ['OPAQUE', 'MASK', 'BLEND'] as const) model.square(unlit(model).setAlphaMode(mode));
    const src = await model.save(scratch('.glb'));
    const drawsFor = async (length: number): Promise<number> => {
      await rowOf(Array.from({ length }, (_, z) => ({ mesh: { src }, transform: { position: [0, 0, -z] } })));
      return (await app.statistics()).draws.mesh;
    };
    expect(await drawsFor(20)).toBe(await drawsFor(1));
  });
});

test.each([
  [false, { rotation: [0, 180, 0] }, '.'],
  [true, { rotation: [0, 180, 0] }, 'R'],
  [false, { scale: [-1, 1, 1] }, 'R'],
  [false, { scale: [1, 1, -1] }, '.'],
])('doubleSided %s with the transform %j shows %s', async (isDoubleSided, transform, expected) => {
  const model = new TestModel();
  model.square(unlit(model, 1, 0, 0).setDoubleSided(isDoubleSided));
  expect(letters(await show(model, { transform } as Entity))).toBe(expected.repeat(SIDE));
});

test('only the fields that a material component is given override those of the file', async () => {
  const model = await striped(() => {});
  expect(letters(await show(model, { material: { roughness: 0.2 } }))).toBe('RRRRGGGG');
  expect(letters(await show(model, { material: { color: '#00ff00' } }))).toBe('....GGGG');
  expect(letters(await show(model, { material: { color: '#ff0000', colorTexture: false } }))).toBe('RRRRRRRR');
  expect((await show(model, { material: { opacity: 0.5 } }))[0]).toEqual(near([0.5, 0, 0], 2));
});

test('an export is valid, and looks like its source', async () => {
  const model = await striped(
    (info, { document }) => {
      const transform = document.createExtension(KHRTextureTransform).createTransform();
      info
        .setTexCoord(1)
        .setWrapS(33648)
        .setExtension('KHR_texture_transform', transform.setScale([2, 1]).setRotation(0.2));
    },
    { TEXCOORD_1: [1, 0, 0, 0, 0, 0, 1, 0] },
  );
  const data = await model.texture([200, 90, 220, 255], [60, 160, 200, 90]);
  const glass = model.document.createMaterial('glass').setAlphaMode('BLEND').setEmissiveFactor([0.2, 0, 0.1]);
  glass.setBaseColorTexture(data).setNormalTexture(data).setMetallicRoughnessTexture(data).setOcclusionTexture(data);
  const attributes = { TANGENT: Array(4).fill([0, 1, 0, 1]).flat(), COLOR_0: Array(4).fill([1, 0.5, 1, 0.5]).flat() };
  model.square(glass.setEmissiveTexture(data), attributes).setTranslation([0, 0, 1]);

  const source = await show(model, { transform: { scale: [-1, 1, 1] } });
  const src = scratch('.glb');
  await app.export(src);
  expect(await validatorIssues(src)).toEqual([]);
  expect(await rowOf([{ mesh: { src } }])).toEqual(near(source, 2));
});
