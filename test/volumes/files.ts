import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'volumes-'));
afterAll(() => rmSync(folder, { recursive: true }));

type Part = string | Uint8Array;
const joined = (parts: Part[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export function write(name: string, ...parts: Part[]) {
  writeFileSync(join(folder, name), joined(parts));
  return join(folder, name);
}

export const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
export const chunk = (id: string, ...parts: Part[]) => joined([id, ints(joined(parts).length, 0), ...parts]);
export const vox = (...chunks: Part[]) =>
  joined(['VOX ', ints(150), 'MAIN', ints(0, joined(chunks).length), ...chunks]);
export const dict = (entries: Record<string, string> = {}) =>
  joined([
    ints(Object.keys(entries).length),
    ...Object.entries(entries)
      .flat()
      .flatMap((text) => [ints(text.length), text]),
  ]);
export const turn = (id: number, child: number, frame = {}, layer = -1, attributes = {}) =>
  chunk('nTRN', ints(id), dict(attributes), ints(child, -1, layer, 1), dict(frame));
export const group = (id: number, ...children: number[]) =>
  chunk('nGRP', ints(id), dict(), ints(children.length, ...children));
export const shape = (id: number) => chunk('nSHP', ints(id), dict(), ints(1, 0), dict());
export const MODEL = joined([chunk('SIZE', ints(3, 4, 5)), chunk('XYZI', ints(1), Uint8Array.of(2, 0, 4, 7))]);

export const VALUES = Array.from({ length: 12 }, (_, index) => 300 * index - 1000);
export const DATA = Buffer.from(Int16Array.from(VALUES).buffer);
export const nrrd = (fields: string, sizes = '2 3 2') =>
  `NRRD0004\ntype: short\ndimension: 3\nsizes: ${sizes}\n${fields}\n\n`;
export const meta = (fields: string) => `NDims = 3\nDimSize = 2 3 2\nElementType = MET_SHORT\n${fields}\n`;

/** A series of two, scaled by -2 and 10, with a quarter turn about z and a flipped third axis. */
export function nifti() {
  const header = Buffer.alloc(352);
  header.writeInt32LE(348);
  header.set(Buffer.from(Int16Array.of(4, 2, 3, 2, 2).buffer), 40);
  header.writeInt16LE(4, 70);
  header.set(Buffer.from(Float32Array.of(-1, 2, 3, 4, 0, 0, 0, 0, 352, -2, 10).buffer), 76);
  header.writeInt16LE(1, 252);
  header.set(Buffer.from(Float32Array.of(0, 0, Math.SQRT1_2, 7, 8, 9).buffer), 256);
  header.write('n+1', 344);
  return joined([header, DATA, Buffer.alloc(24, 99)]);
}
