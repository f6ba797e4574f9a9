/** Helpers for JSON values, which the server and the page share. */

export type Fields = Record<string, unknown>;
export type Path = readonly (string | number)[];

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function keysOfBoth(a: Fields, b: Fields): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (outer, key) =>
      typeof outer === 'object' && outer && Object.hasOwn(outer, key) ? (outer as Fields)[key] : undefined,
    value,
  );
}

/** The order of an object's fields makes no difference. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
  if (isFields(a) && isFields(b)) return keysOfBoth(a, b).every((key) => isSame(valueAt(a, [key]), valueAt(b, [key])));
  return a === b;
}

/** JSON on one line, spaced as scene files are. */
export function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (!isFields(value)) return JSON.stringify(value) ?? 'null';
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${JSON.stringify(key)}: ${oneLine(member)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}
