export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** From `#rrggbb` or `#rgb`. */
export function hexToLinear(hex: string): [number, number, number] {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  const [r, g, b] = [1, 3, 5].map((at) => srgbToLinear(Number.parseInt(digits.slice(at, at + 2), 16) / 255));
  return [r, g, b];
}

export function linearToSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Four values from 0 to 1 in one word, the first in the low byte, as GLSL's `packUnorm4x8` has them. */
export function packBytes(x: number, y: number, z: number, w: number): number {
  const byte = (value: number): number => Math.round(Math.min(Math.max(value, 0), 1) * 255);
  return (byte(x) | (byte(y) << 8) | (byte(z) << 16) | (byte(w) << 24)) >>> 0;
}

/** A linear colour as sRGB bytes, with a linear fourth value. */
export function packColor(color: ArrayLike<number>, fourth: number): number {
  return packBytes(linearToSrgb(color[0]), linearToSrgb(color[1]), linearToSrgb(color[2]), fourth);
}
