import { InputError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';

/** An image as 8-bit RGBA, top row first. */
export interface Texture {
  file: string;
  width: number;
  height: number;
  pixels: Uint8Array;
}

const MAX_SIDE = 16384;

/** Reads PNG, JPEG, WebP, GIF, TIFF or AVIF. */
export async function readImage(file: string): Promise<Texture> {
  return decodeImage(await readInputFile(file), file);
}

/** `file` is what messages call the image. */
export async function decodeImage(bytes: Uint8Array, file: string): Promise<Texture> {
  const { default: sharp } = await import('sharp');
  try {
    // The stored values are wanted as they are: a mask or a control map is data, whatever profile it carries.
    const { data, info } = await sharp(bytes, { limitInputPixels: MAX_SIDE ** 2, ignoreIcc: true, failOn: 'error' })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw({ depth: 'uchar' })
      .toBuffer({ resolveWithObject: true });
    return { file, width: info.width, height: info.height, pixels: data };
  } catch (error) {
    const [cause] = (error as Error).message.replace(/^Input buffer /, 'it ').split('\n');
    throw new InputError(`cannot be read as an image: ${cause}`, { file });
  }
}

/** The image with an alpha of 1 throughout. Resizing would otherwise lose the colours of its clear texels. */
export function withoutAlpha(texture: Texture): Texture {
  const pixels = new Uint8Array(texture.pixels);
  for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
  return { ...texture, pixels };
}

/** The image at each size down to one pixel, starting from at most `largestSide`. */
export async function mipLevels(
  { width, height, pixels }: Texture,
  largestSide: number,
): Promise<{ width: number; height: number; levels: Uint8Array[] }> {
  const { default: sharp } = await import('sharp');
  const all = [{ width, height, pixels }];
  for (let last = all[0]; last.width > 1 || last.height > 1; last = all[all.length - 1]) {
    const half = { width: Math.max(last.width >> 1, 1), height: Math.max(last.height >> 1, 1) };
    const source = sharp(last.pixels, { raw: { width: last.width, height: last.height, channels: 4 } });
    all.push({
      ...half,
      pixels: await source
        .resize({ ...half, fit: 'fill', kernel: 'linear' })
        .raw()
        .toBuffer(),
    });
  }
  const fitting = all.filter((level) => Math.max(level.width, level.height) <= largestSide);
  return { width: fitting[0].width, height: fitting[0].height, levels: fitting.map((level) => level.pixels) };
}
