import type { Vec3 } from '../../geometry/polygon-mesh.js';
import { InputError, type Place } from '../../support/errors.js';
import { isDecimal, quote, StatementReader } from '../statement-reader.js';

export const MAX_MTL_MATERIALS = 2 ** 16;

const COLORS = ['kd', 'ks', 'ka', 'ke'] as const;
const NUMBERS = ['ns', 'd', 'tr', 'illum', 'pr', 'pm'] as const;
const MAPS = {
  color: ['map_kd'],
  opacity: ['map_d', 'map_opacity'],
  emissive: ['map_ke', 'map_emissive'],
  bump: ['bump', 'map_bump'],
  normal: ['norm', 'map_kn', 'map_normal', 'map_tangentspacenormal'],
  shininess: ['map_ns'],
  roughness: ['map_pr', 'map_roughness'],
  metallic: ['map_pm', 'map_metallic'],
  occlusion: ['map_ao'],
} as const;
/** Nearly every exporter writes these, whether or not the artist set them. */
const IGNORED = new Set<string>('ni tf kt km sharpness map_ka map_aat ps pc pcr aniso anisor'.split(' '));
/** By the most words that follow. Those after the first are numbers, and may be left out. */
const OPTIONS: Record<number, string[]> = {
  1: ['-blendu', '-blendv', '-bm', '-boost', '-cc', '-clamp', '-colorspace', '-imfchan', '-texres', '-type'],
  2: ['-mm'],
  3: ['-o', '-s', '-t'],
};

export type MapKind = keyof typeof MAPS;

/** A statement that names an image, with its options. */
export interface MtlMap {
  /** As written. */
  path: string;
  place: Place;
  scale: [number, number];
  offset: [number, number];
  isClamped: boolean;
  bumpStrength: number;
  /** A stored value stands for `base + gain * value`. */
  base: number;
  gain: number;
  /** Which of r, g, b and alpha holds a map of single numbers. */
  channel?: number;
}

export interface MtlMaterial {
  place: Place;
  name: string;
  /** Programs give the same statements different meanings, and name themselves in a first comment. */
  writer?: 'blender' | 'sketchup';
  colors: Partial<Record<(typeof COLORS)[number], Vec3>>;
  numbers: Partial<Record<(typeof NUMBERS)[number], number>>;
  maps: Partial<Record<MapKind, MtlMap>>;
}

export type WarnAt = (reason: string, place: Place) => void;

function readNumbers(reader: StatementReader, keyword: string, counts: number[]): number[] {
  const numbers: number[] = [];
  while (reader.hasMore() && numbers.length <= Math.max(...counts)) numbers.push(reader.number());
  if (!counts.includes(numbers.length))
    reader.fail(`${keyword} takes ${counts.join(' or ')} ${counts.length > 1 ? 'numbers' : 'number'}`);
  return numbers;
}

function readMap(reader: StatementReader, place: Place): MtlMap {
  const words = reader.names();
  const options = new Map<string, string[]>();
  const name: string[] = [];
  // Options belong before the name, but some programs put them after it.
  for (let at = 0; at < words.length; ) {
    const word = words[at++];
    const most = [1, 2, 3].find((count) => OPTIONS[count].includes(word.toLowerCase()));
    if (most) {
      const first = at++;
      while (at < first + most && /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(words[at] ?? '')) at++;
      options.set(word.toLowerCase(), words.slice(first, at));
    } else name.push(word);
  }
  const numbers = (option: string): number[] =>
    (options.get(option) ?? []).map((word) => (isDecimal(word) ? Number(word) : reader.refuseNumber(word)));
  const [[uScale = 1, vScale = 1], [uOffset = 0, vOffset = 0]] = [numbers('-s'), numbers('-o')];
  const [[bumpStrength = 1], [base = 0, gain = 1]] = [numbers('-bm'), numbers('-mm')];
  if (name.length === 0) reader.fail('it names no image');
  const channel = ['r', 'g', 'b', 'm'].indexOf(options.get('-imfchan')?.[0]?.toLowerCase() ?? '');
  return {
    path: name.join(' ').replace(/^"(.*)"$/, '$1'),
    place,
    scale: [uScale, vScale],
    offset: [uOffset, vOffset],
    isClamped: /^(on|1|true)$/i.test(options.get('-clamp')?.[0] ?? ''),
    bumpStrength,
    base,
    gain,
    channel: channel < 0 ? undefined : channel,
  };
}

/** False for a statement that is not read. */
function readProperty(reader: StatementReader, written: string, material: MtlMaterial, place: Place): boolean {
  // Blender keeps its metalness where the format has a reflection.
  const isMetalness = material.writer === 'blender' && /^(map_)?refl$/i.test(written);
  const keyword = isMetalness ? 'map_pm' : written.toLowerCase();
  const color = COLORS.find((name) => name === keyword);
  const number = NUMBERS.find((name) => name === keyword);
  const map = (Object.keys(MAPS) as MapKind[]).find((kind) => MAPS[kind].some((name) => name === keyword));
  if (color) {
    // A fourth number is some programs' alpha.
    const [r, g = r, b = r] = readNumbers(reader, written, [1, 3, 4]);
    material.colors[color] = [r, g, b];
  } else if (number) [material.numbers[number]] = readNumbers(reader, written, [1]);
  else if (map) material.maps[map] = readMap(reader, place);
  return !!(color || number || map) || IGNORED.has(keyword);
}

/** The materials of an MTL file. A statement that is wrong is left out with a warning, since the model is of use without it. */
export function parseMtl(text: string, file: string, warn: WarnAt): MtlMaterial[] {
  const heading = /^\s*(#.*\s+){1,8}/.exec(text.slice(0, 1000))?.[0] ?? '';
  const writer = (['blender', 'sketchup'] as const).find((name) => heading.toLowerCase().includes(name));
  const reader = new StatementReader(text, file);
  const materials: MtlMaterial[] = [];
  const skipped = new Set<string>();
  for (let faults = 0; reader.findStatement(); reader.skipStatement()) {
    const place = { file, line: reader.line };
    const keyword = reader.word();
    const material = materials.at(-1);
    if (keyword.toLowerCase() === 'newmtl') {
      if (materials.length === MAX_MTL_MATERIALS) reader.fail(`too many materials: the limit is ${MAX_MTL_MATERIALS}`);
      materials.push({ place, name: reader.names().join(' '), writer, colors: {}, numbers: {}, maps: {} });
      continue;
    }
    try {
      if (!material) reader.fail(`${quote(keyword)} comes before any "newmtl"`);
      if (readProperty(reader, keyword, material as MtlMaterial, place) || skipped.has(keyword)) continue;
      skipped.add(keyword);
      reader.fail(`${quote(keyword)} is not supported`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (++faults > MAX_MTL_MATERIALS) reader.fail('this is not an MTL file, or it is damaged throughout');
      warn(`${error.reason}; the statement is left out`, place);
    }
  }
  return materials;
}
