import { extname } from 'node:path';
import { InputError } from '../support/errors.js';
import { writeFileAtomically } from '../support/files.js';

/** A rendered picture, as RGBA with the top row first: sRGB bytes, or linear floats when captured with `hdr`. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array | Float32Array;
}

const FORMATS: Record<string, 'png' | 'jpeg' | 'hdr'> = {
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.hdr': 'hdr',
};

export function isPictureFile(file: string): boolean {
  return extname(file).toLowerCase() in FORMATS;
}

export function pictureFormatOf(file: string): 'png' | 'jpeg' | 'hdr' {
  const format = FORMATS[extname(file).toLowerCase()];
  if (!format) throw new InputError('a picture must be named .png, .jpg or .hdr', { file });
  return format;
}

/** Radiance's flat form: three mantissas and a shared exponent per pixel. */
export function encodeRadiance({ width, height, pixels }: Picture): Uint8Array {
  const body = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < body.length; at += 4) {
    const brightest = Math.max(pixels[at], pixels[at + 1], pixels[at + 2]);
    if (!(brightest > 1e-32)) continue;
    const exponent = Math.floor(Math.log2(brightest)) + 1;
    for (let channel = 0; channel < 3; channel++) body[at + channel] = pixels[at + channel] * 2 ** (8 - exponent);
    body[at + 3] = exponent + 128;
  }
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return Buffer.concat([Buffer.from(header), new Uint8Array(body.buffer)]);
}

/** Writes a picture in the format that the name asks for. The file appears whole or not at all. */
export async function savePicture(picture: Picture, file: string): Promise<void> {
  const format = pictureFormatOf(file);
  const { width, height, pixels } = picture;
  if ((format === 'hdr') !== pixels instanceof Float32Array) {
    throw new InputError(`this format needs a picture captured with hdr: ${format === 'hdr'}`, { file });
  }
  if (format === 'hdr') return writeFileAtomically(file, encodeRadiance(picture));
  const { default: sharp } = await import('sharp');
  const image = sharp(pixels, { raw: { width, height, channels: 4 }, limitInputPixels: false }).removeAlpha();
  const encoder = format === 'png' ? image.png() : image.jpeg({ quality: 92, chromaSubsampling: '4:4:4' });
  return writeFileAtomically(file, await encoder.toBuffer());
}
