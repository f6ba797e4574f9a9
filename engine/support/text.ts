import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, type Place } from './errors.js';

/** Enough to tell an encoding by, and short enough to cost nothing. */
const SNIFFED_BYTES = 4096;

/** Just under the longest string that V8 can hold. */
export const MAX_STRING_BYTES = 500 * 2 ** 20;

/** Of scenes, MTL files and programs, which take many times their size once parsed. */
export const MAX_HANDWRITTEN_BYTES = 64 * 2 ** 20;

export const BACKSLASH_ADVICE = 'a backslash in a string must be doubled; in a path, write / instead';

/** Besides Windows-1252, those in which file names are often written. */
const CODE_PAGES = ['windows-1250', 'windows-1251', 'macintosh', 'shift_jis', 'gbk', 'big5', 'euc-kr'];

// Without `stream`, some Node releases take a shortcut through Latin-1 and lose the euro sign and curly quotes.
const WESTERN = new TextDecoder('windows-1252').decode(
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
  { stream: true },
);

const REST_OF_LINE = /[\x80-\xff][^\r\n]*/g;
const UTF8_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const encodingOf = (bytes: Uint8Array): string | undefined => markedEncoding(bytes) ?? unmarkedUtf16(bytes);

/**
 * Text as editors save it: UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
 * A line that is none of these is read as Windows-1252, in which every byte has a meaning.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding?.startsWith('utf-16')) return new TextDecoder(encoding).decode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(encoding ? 3 : 0);
  // Several times as fast as decoding, which counts for a large model.
  if (isAscii(buffer)) return buffer.toString('latin1');
  if (isUtf8(buffer)) return buffer.toString();
  // By lines, since a program may write its own comments in one encoding and the user's names in another.
  return buffer.toString('latin1').replace(REST_OF_LINE, decodeLine);
}

/** `line` has a character for each byte. A stray byte in UTF-8 does not make the rest another encoding. */
function decodeLine(line: string): string {
  const western = (text: string): string => text.replace(/[\x80-\x9f]/g, (byte) => WESTERN[byte.charCodeAt(0)]);
  if (!isMostlyUtf8(line)) return western(line);
  return line.replace(UTF8_OR_STRAY, (bytes) => (bytes[1] ? Buffer.from(bytes, 'latin1').toString() : western(bytes)));
}

function isMostlyUtf8(line: string): boolean {
  let [strays, characters] = [0, 0];
  for (const [bytes] of line.matchAll(UTF8_OR_STRAY)) bytes[1] ? characters++ : strays++;
  return strays === 0 || characters > 2 * strays;
}

/**
 * Like `decodeText`, and warns if a line that is no comment was read as Windows-1252 and does not look it. Western words seldom have three
 * accents close together, and words in other alphabets have little else.
 */
export function decodeNames(bytes: Uint8Array, file: string, warn: (message: string) => void): string {
  const isUnicode = isUtf8(bytes) || encodingOf(bytes)?.startsWith('utf-16');
  // A file with zeros in it is no text at all, which its reader will say.
  const text =
    isUnicode || bytes.includes(0) ? '' : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  for (const { 0: rest, index } of text.matchAll(/(#\s|^#|\/\/|\/\*|[\x80-\xff])[^\r\n]*/gm)) {
    if (rest < '\x80' || !/([\x80-\xff][@-~]?){2}[\x80-\xff]/.test(rest) || isMostlyUtf8(rest)) continue;
    const { line } = placeIn(text, index, file);
    warn(`${file}:${line}: this is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8`);
    break;
  }
  return decodeText(bytes);
}

/** The line and column of an offset. */
export function placeIn(text: string, offset: number, file: string): Required<Place> {
  let [line, start] = [1, 0];
  for (let at = 0; at < offset; at++) {
    if (text[at] !== '\n' && (text[at] !== '\r' || text[at + 1] === '\n')) continue;
    line++;
    start = at + 1;
  }
  return { file, line, column: offset - start + 1 };
}

export function refuseLfsPointer(text: string, file: string): void {
  if (text.startsWith('version https://git-lfs'))
    throw new InputError('this is a Git LFS pointer, not the model; fetch it with `git lfs pull`', { file });
}

/** What a name that was taken for Windows-1252 would be in other code pages. */
export function otherReadings(name: string): string[] {
  const bytes = Array.from(name, (character) => WESTERN.indexOf(character));
  if (bytes.includes(-1) || bytes.every((byte) => byte < 0x80)) return [];
  return CODE_PAGES.map((page) => new TextDecoder(page).decode(Uint8Array.from(bytes)));
}

/** The reverse of `decodeText` for JSON: the encoding and byte-order mark are those of `original`. */
export function encodeJsonLike(original: Uint8Array, text: string): Uint8Array {
  const marked = markedEncoding(original);
  const encoding = encodingOf(original) ?? (isUtf8(original) ? 'utf-8' : 'windows-1252');
  const whole = marked ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(whole);
  if (encoding === 'utf-16le') return Buffer.from(whole, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16();
  const narrowed = text.replace(/[\u0080-\uffff]/g, (character) => {
    const byte = WESTERN.indexOf(character);
    return byte < 0 ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : String.fromCharCode(byte);
  });
  return Buffer.from(narrowed, 'latin1');
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** Our formats are mostly ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const units = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let littleEndian = 0;
  let bigEndian = 0;
  for (let unit = 0; unit < units; unit++) {
    const first = bytes[2 * unit];
    const second = bytes[2 * unit + 1];
    if (first !== 0 && second === 0) littleEndian++;
    if (first === 0 && second !== 0) bigEndian++;
  }
  if (littleEndian > units / 4 && littleEndian > 8 * bigEndian) return 'utf-16le';
  if (bigEndian > units / 4 && bigEndian > 8 * littleEndian) return 'utf-16be';
  return undefined;
}
