import sharp from 'sharp';

type Color = [number, number, number];

/** `paint` gives the sRGB bytes at (u, v), with v = 0 at the bottom. */
function painted(width: number, height: number, paint: (u: number, v: number) => Color): Promise<Uint8Array> {
  const pixels = new Uint8ClampedArray(width * height * 3);
  for (let at = 0; at < width * height; at++) {
    pixels.set(paint(((at % width) + 0.5) / width, 1 - (Math.floor(at / width) + 0.5) / height), at * 3);
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer();
}

const mix = (a: Color, b: Color, share: number): Color =>
  a.map((value, index) => value + (b[index] - value) * Math.min(Math.max(share, 0), 1)) as Color;

/** Bands that wind round a torus, in the default palette's colours. */
export function makeBands(): Promise<Uint8Array> {
  return painted(256, 128, (u, v) => {
    const phase = (5 * u + 2 * v) % 1;
    if (phase < 0.36) return [0, 0, 255];
    return phase > 0.52 && phase < 0.84 ? [143, 0, 255] : [0, 255, 0];
  });
}

/** A dark back with diamonds, fading to green flanks. u runs from snout to tail, and v = 0 is the spine. */
export function makeSerpentSkin(): Promise<Uint8Array> {
  return painted(512, 64, (u, v) => {
    const fromBack = Math.min(v, 1 - v) * 2;
    const flank = mix([14, 86, 104], [96, 190, 120], fromBack * 1.7);
    const diamond = Math.abs(((u * 24) % 1) - 0.5) * 2 + fromBack * 2.4;
    return mix(flank, [16, 30, 74], u < 0.08 ? 0 : (0.95 - diamond) * 5);
  });
}

/** White in the middle and black at the rim of a disc, so that ground can fade into the dark. */
export function makeVignette(): Promise<Uint8Array> {
  return painted(128, 128, (u, v) => mix([255, 255, 255], [0, 0, 0], (2 * Math.hypot(u - 0.5, v - 0.5) - 0.4) / 0.65));
}

/** White-hot a little below the middle, and cooling through gold to red at the corners. */
export function makeEmbers(): Promise<Uint8Array> {
  return painted(128, 128, (u, v) => {
    const away = Math.hypot(u - 0.5, (v - 0.45) * 0.7) * 1.75;
    return mix(mix([255, 240, 200], [250, 160, 50], away * 2.2), [150, 40, 14], (away - 0.45) * 2);
  });
}
