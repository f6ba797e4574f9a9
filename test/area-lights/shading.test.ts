import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AreaLight, Transform } from '../../index.js';
import { cameraAt, capture, pixelAt, useApp, useScratch } from '../helpers/gpu.js';
import {
  bezierCircle,
  flattened,
  floor,
  litFloor,
  meanError,
  mirrored,
  monteCarlo,
  polygonFormFactor,
  rectangle,
  star,
  WHITE_LAMBERT,
} from './reference.js';

const app = useApp();
const scratch = useScratch();

const OVERHEAD = { position: [0, 1.5, 0], rotation: [-90, 0, 0] };
/** Half below the floor, and leaning. */
const SUNK = { position: [0.2, 0.1, 1], rotation: [-20, 10, 30] };
const DARK = { ambient: 0, background: '#000000' };

/** The worst pixel's error, as a share of its own truth; or of a hundredth of the brightest, if it is fainter. */
function worstError(seen, truthAt) {
  const truths = seen.map(truthAt);
  const faintest = Math.max(...truths) / 100;
  expect(faintest).toBeGreaterThan(0);
  return Math.max(...seen.map(({ color }, at) => Math.abs(color[0] - truths[at]) / Math.max(truths[at], faintest)));
}

/** Against Lambert's formula for the rings, of which all but the first are holes. */
async function diffuseError(transform, areaLight, rings, options) {
  const { seen, inWorld, matrix } = await litFloor(app, { transform, areaLight }, options);
  const [inverse, corners] = [matrix.clone().invert(), rings.map(inWorld)];
  return worstError(seen, ({ point }) =>
    areaLight.twoSided || point.clone().applyMatrix4(inverse).z < 0
      ? corners.reduce((sum, ring, index) => sum + (index ? -1 : 1) * polygonFormFactor(ring, point), 0)
      : 0,
  );
}

describe('diffuse light', () => {
  test.each([
    ['a square', OVERHEAD, rectangle(2)],
    ['a clockwise star', OVERHEAD, star(5, 0.4, 1)],
    ['an anticlockwise star', OVERHEAD, star(5, 0.4, 1).reverse()],
    ['a square that the horizon cuts', SUNK, rectangle(2)],
    ['a star that the horizon cuts many times', { ...SUNK, position: [0, -0.5, 1] }, star(14, 0.4, 1.5)],
    ['a mirrored and stretched star', { ...SUNK, scale: [-2, 0.5, 1] }, star(5, 0.4, 1)],
    ['a square mirrored along its normal', { ...SUNK, scale: [1, 1, -3] }, rectangle(2)],
  ])('from %s is within 2% of the form factor', async (_, transform, polygon) => {
    expect(await diffuseError(transform, { polygon }, [polygon])).toBeLessThan(0.02);
  });

  test('from both sides of any star with a hole, in any pose, is within 2% of the form factor', async () => {
    const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
    const transforms = fc.record({
      position: fc.tuple(between(-1, 1), between(0.1, 2), between(-1, 1)),
      rotation: fc.tuple(between(-180, 180), between(-180, 180), between(-180, 180)),
      scale: fc.tuple(between(0.3, 2), between(-2, -0.3), between(0.3, 2)),
    });
    await fc.assert(
      fc.asyncProperty(transforms, fc.integer({ min: 3, max: 12 }), async (transform, points) => {
        const [polygon, hole] = [star(points, 0.6, 1), star(3, 0.1, 0.4)];
        const areaLight = { polygon, holes: [hole], twoSided: true };
        expect(await diffuseError(transform, areaLight, [polygon, hole])).toBeLessThan(0.02);
      }),
      { seed: 4, numRuns: 25 },
    );
  });

  test.each([0.05, 1, 8])('from a Bézier circle of radius %d is within 2% of that of a disc', async (radius) => {
    const { seen } = await litFloor(app, { transform: OVERHEAD, areaLight: { bezier: bezierCircle(radius) } });
    const disc = ({ point }) => {
      const [away, sum] = [point.lengthSq(), 1.5 ** 2 + point.lengthSq()];
      return (1 - (sum - radius ** 2) / Math.sqrt((sum + radius ** 2) ** 2 - 4 * radius ** 2 * away)) / 2;
    };
    expect(worstError(seen, disc)).toBeLessThan(0.02);
  });

  test.each([0.1, -0.7])('from a thin Bézier ring at height %d is cut by the horizon', async (height) => {
    const [bezier, hole] = [bezierCircle(1), bezierCircle(0.9, [0.05, 0])];
    const transform = { ...SUNK, position: [0.2, height, 1] };
    const rings = [flattened(bezier), flattened(hole)];
    expect(await diffuseError(transform, { bezier, holes: [hole] }, rings)).toBeLessThan(0.02);
  });

  test.each([1e-3, 1e4])('is the same in a scene of size %d', async (size) => {
    const transform = { ...SUNK, position: SUNK.position.map((value) => value * size), scale: size };
    const bezier = bezierCircle(1);
    const options = { eye: [0.3 * size, 9 * size, 4 * size], near: size / 10 };
    expect(await diffuseError(transform, { bezier }, [flattened(bezier)], options)).toBeLessThan(0.02);
  });

  test('from a millimetre at 30 m keeps its precision', async () => {
    const [polygon, transform] = [rectangle(0.001), { position: [3, 20, 20], lookAt: [0, 0, 0] }];
    const { seen, inWorld } = await litFloor(app, { transform, areaLight: { polygon, intensity: 1e9 } });
    expect(worstError(seen, ({ point }) => 1e9 * polygonFormFactor(inWorld(polygon), point))).toBeLessThan(0.02);
  });

  test('from lights with so many edges that they take several draws is their sum', async () => {
    // Long thin rays, seen from close by, cannot be simplified.
    const polygon = star(1500, 0.3, 4);
    const light = { transform: { ...OVERHEAD, position: [0, 0.5, 0] }, areaLight: { polygon } };
    const { seen, inWorld } = await litFloor(app, Array(30).fill(light), { side: 5, fov: 10 });
    const corners = inWorld(polygon);
    expect(worstError(seen, ({ point }) => 30 * polygonFormFactor(corners, point))).toBeLessThan(0.02);
  });

  test('is radiance times colour times albedo, and follows changes', async () => {
    const light = { name: 'light', transform: OVERHEAD, areaLight: { polygon: rectangle(3), visible: false } };
    await app.loadScene({
      environment: DARK,
      entities: [cameraAt([0, 1, 1]), floor({ ...WHITE_LAMBERT, color: [1, 0.5, 1] }), light],
    });
    const center = async () => pixelAt(await app.capture({ hdr: true, size: [9, 9] }), 4, 4);
    // Beneath the middle of a square that is twice as wide as it is high.
    const share = (4 / Math.PI) * Math.SQRT1_2 * Math.atan(Math.SQRT1_2);
    app.world.set(app.find('light'), AreaLight, { color: [1, 1, 0.25], intensity: 2 });
    expect(await center()).toEqual([2, 1, 0.5].map((value) => expect.closeTo(value * share, 1.8)));
    app.world.set(app.find('light'), Transform, { rotation: [90, 0, 0] });
    expect(await center()).toEqual([0, 0, 0]);
  });
});

describe('glossy light', () => {
  const metal = (roughness) => ({ color: [1, 1, 1], metallic: 1, roughness });
  const black = (roughness) => ({ color: [0, 0, 0], roughness });
  /** The G-buffer holds this shininess exactly. */
  const phong = { color: [0, 0, 0], model: 'phong', shininess: 2 ** ((139 / 255) * 11) };
  const MANUAL = readFileSync(new URL('../../docs/area-lights.md', import.meta.url), 'utf8').split('\n');
  const MATERIALS = {
    'Metal, roughness 0': metal(0),
    'Metal, 0.2': metal(0.2),
    'Metal, 0.4': metal(0.4),
    'Metal, 0.6': metal(0.6),
    'Metal, 1': metal(1),
    'Black dielectric, 0.2': black(0.2),
    'Black dielectric, 0.4': black(0.4),
    'Black dielectric, 0.8': black(0.8),
    'Black Phong, shininess 64': phong,
  };

  test.each(Object.keys(MATERIALS))('on "%s" differs from a Monte Carlo integral as the manual says', async (name) => {
    const errors = [];
    for (const side of [0.4, 2]) {
      for (const angle of [0, 45, 70, 85]) {
        const { seen, matrix } = await mirrored(app, MATERIALS[name], angle, { polygon: rectangle(side) }, 11);
        errors.push(100 * meanError(seen, (pixel) => monteCarlo(MATERIALS[name], pixel, matrix, side)));
      }
    }
    const row = MANUAL.find((line) => line.startsWith(`| ${name} |`));
    const stated = row.split('|').slice(2, -1).map(Number);
    expect(errors).toEqual(stated.map((figure) => expect.closeTo(figure, 0)));
    expect(Math.max(...errors)).toBeLessThan(20);
  });

  test.each([0, 0.2, 0.6])('from a Bézier ring at roughness %d is near the Monte Carlo integral', async (roughness) => {
    const areaLight = { bezier: bezierCircle(1), holes: [bezierCircle(0.6)] };
    const { seen, matrix } = await mirrored(app, metal(roughness), 45, areaLight);
    const ring = (x, y) => +(Math.hypot(x, y) < 1 && Math.hypot(x, y) > 0.6);
    expect(meanError(seen, (pixel) => monteCarlo(metal(roughness), pixel, matrix, 2, ring))).toBeLessThan(0.05);
  });

  test('does not come from below the horizon', async () => {
    const light = {
      transform: { position: [0, -1.01, -3], rotation: [0, 180, 0] },
      areaLight: { polygon: rectangle(2), intensity: 1000 },
    };
    const { seen } = await litFloor(app, light, { material: metal(0.7), eye: [0, 0.5, 3] });
    expect(Math.max(...seen.flatMap(({ color }) => color))).toBe(0);
  });

  describe('of a textured lamp', () => {
    const texture = () => scratch.image('quarters.png', 64, 64, (x, y) => [x < 32 ? 255 : 0, y < 32 ? 255 : 0, 255]);
    /** Seen from the front, the image's left lies along +X. */
    const channels = [(x) => +(x > 0), (_, y) => +(y > 0), () => 1];

    test.each([
      ['a mirror', metal(0), 0.01],
      ['glossy metal', metal(0.2), 0.04],
      ['rough metal', metal(0.6), 0.06],
      ['satin metal', metal(0.4), 0.09],
      ['satin metal at a grazing angle', metal(0.4), 0.36, 75],
      ['paint', { color: [1, 1, 1], roughness: 0.8 }, 0.06],
    ])('on %s has the colours of the Monte Carlo integral', async (_, material, most, angle = 45) => {
      const { seen, matrix } = await mirrored(
        app,
        material,
        angle,
        { polygon: rectangle(2), texture: await texture() },
        14,
      );
      for (const [channel, radianceAt] of channels.entries()) {
        const error = meanError(seen, (pixel) => monteCarlo(material, pixel, matrix, 2, radianceAt), channel);
        expect(error).toBeLessThan(most);
      }
    });

    test('takes no colour from outside the outline', async () => {
      const isInside = (x, y) => Math.hypot(x - 31.5, y - 31.5) < 33;
      const texture = await scratch.image('disc.png', 64, 64, (x, y) => (isInside(x, y) ? [255, 0, 0] : [0, 255, 0]));
      const { seen } = await litFloor(app, { transform: OVERHEAD, areaLight: { bezier: bezierCircle(1), texture } });
      expect(Math.max(...seen.map(({ color: [red, green] }) => green / red))).toBeLessThan(0.01);
    });
  });
});

describe('a wall between a light and a floor', () => {
  const wall = { transform: { position: [0, 1, 1], rotation: [90, 0, 0] }, ...floor({}, 2) };
  const light = (shadows) => ({ transform: { position: [0, 1, 3] }, areaLight: { shadows } });
  const behind = async (entities) => {
    const picture = await capture(
      app,
      [cameraAt([0, 2, -2]), floor(WHITE_LAMBERT, 10), ...entities],
      { hdr: true },
      DARK,
    );
    return pixelAt(picture, 160, 120)[0];
  };

  test('darkens the floor, unless `shadows` is false', async () => {
    const open = await behind([light(true)]);
    expect(open).toBeGreaterThan(0.05);
    expect(await behind([light(false)])).toBe(open);
    expect(await behind([light(false), wall])).toBe(open);
    expect(await behind([light(true), wall])).toBeLessThan(open / 100);
  });

  test('hides only that light, among others of either kind', async () => {
    const others = [
      { light: { intensity: 0 } },
      { transform: { position: [0, 1, -3], rotation: [0, 180, 0] }, areaLight: {} },
    ];
    expect((await behind([light(true), wall, ...others])) / (await behind(others))).toBeCloseTo(1, 1.7);
  });
});

test('a see-through floor is lit as much as it is opaque', async () => {
  const center = async (opacity) => {
    const entities = [
      cameraAt([0, 1, 1]),
      floor({ ...WHITE_LAMBERT, opacity }, 10),
      { transform: OVERHEAD, areaLight: {} },
    ];
    return pixelAt(await capture(app, entities, { hdr: true, size: [31, 31] }, DARK), 15, 15)[0];
  };
  expect((await center(0.4)) / (await center(1))).toBeCloseTo(0.4, 2);
});

describe('no pixel is NaN, negative or a speck', () => {
  const SHAPES = { square: { polygon: rectangle(2) }, disc: { bezier: bezierCircle(1) } };
  const MATERIALS = [0, 0.3, 1].flatMap((roughness) => [
    { color: [1, 1, 1], metallic: 1, roughness },
    { color: [1, 1, 1], roughness },
    { color: [1, 1, 1], model: 'phong', shininess: 2048 ** (1 - roughness) },
  ]);
  const UPRIGHT = { position: [0, 0.5, 0], rotation: [0, 90, 0] };

  /** Pixels far darker or brighter than all eight of their neighbours. */
  function specks({ pixels, width, height }) {
    const found = [];
    for (let y = 1; y < height - 1; y++) {
      for (let x = 1; x < width - 1; x++) {
        const around = [0, 1, 2, 3, 5, 6, 7, 8].map(
          (at) => pixels[4 * ((y + Math.floor(at / 3) - 1) * width + x + (at % 3) - 1)],
        );
        const own = pixels[4 * (y * width + x)];
        if (own < Math.min(...around) / 2 - 1e-4 || own > Math.max(...around) * 2 + 1e-4) found.push([x, y, own]);
      }
    }
    return found;
  }

  test.each([
    ['head-on', cameraAt([0, 1, 0], [0, 0, 0], { fov: 120 }), OVERHEAD],
    ['at a grazing angle', cameraAt([0, 0.002, 4], [0, 0, 0], { fov: 1, near: 0.01 }), { position: [0, 0, -3] }],
    ["from within the light's plane", cameraAt([0, 2, 3]), UPRIGHT],
    ['beneath a light that nearly touches', cameraAt([0, 2, 3]), { ...OVERHEAD, position: [0, 0.004, 0] }],
  ])('%s', async (_, camera, transform) => {
    for (const material of MATERIALS) {
      for (const shape of Object.values(SHAPES)) {
        const areaLight = { ...shape, intensity: 1, twoSided: true, visible: false, shadows: false };
        const entities = [camera, floor(material, 20), { transform, areaLight }];
        const picture = await capture(app, entities, { hdr: true, size: [61, 61] }, DARK);
        const brightest = material.model === 'phong' ? 3 : 2;
        expect(picture.pixels.filter((value) => !(value >= 0 && value < brightest))).toHaveLength(0);
        expect(picture.pixels.some((value, at) => at % 4 === 0 && value > 0)).toBe(true);
        expect(specks(picture), JSON.stringify(material)).toEqual([]);
      }
    }
  });

  test("where a floor crosses a two-sided light's plane", async () => {
    const areaLight = { ...SHAPES.square, twoSided: true, intensity: 1, visible: false, shadows: false };
    const entities = [cameraAt([0, 2, 3]), floor(WHITE_LAMBERT, 20), { transform: UPRIGHT, areaLight }];
    const picture = await capture(app, entities, { hdr: true, size: [61, 61] }, DARK);
    for (let y = 24; y < 38; y++) expect(pixelAt(picture, 30, y)[0]).toBeCloseTo(0.5, 1.7);
  });

  test("in the light's own plane, which gets nothing", async () => {
    const lights = [
      { transform: { rotation: [90, 0, 0] }, areaLight: { ...SHAPES.disc, twoSided: true, visible: false } },
    ];
    const tilted = { transform: { rotation: [17, 5, 23] }, ...floor({ roughness: 0.2 }, 20), children: lights };
    const { pixels } = await capture(app, [cameraAt([1, 2, 3]), tilted], { hdr: true }, DARK);
    expect(pixels.filter((value, at) => at % 4 < 3 && value !== 0)).toHaveLength(0);
  });

  test.each([[0], [[0, 1, 1]]])('with a light of scale %j', async (scale) => {
    const entities = [cameraAt([1, 2, 3]), floor({}), { transform: { ...OVERHEAD, scale }, areaLight: {} }];
    const { pixels } = await capture(app, entities, { hdr: true, size: [40, 30] }, DARK);
    expect(pixels.filter((value, at) => at % 4 < 3 && value !== 0)).toHaveLength(0);
  });
});
