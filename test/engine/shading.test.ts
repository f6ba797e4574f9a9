import { readFileSync } from 'node:fs';
import { FloatType } from 'three';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { describe, expect, test } from 'vitest';
import { VIEWS } from '../../engine/render/layout.js';
import { savePicture } from '../../index.js';
import { cameraAt, capture, covered, differingPixels, pixelAt, useApp, useScratch } from '../helpers/gpu.js';
import { range, sum } from '../helpers/meshes.js';

/** An odd size puts a pixel's centre on the camera's axis. */
const app = useApp({ size: [101, 101] });
const scratch = useScratch();

const floor = (material, mesh = {}) => ({
  mesh: { primitive: { type: 'plane', size: 2, segments: 1 }, ...mesh },
  material,
});
const lamp = (position, light) => ({ transform: { position, lookAt: [0, 0, 0] }, light });
const ABOVE = cameraAt([0, 4, 0]);
const centerOf = async (entities, environment = { ambient: 0 }) =>
  pixelAt(await capture(app, entities, { hdr: true }, environment), 50, 50);
const within = (expected, share = 0.01) =>
  expected.map((value) => expect.toSatisfy((actual) => Math.abs(actual - value) <= value * share));

describe('light', () => {
  const LAMBERT = { color: [0.8, 0.5, 0.2], specular: 0 };

  test.each([
    [{ type: 'directional', intensity: 3 }, 3 * 0.8],
    [{ type: 'point', intensity: 50 }, (50 / 25) * 0.8],
    [{ type: 'spot', intensity: 50, innerAngle: 10, outerAngle: 20 }, (50 / 25) * 0.8],
  ])('%j gives Lambert radiance', async (light, illuminance) => {
    expect(await centerOf([ABOVE, floor(LAMBERT), lamp([3, 4, 0], light)])).toEqual(
      within(LAMBERT.color.map((albedo) => (albedo * illuminance) / Math.PI)),
    );
  });

  test('a spot gives nothing beyond its outer angle', async () => {
    const picture = await capture(
      app,
      [ABOVE, floor(LAMBERT), lamp([0, 2, 0], { type: 'spot', outerAngle: 15 })],
      { hdr: true },
      { ambient: 0 },
    );
    expect([pixelAt(picture, 60, 50)[0] > 0, pixelAt(picture, 70, 50)]).toEqual([true, [0, 0, 0]]);
  });

  test('a metal seen and lit head-on reflects its colour over 4π·roughness⁴', async () => {
    const metal = { color: [1, 0.5, 0.25], metallic: 1, roughness: 0.6 };
    expect(await centerOf([ABOVE, floor(metal), lamp([0, 1, 0], {})])).toEqual(
      within(metal.color.map((f0) => f0 / (4 * Math.PI * 0.6 ** 4))),
    );
  });

  test('Blinn-Phong sums its three terms', async () => {
    const phong = { model: 'phong', color: '#ffffff', ambient: 0.2, diffuse: 0.5, specular: 0.4, shininess: 16 };
    const expected = 0.2 + (0.5 * 0.8 + 0.4 * Math.sqrt(0.9) ** 16) / Math.PI;
    expect(await centerOf([ABOVE, floor(phong), lamp([3, 4, 0], {})], {})).toEqual(
      within([expected, expected, expected]),
    );
  });

  test('a surface is lit on the side that is seen, mirrored or not', async () => {
    for (const [y, scale] of [
      [4, [-1, 1, 1]],
      [-4, 1],
      [-4, [1, 1, -1]],
    ]) {
      const [red] = await centerOf([
        cameraAt([0, y, 0]),
        { ...floor(LAMBERT), transform: { scale } },
        lamp([0, y, 0], {}),
      ]);
      expect(red).toBeCloseTo(0.8 / Math.PI, 2);
    }
  });

  test('the sky lights metal in proportion to `ambient`', async () => {
    const scene = [ABOVE, floor({ metallic: 1 }), lamp([0, 1, 0], { intensity: 0 })];
    const once = await centerOf(scene, { ambient: 1 });
    expect(once[0]).toBeGreaterThan(0.05);
    expect(await centerOf(scene, { ambient: 2 })).toEqual(within(once.map((value) => 2 * value)));
  });

  test('.hdr holds linear light before exposure, and three.js reads it', async () => {
    const scene = [ABOVE, floor({ color: '#000000', specular: 0, emissive: [40, 30, 20] })];
    await savePicture(
      await capture(app, scene, { hdr: true }, { exposure: 9, background: [0.5, 0.25, 0.5] }),
      scratch.path('a.hdr'),
    );
    const { data, width } = new HDRLoader()
      .setDataType(FloatType)
      .parse(new Uint8Array(readFileSync(scratch.path('a.hdr'))).buffer);
    expect(pixelAt({ pixels: data, width }, 50, 50)).toEqual(within([40, 30, 20]));
    expect(pixelAt({ pixels: data, width }, 0, 0)).toEqual(within([0.5, 0.25, 0.5]));
  });
});

describe('pictures', () => {
  test.each([1, 8, 64])('with %i samples the background keeps its colour', async (samples) => {
    expect(
      pixelAt(await capture(app, [ABOVE, floor({})], { samples }, { background: '#1b7ef4', exposure: 3 }), 0, 0),
    ).toEqual([0x1b, 0x7e, 0xf4]);
  });

  test('anti-aliasing gives the true area, and the mask never has any', async () => {
    const square = {
      ...floor({ color: '#000000', specular: 0, emissive: '#ffffff' }),
      transform: { rotation: [0, 1, 0], scale: 0.3 },
    };
    const { pixels } = await capture(app, [ABOVE, square], { hdr: true, samples: 16 }, { background: '#000000' });
    const side = (0.6 / 4 / Math.tan(Math.PI / 9)) * 50.5;
    expect(sum(pixels.filter((_, at) => at % 4 === 0)) / side ** 2).toBeCloseTo(1, 2);
    expect(new Set((await app.capture({ view: 'mask', samples: 16 })).pixels)).toEqual(new Set([0, 255]));
  });

  test('every view differs from the others, and shows both meshes and elements', async () => {
    await app.loadScene({
      entities: [
        cameraAt([0, 2, 2]),
        { ...floor({}), resurface: { scale: 0.2, resolution: 32, lod: { pixelError: 0.02 } } },
      ],
    });
    const pictures = [];
    for (const view of VIEWS) pictures.push(await app.capture({ view }));
    for (const [index, picture] of pictures.entries()) {
      expect(pictures.filter((other) => differingPixels(picture, other) < 100)).toEqual([pictures[index]]);
    }
    expect(pixelAt(pictures[VIEWS.indexOf('normals')], 50, 50)).toEqual(within([127.5, 255, 127.5]));
    const ids = pictures[VIEWS.indexOf('id')];
    expect(new Set(range(101 * 101).map((at) => String(pixelAt(ids, at, 0)))).size).toBe(5 + 1 + 1);
  });

  test('a wireframe shows the edges of polygons, and no diagonal', async () => {
    const picture = await capture(app, [ABOVE, floor({}, { wireframe: true })], { view: 'mask' });
    expect(covered(picture) / (4 * 69)).toSatisfy((width) => width > 0.9 && width < 2.1);
    expect(pixelAt(picture, 50, 50)).toEqual([0, 0, 0]);
  });

  test('a concave face covers only itself', async () => {
    const src = scratch.write('l.obj', 'v 1 0 0\nv 0 0 0\nv 0 0 -1\nv -1 0 -1\nv -1 0 1\nv 1 0 1\nf 1 2 3 4 5 6\n');
    const whole = covered(await capture(app, [ABOVE, floor({})], { view: 'mask' }));
    expect(covered(await capture(app, [ABOVE, { mesh: { src } }], { view: 'mask' })) / whole).toBeCloseTo(0.75, 1);
  });

  test("an OBJ's texture has v = 0 at its bottom", async () => {
    const colorTexture = await scratch.image('halves.png', 8, 8, (_, y) => (y < 4 ? [255, 0, 0] : [0, 0, 255]));
    const picture = await capture(app, [ABOVE, floor({ color: '#ffffff', specular: 0, colorTexture })]);
    expect([pixelAt(picture, 50, 33), pixelAt(picture, 50, 67)].map(([red, , blue]) => red > blue)).toEqual([
      true,
      false,
    ]);
  });

  test.each([1e-4, 1, 1e5])('a scene of size %d with no camera is framed', async (scale) => {
    const entity = {
      transform: { scale, position: [50 * scale, 0, 0] },
      mesh: { primitive: 'box' },
      resurface: { element: 'cone', scale: 0.2 },
    };
    const picture = await capture(app, [entity], { view: 'mask' });
    expect(covered(picture) / 101 ** 2).toBeGreaterThan(0.12);
    expect(
      sum(
        range(101).flatMap((at) =>
          [
            [at, 0],
            [at, 100],
            [0, at],
            [100, at],
          ].map(([x, y]) => pixelAt(picture, x, y)[0]),
        ),
      ),
    ).toBe(0);
  });
});
