/** Changes that keep enough of a file's form to get past its first checks. */

export class Dice {
  constructor(private readonly random: () => number) {}

  below(count: number): number {
    return Math.floor(this.random() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

export type Mutation = (bytes: Buffer, dice: Dice) => Buffer;

/** Sizes between these are left out: they are within the limits, and only slow. */
const NUMBERS = [0, 1, 2, 3, 4, 7, -1, -2, 0.5, 1e-12, 1e-40, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 1e15, 3e38, -3e38, 1e300];
const WORDS = ['', 'nan', '-inf', '1,5', '1e999', '-', '.', '#', '\\', '"', '(', ')', '/', '%d', 'none', '__proto__'];
const CHARACTERS = [...'\n\r\t\0 \\/#:=,-.e0"{}[]()%\xe9\xff\x1a', '\xef\xbb\xbf', '\r\n', '\n\n'];
const VALUES: unknown[] = [undefined, null, true, false, '', 'x', 'constructor', '.', 'a\0', [], {}, [null], [[]]];

function splice(bytes: Buffer, at: number, length: number, insert: Uint8Array): Buffer {
  return Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + length)]);
}

/** Overwrites a field with a number at an edge of its type, or cuts, drops or repeats a run of bytes. */
export const mutateBinary: Mutation = (bytes, dice) => {
  const at = dice.below(bytes.length);
  const number = dice.pick([...NUMBERS, 255, 256, 65535, Number.NaN, Infinity]);
  const field = dice.pick([Int16Array, Int32Array, Int32Array, Float32Array, Float64Array]).of(number);
  const run = bytes.subarray(at, at + 4 * dice.below(16));
  return dice.pick([
    () => splice(bytes, at, 1, Uint8Array.of(dice.below(256))),
    () => splice(bytes, at, 1, Uint8Array.of(bytes[at] + dice.pick([-1, 1]))),
    () => splice(bytes, at - (at % field.byteLength), field.byteLength, new Uint8Array(field.buffer)),
    () => splice(bytes, at - (at % field.byteLength), field.byteLength, new Uint8Array(field.buffer)),
    () =>
      dice.pick([bytes.subarray(0, at), splice(bytes, at, run.length, new Uint8Array()), splice(bytes, at, 0, run)]),
  ])();
};

/** Changes a number, a word, a line or a character. */
export const mutateText: Mutation = (bytes, dice) => {
  const text = bytes.toString('latin1');
  const replace = (pattern: RegExp, change: (old: string, other: string) => string): string => {
    const all = [...text.matchAll(pattern)];
    if (all.length === 0) return text;
    const { 0: old, index } = dice.pick(all);
    return text.slice(0, index) + change(old, dice.pick(all)[0]) + text.slice(index + old.length);
  };
  const number = /-?\d+(\.\d+)?/g;
  const mutated = dice.pick([
    () => replace(number, () => `${dice.pick(NUMBERS)}`),
    () => replace(number, (old, other) => dice.pick([other, `${Number(old) + dice.pick([-1, 1])}`])),
    () => replace(/\S+/g, (old, other) => dice.pick([other, `${old} ${other}`, dice.pick(WORDS)])),
    () => replace(/.*\n/g, (old, other) => dice.pick(['', other, old + other])),
    () => replace(/[\s\S]/g, (old) => dice.pick(['', old]) + dice.pick(CHARACTERS)),
    () =>
      dice.below(4) ? replace(/\S+/g, (old) => old.repeat(1 + dice.below(3))) : text.slice(0, dice.below(text.length)),
  ])();
  return Buffer.from(mutated, 'latin1');
};

type Slot = [owner: Record<string, unknown>, key: string];

function slotsOf(value: unknown): Slot[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => [[value, key] as Slot, ...slotsOf(child)]);
}

/** Changes one value of a JSON document, mostly to another of its type; or, now and then, its text. */
export const mutateJson: Mutation = (bytes, dice) => {
  let root: unknown;
  try {
    root = JSON.parse(bytes.toString());
  } catch {
    return mutateText(bytes, dice);
  }
  const slots = slotsOf(root);
  if (slots.length === 0 || dice.below(12) === 0) return mutateText(bytes, dice);
  const [owner, key] = dice.pick(slots);
  const old = owner[key];
  const others = slots.map(([other, name]) => other[name]).filter((value) => typeof value === typeof old);
  const alike = (): unknown => {
    if (typeof old === 'number') return dice.pick([...NUMBERS, old + 1, old - 1, -old]);
    if (typeof old === 'string') return mutateText(Buffer.from(old), dice).toString();
    return Array.isArray(old) ? dice.pick([old.slice(1), [...old, ...old], old.toReversed()]) : !old;
  };
  const value = dice.pick([alike, alike, () => structuredClone(dice.pick(others)), () => dice.pick(VALUES)])();
  if (value === undefined && Array.isArray(owner)) owner.splice(Number(key), 1);
  else owner[key] = value;
  return Buffer.from(JSON.stringify(root));
};
