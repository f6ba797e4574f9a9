import type { Sharp } from 'sharp';
import { InputError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';

/** An image as 8-bit RGBA, top row first. */
export interface Texture {
  file: string;
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** 16,384 × 16,384, which is a gibibyte once decoded. */
export const MAX_IMAGE_PIXELS = 2 ** 28;
/** JPEG's own limit. */
export const MAX_IMAGE_SIDE = 65_535;
/** Of all the images of one model, which are in memory together. */
export const MAX_MODEL_PIXELS = 2 ** 30;

/** An image whose size is known and within the limits, and whose pixels have cost nothing yet. */
export interface OpenedImage {
  pixelCount: number;
  decode(): Promise<Texture>;
}

/** Reads PNG, JPEG, WebP, GIF, TIFF or AVIF. */
export async function readImage(file: string): Promise<Texture> {
  return (await openImage(await readInputFile(file), file)).decode();
}

/** `file` is what messages call the image. */
export async function openImage(bytes: Uint8Array, file: string): Promise<OpenedImage> {
  const { default: sharp } = await import('sharp');
  const attempt = async <Result>(work: (image: Sharp) => Promise<Result>): Promise<Result> => {
    try {
      // The stored values are wanted as they are: a mask or a control map is data, whatever profile it carries.
      return await work(sharp(bytes, { limitInputPixels: false, ignoreIcc: true, failOn: 'error' }));
    } catch (error) {
      const [cause] = (error as Error).message.replace(/^Input buffer /i, 'it ').split('\n');
      const advice = cause.includes('unsupported') ? '; save it as PNG or JPEG' : '';
      throw new InputError(`cannot be read as an image: ${cause}${advice}`, { file });
    }
  };
  const { width, height } = await attempt((image) => image.metadata());
  if (width * height > MAX_IMAGE_PIXELS || Math.max(width, height) > MAX_IMAGE_SIDE) {
    const limit = `${MAX_IMAGE_PIXELS} pixels, and ${MAX_IMAGE_SIDE} a side`;
    throw new InputError(`the image is too large: it is ${width} × ${height}, and the limit is ${limit}`, { file });
  }
  const decode = async (image: Sharp): Promise<Texture> => {
    const pixels = await image.toColourspace('srgb').ensureAlpha().raw({ depth: 'uchar' }).toBuffer();
    return { file, width, height, pixels };
  };
  return { pixelCount: width * height, decode: () => attempt(decode) };
}

/** Refuses a model whose images are too large together. */
export function checkModelPixels(total: number, file: string): void {
  if (total <= MAX_MODEL_PIXELS) return;
  throw new InputError(`its images are too large together: the limit is ${MAX_MODEL_PIXELS} pixels in all`, { file });
}

/** The pixels of an image, stretched to another size. */
export async function resized(source: Omit<Texture, 'file'>, width: number, height: number): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const raw = { width: source.width, height: source.height, channels: 4 } as const;
  return sharp(source.pixels, { raw, limitInputPixels: false })
    .resize({ width, height, fit: 'fill', kernel: 'linear' })
    .raw()
    .toBuffer();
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
  const all = [{ width, height, pixels }];
  for (let last = all[0]; last.width > 1 || last.height > 1; last = all[all.length - 1]) {
    const half = { width: Math.max(last.width >> 1, 1), height: Math.max(last.height >> 1, 1) };
    all.push({ ...half, pixels: await resized(last, half.width, half.height) });
  }
  const fitting = all.filter((level) => Math.max(level.width, level.height) <= largestSide);
  return { width: fitting[0].width, height: fitting[0].height, levels: fitting.map((level) => level.pixels) };
}
