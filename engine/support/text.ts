import { isAscii, isUtf8 } from 'node:buffer';

/** Enough to tell an encoding by, and short enough to cost nothing. */
const SNIFFED_BYTES = 4096;

/**
 * Text as editors save it: UTF-8 or UTF-16 of either byte order, with or without a byte-order mark.
 * What is none of these is read as Windows-1252, in which every byte has a meaning.
 */
export function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  // Several times as fast as decoding, which counts for a large model.
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some Node releases take a shortcut through Latin-1 and lose the euro sign and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** The reverse of `decodeText` for JSON: the encoding and byte-order mark are those of `original`. */
export function encodeJsonLike(original: Uint8Array, text: string): Uint8Array {
  const marked = markedEncoding(original);
  const encoding = marked ?? unmarkedUtf16(original) ?? (isUtf8(original) ? 'utf-8' : 'windows-1252');
  const whole = marked ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(whole);
  if (encoding === 'utf-16le') return Buffer.from(whole, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16();
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const alphabet = new TextDecoder(encoding).decode(everyByte, { stream: true });
  const narrowed = text.replace(/[\u0080-\uffff]/g, (character) => {
    const byte = alphabet.indexOf(character);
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
