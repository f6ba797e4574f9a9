/** Small volume and MagicaVoxel files, for the fuzzer and for tests. */

export type Part = string | Uint8Array;
type Attributes = Record<string, string>;

export const joined = (parts: Part[]): Buffer => Buffer.concat(parts.map((part) => Buffer.from(part)));

export const ints = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);
export const chunk = (id: string, ...parts: Part[]): Buffer => joined([id, ints(joined(parts).length, 0), ...parts]);
export const vox = (...chunks: Part[]): Buffer =>
  joined(['VOX ', ints(150), 'MAIN', ints(0, joined(chunks).length), ...chunks]);
export const dict = (entries: Attributes = {}): Buffer =>
  joined([
    ints(Object.keys(entries).length),
    ...Object.entries(entries)
      .flat()
      .flatMap((text) => [ints(text.length), text]),
  ]);
export const turn = (
  id: number,
  child: number,
  frame: Attributes = {},
  layer = -1,
  attributes: Attributes = {},
): Buffer => chunk('nTRN', ints(id), dict(attributes), ints(child, -1, layer, 1), dict(frame));
export const group = (id: number, ...children: number[]): Buffer =>
  chunk('nGRP', ints(id), dict(), ints(children.length, ...children));
export const shape = (id: number): Buffer => chunk('nSHP', ints(id), dict(), ints(1, 0), dict());
export const MODEL = joined([chunk('SIZE', ints(3, 4, 5)), chunk('XYZI', ints(1), Uint8Array.of(2, 0, 4, 7))]);

export const VALUES = Array.from({ length: 12 }, (_, index) => 300 * index - 1000);
export const DATA = Buffer.from(Int16Array.from(VALUES).buffer);
export const nrrd = (fields: string, sizes = '2 3 2'): string =>
  `NRRD0004\ntype: short\ndimension: 3\nsizes: ${sizes}\n${fields}\n\n`;
export const meta = (fields: string): string => `NDims = 3\nDimSize = 2 3 2\nElementType = MET_SHORT\n${fields}\n`;

/** A series of two, scaled by -2 and 10, with a quarter turn about z and a flipped third axis. */
export function nifti(): Buffer {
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

export const BZIP2 = Buffer.from(
  'QlpoOTFBWSZTWdVTd7UAAAR0tu/AAEBAAAQEQEAABAQAAEBAAAQHoAAxQAYjTTRoUADTTTE0cQBI0UsxDosXjNF63vi7kinChIaqm72o',
  'base64',
);

export const SCENE = vox(
  MODEL,
  turn(0, 1, { _t: '10 20 30', _r: '17' }),
  group(1, 2, 4, 5),
  turn(2, 3, { _t: '1 0 0' }),
  shape(3),
  turn(4, 3, {}, 6),
  turn(5, 3, {}, -1, { _hidden: '1' }),
  chunk('LAYR', ints(6), dict({ _hidden: '1' }), ints(-1)),
  chunk('MATL', ints(7), dict({ _type: '_metal', _metal: '0.5', _emit: '1' })),
  chunk(
    'RGBA',
    Uint8Array.from({ length: 1024 }, (_, at) => at >> 2),
  ),
);
