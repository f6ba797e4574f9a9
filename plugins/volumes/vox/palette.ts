import type { Attributes, Chunk } from './chunk.js';

export interface VoxMaterial {
  /** The editor's name for it: diffuse, metal, glass, emit, blend or media. */
  type: string;
  metallic: number;
  roughness: number;
  transparency: number;
  indexOfRefraction: number;
  /** The editor's emission, from 0 to 1, and the power step that multiplies it. */
  emission: number;
  flux: number;
}

/** White to black through a cube of 6 levels, less black itself; then ramps of red, green, blue and gray between those levels. */
export function defaultPalette(): Uint8Array {
  const palette = new Uint8Array(4 * 256);
  let index = 1;
  const add = (rgb: number[]): void => palette.set([...rgb, 255], 4 * index++);
  for (let cell = 0; cell < 215; cell++) add([36, 6, 1].map((stride) => 255 - 51 * (Math.floor(cell / stride) % 6)));
  for (const channels of [0b001, 0b010, 0b100, 0b111])
    for (let level = 14; level > 0; level--)
      if (level % 3 !== 0) add([0, 1, 2].map((channel) => ((channels >> channel) & 1) * 17 * level));
  return palette;
}

/** The chunk starts with the color of index 1. */
export function readPalette(chunk: Chunk): Uint8Array {
  const palette = new Uint8Array(4 * 256);
  palette.set(chunk.bytes(4 * 255), 4);
  return palette;
}

/** The editor keeps the settings of types that are not chosen, and older versions call a type's main one its weight. */
function materialOf(attributes: Attributes, chunk: Chunk): VoxMaterial {
  const type = (attributes.get('_type') ?? '_diffuse').replace(/^_/, '');
  const number = (...names: string[]): number | undefined => {
    const name = names.find((candidate) => attributes.has(candidate));
    if (!name) return undefined;
    const value = Number(attributes.get(name));
    return Number.isFinite(value) ? value : chunk.refuse(`has a ${name} that is not a number`);
  };
  const amount = (types: string[], ...names: string[]): number =>
    types.includes(type) ? (number(...names, '_weight') ?? 0) : 0;
  return {
    type,
    metallic: amount(['metal', 'blend'], '_metal'),
    roughness: number('_rough') ?? 0.1,
    transparency: amount(['glass', 'blend'], '_trans', '_alpha'),
    indexOfRefraction: number('_ri') ?? 1 + (number('_ior') ?? 0.3),
    emission: amount(['emit'], '_emit'),
    flux: number('_flux') ?? 0,
  };
}

/** A MATL chunk, or the type and weight of the older MATT, with its palette index. */
export function readMaterial(chunk: Chunk): [number, VoxMaterial] {
  const index = chunk.int();
  if (chunk.id === 'MATL') return [index, materialOf(chunk.attributes(), chunk)];
  const _type = ['diffuse', 'metal', 'glass', 'emit'][chunk.int()] ?? 'diffuse';
  const _weight = `${chunk.bytes(4).readFloatLE()}`;
  return [index, materialOf(new Map(Object.entries({ _type, _weight })), chunk)];
}
