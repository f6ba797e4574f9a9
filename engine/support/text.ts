/** Enough to tell an encoding by, and short enough to cost nothing. */
const SNIFFED_BYTES = 4096;

/**
 * Text as editors save it: UTF-8 or UTF-16 of either byte order, with or without a byte-order mark.
 * What is none of these is read as Windows-1252, in which every byte has a meaning.
 */
export function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some Node releases take a shortcut through Latin-1 and lose the euro sign and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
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
