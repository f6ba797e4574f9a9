/** Random values for a JSON schema, so that a new field of any component is tried without a change here. */
import { seededRandom } from '../../engine/geometry/random.js';

export interface Schema {
  type?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  pattern?: string;
  default?: unknown;
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
}

export interface Hints {
  /** By a field's name: what takes the place of a random value of its schema. */
  values: Record<string, (dice: Dice) => unknown>;
  /** By a field's name: the range of its numbers, where the schema's would be too costly or show nothing. */
  ranges: Record<string, [number, number]>;
}

/** The chance that an optional field is given. */
const GIVEN = 0.25;

export class Dice {
  private readonly random: () => number;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  between(least: number, most: number): number {
    return Number((least + (most - least) * this.random()).toPrecision(4));
  }

  whole(least: number, most: number): number {
    return least + Math.floor((most - least + 1) * this.random());
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }
}

function randomNumber(dice: Dice, schema: Schema, range: [number, number] | undefined): number {
  const { minimum = schema.exclusiveMinimum === undefined ? -Infinity : 0.01, maximum = Infinity } = schema;
  const reach = Math.max(typeof schema.default === 'number' ? 2 * Math.abs(schema.default) : 0, 1);
  const [low, high] = range ?? (maximum <= 360 ? [minimum, maximum] : [-reach, reach]);
  const least = Math.max(low, minimum);
  const most = Math.max(Math.min(high, maximum), least);
  if (dice.chance(0.1)) return dice.pick([least, most]);
  return schema.type === 'integer' ? dice.whole(least, most) : dice.between(least, most);
}

/** Nothing for a string that no hint covers. `path` is the field's name, after those of the objects that hold it. */
export function randomValue(dice: Dice, schema: Schema, path: string[], hints: Hints): unknown {
  const hintIn = <Hint>(table: Record<string, Hint>): Hint | undefined =>
    table[path.slice(-2).join('.')] ?? table[path[path.length - 1]];
  const made = hintIn(hints.values);
  if (made) return made(dice);
  const again = (part: Schema): unknown => randomValue(dice, part, path, hints);
  const forms = schema.anyOf ?? schema.oneOf;
  if (forms) return again(dice.pick(forms));
  if ('const' in schema) return schema.const;
  if (schema.enum) return dice.pick(schema.enum);
  if (schema.type === 'null') return null;
  if (schema.type === 'boolean') return dice.chance(0.5);
  if (schema.type === 'number' || schema.type === 'integer') return randomNumber(dice, schema, hintIn(hints.ranges));
  if (schema.pattern?.startsWith('^#')) return `#${dice.whole(0x100000, 0xffffff).toString(16)}`;
  if (schema.type === 'array') {
    const parts = schema.prefixItems ?? Array(Math.max(schema.minItems ?? 0, dice.whole(1, 3))).fill(schema.items);
    const items = parts.map(again);
    return items.includes(undefined) ? undefined : items;
  }
  if (schema.type !== 'object') return undefined;
  const given = Object.entries(schema.properties ?? {})
    .filter(([name]) => schema.required?.includes(name) || dice.chance(GIVEN))
    .map(([name, part]) => [name, randomValue(dice, part, [...path, name], hints)]);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
