import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/toolkit.js';
import { defaultLevel } from '../../plugins/volumes/isosurface/default-level.js';
import { extractSurface } from '../../plugins/volumes/isosurface/extract.js';
import { Field } from '../../plugins/volumes/isosurface/field.js';
import { LevelSet } from '../../plugins/volumes/isosurface/level-set.js';
import { smoothed } from '../../plugins/volumes/isosurface/smooth.js';
import { gridMatrix } from '../../plugins/volumes/scans/volume.js';
import { casesSource } from '../../scripts/marching-cubes/derive.js';
import { measure, sampled } from './helpers.js';

const fieldOf = (size, value, { Samples = Float32Array, spacing = [1, 1, 1], slope = 1, intercept = 0 } = {}) =>
  new Field({
    dimensions: size,
    samples: sampled(size, value, Samples),
    slope,
    intercept,
    indexToPhysical: gridMatrix(spacing),
  });

function extracted(field, level, inside = 'above', cap = false) {
  const { positions, cornerVertices } = extractSurface(new LevelSet('', '', field, level, inside, cap));
  return { positions, ...measure(positions, cornerVertices) };
}

const ball = (x, y, z) => Math.hypot(x - 19.3, y - 19.6, z - 19.1) - 16;
const BALL = { area: 4 * Math.PI * 16 ** 2, volume: (4 / 3) * Math.PI * 16 ** 3 };

test('the case table is what its script derives; if not, run `npm run cases`', () => {
  expect(readFileSync('plugins/volumes/isosurface/cases.ts', 'utf8')).toBe(casesSource());
});

test.each([0, 1, 2])('every pair of cells along axis %i, capped, is closed, manifold and faces outward', (axis) => {
  const size = [2, 2, 2].map((side, each) => side + +(each === axis));
  const wrong = Array.from({ length: 4095 }, (_, index) => index + 1).filter((signs) => {
    const field = fieldOf(size, (x, y, z) => (signs >> (x + size[0] * (y + size[1] * z))) & 1);
    const { open, doubled, volume } = extracted(field, 0.5, 'above', true);
    return open.length > 0 || doubled > 0 || !(volume > 0);
  });
  expect(wrong).toEqual([]);
});

test.each([
  ['a distance field', fieldOf([40, 40, 40], ball), 0, 'below'],
  ['a mirrored grid', fieldOf([40, 40, 40], ball, { spacing: [1, -1, 1] }), 0, 'below'],
  [
    'a negative slope',
    fieldOf([40, 40, 40], (...p) => 100 * ball(...p), { Samples: Int16Array, slope: -2, intercept: 7 }),
    7,
    'above',
  ],
])('a ball from %s has its area and volume', (_, field, level, inside) => {
  const { area, volume, open } = extracted(field, level, inside);
  expect(open).toEqual([]);
  expect(Math.abs(area / BALL.area - 1)).toBeLessThan(0.01);
  expect(Math.abs(volume / BALL.volume - 1)).toBeLessThan(0.01);
});

test('vertices are welded across many layers of chunks, with missing and infinite samples among them', () => {
  const random = seededRandom(3);
  const odd = [Number.NaN, Infinity, -Infinity];
  const field = fieldOf([6, 19, 70], () => (random() < 0.1 ? odd[Math.floor(3 * random())] : random()));
  const { open, doubled, positions } = extracted(field, 0.5, 'below', true);
  expect([open.length, doubled]).toEqual([0, 0]);
  expect(positions.every(Number.isFinite)).toBe(true);
});

test('a cap lies on the border', () => {
  const { area, volume } = extracted(
    fieldOf([17, 16, 33], (x) => x, { spacing: [1, 2, 3] }),
    6.5,
    'above',
    true,
  );
  expect(volume / (9.5 * 30 * 96)).toBeCloseTo(1, 2);
  expect(area / (2 * (9.5 * 30 + 9.5 * 96 + 30 * 96))).toBeCloseTo(1, 2);
});

test("smoothing takes the steps out of a mask's area", () => {
  const mask = fieldOf([40, 40, 40], (...p) => +(ball(...p) < 0), { Samples: Uint8Array });
  expect(extracted(mask, 0.5).area / BALL.area).toBeGreaterThan(1.07);
  expect(Math.abs(extracted(smoothed(mask, 1), 0.5).area / BALL.area - 1)).toBeLessThan(0.015);
});

test('the default level is 0 in a distance field, the middle of a mask, and between air and tissue in a padded CT', () => {
  const random = seededRandom(1);
  const size = [40, 40, 40];
  expect(defaultLevel(fieldOf(size, ball), 'above')).toBe(0);
  expect(
    defaultLevel(
      fieldOf(size, (...p) => 200 * +(ball(...p) < 0), { Samples: Uint8Array }),
      'above',
    ),
  ).toBe(100);
  const scan = (x, y, z) => {
    if (Math.hypot(x - 20, y - 20) > 20) return -3024;
    return x + y + z === 60 && x === y ? 30000 : (ball(x, y, z) < 0 ? 40 : -1000) + 60 * random();
  };
  const level = defaultLevel(fieldOf(size, scan, { Samples: Int16Array }), 'above');
  expect(level).toBeGreaterThan(-700);
  expect(level).toBeLessThan(-200);
});
