import { encodeRadiance } from '../../engine/formats/picture.js';
import type { Vec3 } from '../../engine/geometry/polygon-mesh.js';
import { seededRandom } from '../../engine/geometry/random.js';

const WIDTH = 512;
/** Towards +X, a little above the horizon. The image has the sun's glow but not its disc, which a lamp adds with shadows. */
const SUN: Vec3 = [0.97, 0.243, 0];
const LATTICE = 64;

const mix = (a: Vec3, b: Vec3, share: number): Vec3 => a.map((value, at) => value + (b[at] - value) * share) as Vec3;
const plus = (a: Vec3, b: Vec3, factor: number): Vec3 => a.map((value, at) => value + b[at] * factor) as Vec3;

function smoothStep(from: number, to: number, value: number): number {
  const share = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return share * share * (3 - 2 * share);
}

/** Smooth noise from 0 to 1, in four octaves. */
function makeNoise(): (x: number, y: number) => number {
  const values = Array.from({ length: LATTICE * LATTICE }, seededRandom(7));
  const at = (x: number, y: number): number => values[(y & (LATTICE - 1)) * LATTICE + (x & (LATTICE - 1))];
  const octave = (x: number, y: number): number => {
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const row = (line: number): number =>
      at(left, line) + (at(left + 1, line) - at(left, line)) * smoothStep(0, 1, x - left);
    return row(top) + (row(top + 1) - row(top)) * smoothStep(0, 1, y - top);
  };
  return (x, y) =>
    [1, 2, 4, 8].reduce((sum, scale) => sum + octave(x * scale + 17 * scale, y * scale) / scale, 0) / 1.875;
}

/** An evening sky with streaks of cloud, over dark ground. */
export function makeEveningSky(): Uint8Array {
  const noise = makeNoise();
  const radiance = ([x, y, z]: Vec3): Vec3 => {
    const fromSun = 1 - (x * SUN[0] + y * SUN[1] + z * SUN[2]);
    const horizon = mix([0.5, 0.44, 0.52], [2, 1.05, 0.45], Math.exp(-fromSun * 1.6));
    const clear = mix(horizon, [0.13, 0.24, 0.55], 1 - Math.exp(-Math.max(y, 0) * 3.6));
    const glowing = plus(clear, [5, 3.2, 1.5], Math.exp(-fromSun * 28));
    // A flat layer overhead, whose far parts crowd towards the horizon.
    const reach = 1 / (Math.max(y, 0) + 0.16);
    const cloud = smoothStep(0.5, 0.75, noise(x * reach * 1.5, z * reach * 0.6)) * smoothStep(0.02, 0.15, y);
    const above = mix(glowing, mix([0.62, 0.5, 0.54], [2.6, 1.4, 0.8], Math.exp(-fromSun * 2.2)), 0.8 * cloud);
    return mix([0.06, 0.05, 0.042], above, smoothStep(-0.07, 0, y));
  };
  const pixels = new Float32Array(WIDTH * WIDTH * 2);
  for (let texel = 0; texel < pixels.length / 4; texel++) {
    const longitude = (((texel % WIDTH) + 0.5) / WIDTH - 0.5) * 2 * Math.PI;
    const polar = ((Math.floor(texel / WIDTH) + 0.5) / WIDTH) * 2 * Math.PI;
    const level = Math.sin(polar);
    pixels.set(radiance([level * Math.cos(longitude), Math.cos(polar), level * Math.sin(longitude)]), texel * 4);
  }
  return encodeRadiance({ width: WIDTH, height: WIDTH / 2, pixels });
}
