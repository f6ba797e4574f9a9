import { type Fields, isFields, oneLine, type Path, valueAt } from '../json.js';
import type { MenuItem } from './dom.js';
import type { Row } from './pane.js';
import {
  formName,
  formsOf,
  hasForm,
  itemSchema,
  kindOf,
  optionsOf,
  type Schema,
  variantNamed,
  variantNameOf,
  variantNames,
} from './schema.js';
import { ask, converted, longHex, seed, seedVariant } from './seeds.js';
import type { Control } from './widgets.js';

/** A place for a value within a component. */
export interface Slot {
  label: string;
  schema: Schema;
  /** What the world has, and what the file has. Neither includes the default. */
  live: unknown;
  written: unknown;
  /** The default, where it comes from that of the value round this one. */
  inherited?: unknown;
  isRequired?: boolean;
  /** Writes the value, or the part of it at `path`. `undefined` takes it away. */
  write(value: unknown, path?: Path): void;
}

const UNSET = 'not set';

function firstDefined(...values: unknown[]): unknown {
  return values.find((value) => value !== undefined);
}

const defaultOf = ({ inherited, schema }: Slot): unknown => firstDefined(inherited, schema.default);

function withPart(whole: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const part = withPart(valueAt(whole, [key]), rest, value);
  if (!Array.isArray(whole)) return { ...(isFields(whole) ? whole : {}), [key]: part };
  return whole.toSpliced(Number(key), 1, ...(part === undefined ? [] : [part]));
}

/** `blank` is what to write round the part, where the file has no object or list for it yet. */
function partOf(slot: Slot, key: string | number, schema: Schema, blank: unknown): Slot {
  const isContainer = Array.isArray(blank) ? Array.isArray(slot.written) : isFields(slot.written);
  return {
    label: typeof key === 'number' ? String(key + 1) : key,
    schema,
    live: valueAt(slot.live, [key]),
    written: valueAt(slot.written, [key]),
    inherited: slot.live === undefined ? valueAt(blank, [key]) : undefined,
    write: (value, path = []) =>
      isContainer ? slot.write(value, [key, ...path]) : slot.write(withPart(blank, [key, ...path], value)),
  };
}

const action = (title: string, press: () => void): Row => ({
  label: '',
  control: { kind: 'button', title, set: press },
});

function objectRows(slot: Slot, form: Schema, value: Fields, blank: Fields): Row[] {
  const { properties = {}, additionalProperties: others, required = [] } = form;
  const rows = Object.entries(properties).map(([key, schema]) =>
    fieldRow({ ...partOf(slot, key, schema, blank), isRequired: required.includes(key) }),
  );
  if (!isFields(others)) return rows;
  const entries = Object.keys(value).filter((key) => !Object.hasOwn(properties, key));
  const add = (): void => {
    const key = ask(`The name of the new entry of ${slot.label}`);
    if (key && !Object.hasOwn(value, key)) partOf(slot, key, others, blank).write(seed(others, key));
  };
  return [...rows, ...entries.map((key) => fieldRow(partOf(slot, key, others, blank))), action('Add entry', add)];
}

/** The first name within a value, which tells the closed items of a list apart. */
function summaryOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return isFields(value) ? summaryOf(Object.values(value)[0]) : undefined;
}

function listRows(slot: Slot, form: Schema, list: unknown[]): Row[] {
  const part = (index: number): Slot => partOf(slot, index, itemSchema(form, index), list);
  const rows = list.map((item, index): Row => {
    const row = fieldRow({ ...part(index), isRequired: true });
    if (form.prefixItems) return row;
    const change = (label: string, changed: unknown[]): MenuItem => ({ label, choose: () => slot.write(changed) });
    const menu = [...(row.menu ?? []), change('Duplicate', [...list, item])];
    if (index > 0) menu.push(change('Move up', list.toSpliced(index - 1, 2, item, list[index - 1])));
    const reset = { title: 'Remove from the list', run: () => part(index).write(undefined), isRemoval: true };
    return { ...row, menu, reset, summary: summaryOf(item), isOpen: index === list.length - 1 && list.length < 3 };
  });
  if (form.prefixItems || list.length >= (form.maxItems ?? Infinity)) return rows;
  return [...rows, action('Add item', () => part(list.length).write(seed(itemSchema(form, list.length), slot.label)))];
}

function choice(options: unknown[], value: unknown, set: (value: unknown) => void): Control {
  const all = options.includes(value) ? options : [value, ...options];
  return {
    kind: 'choice',
    labels: all.map((option) => (option === undefined ? UNSET : String(option))),
    value: all.indexOf(value),
    set: (index) => set(all[index]),
  };
}

/** A list of the types, with the parameters of the chosen one below it. */
function variantParts(slot: Slot, form: Schema, value: unknown): Pick<Row, 'control' | 'children'> {
  const name = variantNameOf(form, value);
  const tag = form.variants?.tag ?? '';
  const control = choice(variantNames(form), name, (chosen) => slot.write(seedVariant(form, chosen)));
  const variant = variantNamed(form, name);
  if (!variant) return { control };
  const { [tag]: _tag, ...properties } = variant.properties ?? {};
  const usual = defaultOf(slot);
  const blank = isFields(usual) && variantNameOf(form, usual) === name ? usual : { [tag]: name };
  return { control, children: objectRows(slot, { ...variant, properties }, isFields(value) ? value : {}, blank) };
}

/** What is not JSON goes as a string, so that the server words what is wrong with it. */
function parsed(text: string): unknown {
  try {
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch {
    return Number.isFinite(Number(text)) ? Number(text) : text;
  }
}

function partsOf(slot: Slot, form: Schema, value: unknown): Pick<Row, 'control' | 'children'> {
  const kind = kindOf(form);
  const set = (changed: unknown): void => slot.write(changed);
  const typed = (text: string): void => set(parsed(text));
  if (kind === 'variants') return variantParts(slot, form, value);
  if (kind === 'choice') return { control: choice(optionsOf(form) ?? [], value, set) };
  if (kind === 'text') {
    const setText = (text: string): void => set(text === '' && !slot.isRequired ? undefined : text);
    return { control: { kind, value: String(value ?? ''), placeholder: UNSET, set: setText } };
  }
  if (kind === 'json' || (kind === 'number' && value === undefined))
    return {
      control: { kind: 'text', value: value === undefined ? '' : oneLine(value), placeholder: UNSET, set: typed },
    };
  if (kind === 'boolean')
    return { control: value === undefined ? choice([true, false], value, set) : { kind, value: value === true, set } };
  if (value === undefined) return { control: { kind: 'button', title: 'Set', set: () => set(seed(form, slot.label)) } };
  if (kind === 'number')
    return { control: { kind, value: value as number, schema: { ...form, default: defaultOf(slot) }, set, typed } };
  if (kind === 'color') return { control: { kind, value: longHex(value as string), set } };
  if (kind === 'vector') return { control: { kind, value: value as number[], schemas: form.prefixItems ?? [], set } };
  if (kind !== 'object') return { children: listRows(slot, form, value as unknown[]) };
  const usual = defaultOf(slot);
  return { children: objectRows(slot, form, value as Fields, isFields(usual) ? usual : {}) };
}

/** The controls of any value, from its schema. */
export function fieldRow(slot: Slot): Row {
  const { label, schema, written, isRequired } = slot;
  const value = firstDefined(slot.live, defaultOf(slot));
  const forms = formsOf(schema);
  const form = value === undefined ? forms[0] : (forms.find((each) => hasForm(each, value)) ?? {});
  const isWritten = written !== undefined;
  return {
    label,
    tooltip: (schema.description ?? form.description)?.replaceAll('`', ''),
    isWritten,
    reset: isWritten && !isRequired ? { title: 'Reset to the default', run: () => slot.write(undefined) } : undefined,
    menu: forms
      .filter((other) => other !== form)
      .map((other) => ({
        label: `Change to ${formName(other)}`,
        choose: () => slot.write(converted(value, other, label)),
      })),
    isOpen: isWritten,
    ...partsOf(slot, form, value),
  };
}
