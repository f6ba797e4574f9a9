import type { Schema } from './schema.js';

export interface Range {
  low: number;
  high: number;
  /** What a dragged value is rounded to. */
  grain: number;
  /** Whether the field allows more than the slider shows. */
  isPartial: boolean;
}

/** A slider has about this many pixels, and so this many useful places. */
const SLIDER_STEPS = 100;

export const rounded = (value: number, grain: number): number =>
  Number((Math.round(value / grain) * grain).toPrecision(12));
export const formatNumber = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(5)));
export const grainOf = (span: number): number => 10 ** Math.floor(Math.log10(span / SLIDER_STEPS));

/** The least of 1, 2 and 5 times a power of ten that reaches a value. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

/** The least and greatest value, keeping `margin` from a limit that is itself not allowed. */
export function boundsOf(schema: Schema, margin: number): [number, number] {
  const { minimum, maximum, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  const step = schema.type === 'integer' ? 1 : margin;
  return [minimum ?? exclusiveMinimum + step, maximum ?? exclusiveMaximum - step];
}

/** Many limits only keep a number finite, so a slider spans the part of them that is near the value. */
export function sliderRange(schema: Schema, value: number): Range {
  const isInteger = schema.type === 'integer';
  const { span } = schema;
  if (span && span[0] < span[1]) {
    const grain = isInteger ? 1 : grainOf(span[1] - span[0]);
    return { low: Math.min(span[0], value), high: Math.max(span[1], value), grain, isPartial: false };
  }
  const usual = Math.max(Math.abs(value), typeof schema.default === 'number' ? Math.abs(schema.default) : 0) || 0.5;
  const [least, most] = boundsOf(schema, 0);
  // Fractions, small counts and angles.
  const isPartial = !(most - least <= (isInteger ? 16 : 2) || [90, 180, 360].includes(most));
  const reach = isPartial ? Math.max(roundUp(usual * 2.5), isInteger ? 20 : 0) : Infinity;
  const grain = isInteger ? 1 : grainOf(Math.min(most, reach) - Math.max(least, -reach) || 1);
  const [low, high] = boundsOf(schema, grain);
  const lowest = low > 0 && low < grain ? grain : Math.max(low, -reach);
  return { low: Math.min(lowest, value), high: Math.max(Math.min(high, reach), value), grain, isPartial };
}

/** A slider keeps its range until the value reaches an end, or is too small to be set with it. */
export function suits({ low, high, grain, isPartial }: Range, value: number): boolean {
  if (!isPartial) return value >= low && value <= high;
  const size = Math.abs(value);
  return value >= low && size < Math.max(high, -low) && (size === 0 || grain === 1 || size > 4 * grain);
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export const formatCount = (count: number): string => COMPACT.format(count);
export const formatMs = (ms: number): string => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 4);
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}
