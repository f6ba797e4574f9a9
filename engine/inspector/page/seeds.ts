import { linearToSrgb, srgbToLinear } from '../../support/color.js';
import { type Fields, isFields } from '../json.js';
import { boundsOf, rounded } from './numbers.js';
import { formsOf, hasForm, itemSchema, kindOf, optionsOf, type Schema, variantNamed, variantNames } from './schema.js';

/** Thrown where the user declines to give a value that has no default. */
export class Cancelled extends Error {}

export function ask(question: string): string {
  const answer = prompt(question);
  if (answer === null) throw new Cancelled();
  return answer;
}

/** `#rgb` as `#rrggbb`. */
export const longHex = (hex: string): string => (hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex).toLowerCase();

function hexOf(linear: number[]): string {
  const bytes = linear.map((channel) => Math.round(linearToSrgb(Math.min(Math.max(channel, 0), 1)) * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

function linearOf(hex: string): number[] {
  return [1, 3, 5].map((at) => rounded(srgbToLinear(Number.parseInt(longHex(hex).slice(at, at + 2), 16) / 255), 1e-4));
}

function within(schema: Schema, value: number): number {
  const [low, high] = boundsOf(schema, 0.01);
  return Math.min(Math.max(schema.type === 'integer' ? Math.round(value) : value, low), high);
}

/** An object with the fields that it cannot do without. */
function seedFields(schema: Schema, given: Fields = {}): Fields {
  const missing = (schema.required ?? []).filter((key) => !(key in given));
  return { ...given, ...Object.fromEntries(missing.map((key) => [key, seed(schema.properties?.[key] ?? {}, key)])) };
}

export function seedVariant(form: Schema, name: unknown): unknown {
  const { tag = '', bareNames = [] } = form.variants ?? {};
  const fields = seedFields(variantNamed(form, name) ?? {}, { [tag]: name });
  return bareNames.includes(name) && Object.keys(fields).length === 1 ? name : fields;
}

/** A value to start from. Text, such as a file's path, cannot be guessed, so it is asked for. */
export function seed(schema: Schema, label: string): unknown {
  if (schema.default !== undefined) return schema.default;
  if (schema.examples?.length) return schema.examples[0];
  const [form] = formsOf(schema);
  const items = (length: number): unknown[] => Array.from({ length }, (_, at) => seed(itemSchema(form, at), label));
  switch (kindOf(form)) {
    case 'variants':
      return seedVariant(form, variantNames(form)[0]);
    case 'choice':
      return optionsOf(form)?.[0];
    case 'boolean':
      return false;
    case 'number':
      return within(form, form.type === 'integer' ? 8 : 0.1);
    case 'color':
      return '#ffffff';
    case 'text':
      return ask(schema.description ? `${label}: ${schema.description}` : label);
    case 'vector':
      // Up serves both as a point and as a direction, which cannot be zero.
      return form.prefixItems?.map((item, at) => within(item, item.type === 'integer' ? 8 : Number(at === 1)));
    case 'tuple':
      return items(form.prefixItems?.length ?? 0);
    case 'list':
      return items(form.minItems ?? 0);
    case 'object':
      return seedFields(form);
    case 'json':
      return null;
  }
}

/** The nearest thing to a value in another of its forms. */
export function converted(value: unknown, form: Schema, label: string): unknown {
  const kind = kindOf(form);
  const onlyField = form.required?.length === 1 ? form.required[0] : undefined;
  if (value === undefined) return seed(form, label);
  if (kind === 'color' && Array.isArray(value)) return hexOf(value);
  if (kind === 'vector' && typeof value === 'string' && value.startsWith('#')) return linearOf(value);
  if (kind === 'vector' && typeof value === 'number') return form.prefixItems?.map((item) => within(item, value));
  if (kind === 'list' && formsOf(itemSchema(form, 0)).some((item) => hasForm(item, value)))
    return Array.from({ length: Math.max(form.minItems ?? 1, 1) }, () => value);
  if (Array.isArray(value) && value.length > 0 && hasForm(form, value[0])) return value[0];
  if (onlyField && hasForm(form.properties?.[onlyField] ?? {}, value)) return { [onlyField]: value };
  if (kind === 'text' && isFields(value) && typeof value.src === 'string') return value.src;
  return seed(form, label);
}
