import type { BindingParams, BladeApi, FolderApi } from 'tweakpane';
import { isSame } from '../json.js';
import { isTyping } from './dom.js';
import { formatNumber, grainOf, rounded, sliderRange, suits } from './numbers.js';
import type { Schema } from './schema.js';

interface Valued<Kind extends string, Value> {
  kind: Kind;
  value: Value;
  set(value: Value): void;
}

type NumberControl = Valued<'number', number> & { schema: Schema; typed(text: string): void };
type VectorControl = Valued<'vector', number[]> & { schemas: Schema[] };

export type Control =
  | NumberControl
  | VectorControl
  | Valued<'boolean', boolean>
  | Valued<'color', string>
  | (Valued<'text', string> & { placeholder: string })
  | (Valued<'choice', number> & { labels: string[] })
  | { kind: 'button'; title: string; set(): void };

/** A control as Tweakpane shows it. */
export interface Widget {
  blade: BladeApi;
  /** Shows a newer state of the control, or returns false if that needs another widget. */
  show(control: Control): boolean;
}

interface Place {
  parent: FolderApi;
  index: number;
  label: string;
}

/** How one kind of control maps to a Tweakpane binding. */
interface Adapter<Own extends Control, Bound> {
  params?: BindingParams;
  read(control: Own): Bound;
  write(control: Own, bound: Bound): void;
  fits?(control: Own): boolean;
}

const AXES = ['x', 'y', 'z', 'w'];

function bind<Own extends Control, Bound>(
  { parent, index, label }: Place,
  first: Own,
  { params, read, write, fits }: Adapter<Own, Bound>,
): Widget & { current(): Own } {
  let control = first;
  let isRefreshing = false;
  let isHalfTyped = false;
  const target = { value: read(control) };
  const blade = parent.addBinding(target, 'value', { ...params, label, index });
  blade.on('change', () => isRefreshing || write(control, target.value));
  // A value that a script keeps changing must not overwrite what is being typed.
  for (const type of ['input', 'change', 'focusout']) {
    const note = (event: Event): void => {
      isHalfTyped = type === 'input' && isTyping(event.target);
    };
    blade.element.addEventListener(type, note, { capture: true });
  }
  const show = (next: Control): boolean => {
    if (isHalfTyped) return true;
    if (next.kind !== control.kind || fits?.(next as Own) === false) return false;
    control = next as Own;
    const value = read(control);
    if (isSame(value, target.value)) return true;
    target.value = value;
    isRefreshing = true;
    blade.refresh();
    isRefreshing = false;
    return true;
  };
  return { blade, show, current: () => control };
}

function slider(place: Place, control: NumberControl): Widget {
  const range = sliderRange(control.schema, control.value);
  const { low, high, grain } = range;
  const widget = bind<NumberControl, number>(place, control, {
    params: {
      min: low,
      max: high,
      format: (value: number) => formatNumber(value),
      keyScale: grain,
      pointerScale: grain,
    },
    read: ({ value }) => value,
    write: ({ set }, value) => set(rounded(value, grain)),
    fits: ({ schema, value }) =>
      schema.type === control.schema.type &&
      isSame(schema.span, control.schema.span) &&
      (suits(range, value) || isSame(range, sliderRange(schema, value))),
  });
  // Tweakpane would clamp a typed number to the slider, which shows only a part of what is allowed.
  const onTyped = (event: Event): void => {
    if (!isTyping(event.target)) return;
    const input = event.target as HTMLInputElement;
    event.stopPropagation();
    widget.current().typed(input.value);
    input.value = formatNumber(widget.current().value);
  };
  widget.blade.element.addEventListener('change', onTyped, { capture: true });
  return widget;
}

function vector(place: Place, control: VectorControl): Widget {
  const isInteger = control.schemas.every(({ type }) => type === 'integer');
  const isAngle = /rotation|angle/i.test(place.label);
  const grain = isInteger || isAngle ? 1 : grainOf(Math.max(1, ...control.value.map(Math.abs)));
  let wasTyped = false;
  const widget = bind<VectorControl, Record<string, number>>(place, control, {
    params: { format: (value: number) => formatNumber(value), keyScale: grain, pointerScale: isInteger ? 0.2 : grain },
    read: ({ value }) => Object.fromEntries(value.map((part, axis) => [AXES[axis], part])),
    write: ({ value, set }, point) => {
      const parts = value.map((_, axis) => point[AXES[axis]]);
      set(parts.map((part, axis) => (wasTyped || part === value[axis] ? part : rounded(part, grain))));
    },
    fits: ({ value }) => value.length === control.value.length,
  });
  for (const type of ['change', 'pointerdown', 'keydown']) {
    const note = (): void => {
      wasTyped = type === 'change';
    };
    widget.blade.element.addEventListener(type, note, { capture: true });
  }
  return widget;
}

function button({ parent, index, label }: Place, first: Control & { kind: 'button' }): Widget {
  let control = first;
  const blade = parent.addButton({ title: first.title, label, index }).on('click', () => control.set());
  const show = (next: Control): boolean => {
    if (next.kind !== 'button' || next.title !== first.title) return false;
    control = next;
    return true;
  };
  return { blade, show };
}

export function createWidget(place: Place, control: Control): Widget {
  const direct = {
    read: ({ value }: Valued<string, unknown>): unknown => value,
    write: ({ set }: Valued<string, unknown>, value: unknown): void => set(value),
  };
  switch (control.kind) {
    case 'number':
      return slider(place, control);
    case 'vector':
      return vector(place, control);
    case 'button':
      return button(place, control);
    case 'boolean':
      return bind<typeof control, unknown>(place, control, direct);
    case 'color':
      return bind<typeof control, unknown>(place, control, { ...direct, params: { view: 'color', picker: 'inline' } });
    case 'text': {
      const widget = bind<typeof control, unknown>(place, control, { ...direct, params: { view: 'text' } });
      widget.blade.element.querySelector('input')?.setAttribute('placeholder', control.placeholder);
      return widget;
    }
    case 'choice': {
      const options = control.labels.map((text, value) => ({ text, value }));
      const fits = ({ labels }: typeof control): boolean => isSame(labels, control.labels);
      return bind<typeof control, unknown>(place, control, { ...direct, params: { options }, fits });
    }
  }
}
