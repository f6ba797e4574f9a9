import { expect, test } from 'vitest';
import { decodeText } from '../../engine/support/text.js';

const TEXT = 'g café €5 日本\nv 1 2 3\n';

test.each<[string, Uint8Array]>([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16 LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-16 BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('falls back to Windows-1252, not Latin-1', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x93, 0x61, 0x94, 0xe9))).toBe('€“a”é');
});

test('decodes an empty file', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});
