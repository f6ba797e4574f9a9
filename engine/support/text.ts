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

/**
 * Text as editors save it: UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
 * A line that is none of these is read as Windows-1252, in which every byte has a meaning.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (encoding?.startsWith('utf-16')) return new TextDecoder(encoding).decode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(encoding ? 3 : 0);
  // Several times as fast as decoding, which counts for a large model.
  if (isAscii(buffer)) return buffer.toString('latin1');
  if (isUtf8(buffer)) return buffer.toString();
  // By lines, since a program may write its own comments in one encoding and the user's names in another.
  return buffer.toString('latin1').replace(/[\x80-\xff][^\r\n]*/g, (rest: string, at: number) => {
    const line = buffer.subarray(at, at + rest.length);
    return isUtf8(line) ? line.toString() : rest.replace(/[\x80-\x9f]/g, (byte) => WESTERN[byte.charCodeAt(0)]);
  });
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
  const encoding = marked ?? unmarkedUtf16(original) ?? (isUtf8(original) ? 'utf-8' : 'windows-1252');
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
