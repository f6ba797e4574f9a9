import { InputError } from '../support/errors.js';

/** Linear light as three floats a pixel, with the top row first. */
export interface RadianceImage {
  width: number;
  height: number;
  pixels: Float32Array;
}

export const MAX_PIXELS = 8192 * 4096;
const MAX_HEADER_BYTES = 2 ** 16;
/** Far beyond any sun, and small enough that sums of pixels fit a 32-bit float. */
const BRIGHTEST = 1e20;

type Fail = (reason: string) => never;

/** One direction of the file's order of pixels, in terms of the image's. */
interface Axis {
  count: number;
  first: number;
  step: number;
}

interface Header {
  width: number;
  height: number;
  across: Axis;
  along: Axis;
  /** What the pixels have been multiplied by. */
  exposure: number;
  length: number;
}

function exposureOf(lines: string[], fail: Fail): number {
  const values = lines.filter((line) => line.startsWith('EXPOSURE=')).map((line) => Number(line.split('=')[1]));
  const product = values.reduce((a, b) => a * b, 1);
  return product > 1 / BRIGHTEST && product < BRIGHTEST ? product : fail('its EXPOSURE is not a positive number');
}

function readHeader(bytes: Uint8Array, fail: Fail): Header {
  const text = Buffer.from(bytes.subarray(0, MAX_HEADER_BYTES)).toString('latin1');
  if (!/^#\?(RADIANCE|RGBE)/.test(text)) fail('this is not a Radiance .hdr image: it does not start with #?RADIANCE');
  const [whole, fields, size] = /^([\s\S]*?)\n\r?\n([^\n]*)\n/.exec(text) ?? fail('the file ends within its header');
  const lines = fields.split('\n').map((line) => line.trim());
  const format = lines.find((line) => line.startsWith('FORMAT='));
  if (format && !/^FORMAT=\s*32-bit_rle_rgbe$/.test(format)) fail('only FORMAT=32-bit_rle_rgbe can be read');

  const match = /^([-+][XY]) +(\d+) +([-+][XY]) +(\d+)$/.exec(size.trim());
  if (!match || match[1][1] === match[3][1]) return fail('the header is not followed by a size such as -Y 512 +X 1024');
  const [lineCount, lineLength] = [Number(match[2]), Number(match[4])];
  const [width, height] = match[1][1] === 'Y' ? [lineLength, lineCount] : [lineCount, lineLength];
  if (width === 0 || height === 0) fail('the image has no pixels');
  if (width * height > MAX_PIXELS) fail(`the image is too large: ${width} × ${height} is more than 8192 × 4096 pixels`);
  const axes: Record<string, Axis> = {
    '+X': { count: width, first: 0, step: 1 },
    '-X': { count: width, first: width - 1, step: -1 },
    '-Y': { count: height, first: 0, step: width },
    '+Y': { count: height, first: (height - 1) * width, step: -width },
  };
  const [across, along] = [axes[match[1]], axes[match[3]]];
  return { width, height, across, along, exposure: exposureOf(lines, fail), length: whole.length };
}

/** The new form, in which each channel has runs of its own. Returns where the next scanline starts. */
function readChannelRuns(bytes: Uint8Array, start: number, line: Uint8Array, fail: Fail): number {
  if ((bytes[start + 2] * 256 + bytes[start + 3]) * 4 !== line.length) fail('has the wrong length');
  let at = start + 4;
  for (let channel = 0; channel < 4; channel++) {
    for (let to = channel; to < line.length; ) {
      const code = bytes[at++];
      const isRun = code > 128;
      const count = isRun ? code - 128 : code;
      const end = at + (isRun ? 1 : count);
      if (!(end <= bytes.length)) fail('is cut off');
      if (count === 0 || to + (count - 1) * 4 >= line.length) fail('has a run that does not fit');
      for (let index = 0; index < count; index++, to += 4) line[to] = bytes[isRun ? at : at + index];
      at = end;
    }
  }
  return at;
}

/** The flat form, and the old one in which (1, 1, 1, n) repeats a pixel. Returns where the next scanline starts. */
function readPixelRuns(bytes: Uint8Array, start: number, line: Uint8Array, fail: Fail): number {
  let at = start;
  // Markers in a row are the digits of one count, lowest first.
  let digit = 1;
  for (let to = 0; to < line.length; at += 4) {
    if (at + 4 > bytes.length) fail('is cut off');
    if (bytes[at] === 1 && bytes[at + 1] === 1 && bytes[at + 2] === 1) {
      const end = to + bytes[at + 3] * digit * 4;
      if (to === 0 || !(end <= line.length)) fail('has a run that does not fit');
      for (; to < end; to++) line[to] = line[to - 4];
      digit *= 256;
    } else {
      for (let channel = 0; channel < 4; channel++) line[to++] = bytes[at + channel];
      digit = 1;
    }
  }
  return at;
}

/** Reads a Radiance RGBE picture. `file` is for messages. */
export function decodeRadiance(bytes: Uint8Array, file: string): RadianceImage {
  const fail: Fail = (reason) => {
    throw new InputError(reason, { file });
  };
  const { width, height, across, along, exposure, length } = readHeader(bytes, fail);
  const scales = Float64Array.from({ length: 256 }, (_, exponent) => exponent && 2 ** (exponent - 136) / exposure);
  const pixels = new Float32Array(width * height * 3);
  const line = new Uint8Array(along.count * 4);
  const allowsChannelRuns = along.count >= 8 && along.count < 2 ** 15;
  for (let row = 0, at = length; row < across.count; row++) {
    const hasChannelRuns = allowsChannelRuns && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128;
    const read = hasChannelRuns && at + 4 <= bytes.length ? readChannelRuns : readPixelRuns;
    at = read(bytes, at, line, (reason) => fail(`scanline ${row + 1} of ${across.count} ${reason}`));
    let to = (across.first + row * across.step + along.first) * 3;
    for (let from = 0; from < line.length; from += 4, to += along.step * 3) {
      const scale = scales[line[from + 3]];
      for (let channel = 0; channel < 3; channel++)
        pixels[to + channel] = Math.min(line[from + channel] * scale, BRIGHTEST);
    }
  }
  return { width, height, pixels };
}
