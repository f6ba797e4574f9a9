import { readFileSync } from 'node:fs';
import { FloatType } from 'three';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { expect, test } from 'vitest';
import { decodeRadiance } from '../../engine/formats/radiance.js';
import { dataPath, testData } from '../helpers/data.js';

const file = (size, body, header = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe') =>
  Buffer.concat([Buffer.from(`${header}\n\n${size}\n`), Uint8Array.from(body)]);
/** With this exponent, a mantissa is its own value. */
const flat = (...reds) => reds.flatMap((red) => [red, 0, 0, 136]);
const redsOf = (bytes) => [...decodeRadiance(bytes, 'a.hdr').pixels.filter((_, at) => at % 3 === 0)];
const CHANNEL_RUNS = [2, 2, 0, 8, 3, 1, 2, 3, 133, 9, 136, 0, 136, 0, 136, 136];

test.each([
  ['-Y 2 +X 3', [1, 2, 3, 4, 5, 6]],
  ['+Y 2 +X 3', [4, 5, 6, 1, 2, 3]],
  ['-Y 2 -X 3', [3, 2, 1, 6, 5, 4]],
  ['+X 3 -Y 2', [1, 4, 2, 5, 3, 6]],
  ['-X 3 +Y 2', [6, 3, 5, 2, 4, 1]],
])('reads the orientation %s', (size, reds) => {
  expect(decodeRadiance(file(size, flat(...reds)), 'a.hdr')).toMatchObject({ width: 3, height: 2 });
  expect(redsOf(file(size, flat(...reds)))).toEqual([1, 2, 3, 4, 5, 6]);
});

test('reads both forms of runs', () => {
  expect(redsOf(file('-Y 1 +X 8', CHANNEL_RUNS))).toEqual([1, 2, 3, 9, 9, 9, 9, 9]);
  const pixelRuns = [...flat(7), 1, 1, 1, 2, 1, 1, 1, 1, ...flat(5), 1, 1, 1, 1];
  expect(redsOf(file('-Y 1 +X 261', pixelRuns))).toEqual([...Array(259).fill(7), 5, 5]);
});

test('takes the other magic, and undoes every EXPOSURE', () => {
  expect(redsOf(file('-Y 1 +X 1', flat(80), '#?RGBE\nEXPOSURE=2\n# note\nEXPOSURE= 4e0'))).toEqual([10]);
});

test.each([
  ['not a Radiance', Buffer.from('P6 1 1 255\n')],
  ['FORMAT', file('-Y 1 +X 1', flat(1), '#?RADIANCE\nFORMAT=32-bit_rle_xyze')],
  ['EXPOSURE', file('-Y 1 +X 1', flat(1), '#?RADIANCE\nEXPOSURE=0')],
  ['a size such as', file('-Y 1 +Y 1', flat(1))],
  ['no pixels', file('-Y 0 +X 1', [])],
  ['too large', file('-Y 99999999 +X 99999999', [])],
  ['scanline 2 of 2 is cut off', file('-Y 2 +X 1', flat(1))],
  ['wrong length', file('-Y 1 +X 9', CHANNEL_RUNS)],
  ['does not fit', file('-Y 1 +X 8', [2, 2, 0, 8, 137, 1])],
  ['does not fit', file('-Y 1 +X 8', [2, 2, 0, 8, 0, 1])],
  ['does not fit', file('-Y 1 +X 2', [1, 1, 1, 2])],
  ['does not fit', file('-Y 1 +X 2', [...flat(1), 1, 1, 1, 2])],
])('refuses a file: %s', (cause, bytes) => {
  expect(() => decodeRadiance(bytes, 'a.hdr')).toThrow(new RegExp(`^a\\.hdr: .*${cause}`));
});

test('refuses a file that is cut off anywhere', () => {
  const whole = file('-Y 2 +X 8', [...CHANNEL_RUNS, ...CHANNEL_RUNS]);
  for (let length = 0; length < whole.length; length++) {
    expect(() => decodeRadiance(whole.subarray(0, length), 'a.hdr')).toThrow(/not a Radiance|ends within|cut off/);
  }
});

test.skipIf(!testData).each(['studio_small_03_1k', 'venice_sunset_1k'])('agrees with three.js on %s', (name) => {
  const bytes = new Uint8Array(readFileSync(dataPath(`hdr/${name}.hdr`)));
  const { data, width, height } = new HDRLoader().setDataType(FloatType).parse(bytes.buffer);
  const image = decodeRadiance(bytes, name);
  expect([image.width, image.height]).toEqual([width, height]);
  // three.js divides mantissas by 255, where the format has 256.
  const theirs = (at) => (data[Math.floor(at / 3) * 4 + (at % 3)] * 255) / 256;
  expect(image.pixels.findIndex((value, at) => Math.abs(value - theirs(at)) > value * 1e-6)).toBe(-1);
});
