import { resized, type Texture, withoutAlpha } from '../image.js';
import { within } from '../surface-material.js';
import type { MtlMap } from './statements.js';

export const ALPHA = 3;

/** How far white stands above black in a bump map, as a share of the image's size. The format leaves it open. */
const BUMP_HEIGHT = 1 / 128;
const SAMPLES = 4096;

/** The share of texels that pass a test, judged by a few that are spread over the image. */
function shareOf({ pixels }: Texture, passes: (texel: Uint8Array) => boolean): number {
  let count = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    // Steps of the golden ratio fall in with no pattern.
    const at = 4 * Math.floor((((sample * 0.618033988749895) % 1) * pixels.length) / 4);
    if (passes(pixels.subarray(at, at + 4))) count++;
  }
  return count / SAMPLES;
}

/** Exporters put both normals and heights under `bump`. Normals have unit length, lean outwards, and are not grey. */
export function holdsNormals(image: Texture): boolean {
  const isNormal = ([r, g, b]: Uint8Array): boolean =>
    b > 128 && Math.abs(Math.hypot(r - 127.5, g - 127.5, b - 127.5) / 127.5 - 1) < 0.3;
  const isGrey = ([r, g, b]: Uint8Array): boolean => Math.max(r, g, b) - Math.min(r, g, b) < 16;
  return shareOf(image, (texel) => isNormal(texel) && !isGrey(texel)) > shareOf(image, (texel) => texel[2] > 32) / 2;
}

/** Whether alpha only cuts out shapes, as it does of leaves. Their soft edges do not count. */
export function isCutOut(image: Texture): boolean {
  return shareOf(image, (texel) => texel[ALPHA] > 16 && texel[ALPHA] < 240) < 0.1;
}

export function hasAlpha({ pixels }: Texture): boolean {
  for (let at = ALPHA; at < pixels.length; at += 4) if (pixels[at] < 255) return true;
  return false;
}

/** The source's texels at the size of the target. */
export async function fitted(source: Texture, { width, height }: Texture, keepsAlpha = false): Promise<Uint8Array> {
  if (source.width === width && source.height === height) return source.pixels;
  return resized(keepsAlpha ? source : withoutAlpha(source), width, height);
}

/** Fills a channel of `target` with a map of single numbers from 0 to 1: one of its channels, or else its brightness. */
export async function fillChannel(
  target: Texture,
  into: number,
  source: Texture,
  { channel, base, gain }: Pick<MtlMap, 'channel' | 'base' | 'gain'>,
  convert: (value: number) => number = (value) => value,
): Promise<void> {
  const from = await fitted(source, target, channel === ALPHA);
  const table = new Uint8Array(256).map((_, byte) => Math.round(255 * convert(within(base + (gain * byte) / 255))));
  const { pixels } = target;
  for (let at = 0; at < pixels.length; at += 4) {
    const byte =
      channel === undefined ? (54 * from[at] + 183 * from[at + 1] + 19 * from[at + 2]) >> 8 : from[at + channel];
    pixels[at + into] = table[byte];
  }
}

/** Turns the heights in an image's alpha into a normal map, with green pointing up the image. */
export function heightsToNormals({ width, height, pixels }: Texture, wraps: boolean): void {
  const inside = (at: number, size: number): number => (wraps ? (at + size) % size : within(at, size - 1));
  const level = (x: number, y: number): number => pixels[4 * (inside(y, height) * width + inside(x, width)) + ALPHA];
  const steepness = (BUMP_HEIGHT * Math.sqrt(width * height)) / (2 * 255);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const right = (level(x - 1, y) - level(x + 1, y)) * steepness;
      const up = (level(x, y + 1) - level(x, y - 1)) * steepness;
      const scale = 127.5 / Math.sqrt(right * right + up * up + 1);
      pixels[at] = 128 + right * scale;
      pixels[at + 1] = 128 + up * scale;
      pixels[at + 2] = 128 + scale;
    }
  }
  for (let at = ALPHA; at < pixels.length; at += 4) pixels[at] = 255;
}
