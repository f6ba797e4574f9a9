import { dirname, isAbsolute, join } from 'node:path';
import type { Vec3 } from '../../../engine/toolkit.js';
import type { TextHeader } from './text-header.js';

const MAX_FILES = 2 ** 16;
const COUNTER = /%(0?)(\d{0,2})(?:\.(\d{1,2}))?[diu]/;

function listedNames(header: TextHeader): string[] {
  const names: string[] = [];
  for (let line = header.nextLine(); line !== undefined; line = header.nextLine()) if (line) names.push(line);
  return names;
}

/** Names from a pattern such as `slice%03d.raw 1 93 1`. The step may be left out, and the last number too. */
function numberedNames(header: TextHeader, field: string, slices: number): string[] {
  const words = header.text(field).split(/\s+/);
  const numbers = words.splice(words.findLastIndex((word) => !/^-?\d+$/.test(word)) + 1).map(Number);
  const [first, last = first + slices - 1, step = 1] = numbers;
  const count = Math.floor((last - first) / step) + 1;
  if (!(count >= 1 && count <= MAX_FILES))
    header.refuse(`counting from ${first} to ${last} by ${step} must give 1 to ${MAX_FILES} files`, field);
  const pattern = words.join(' ');
  return Array.from({ length: count }, (_, index) =>
    pattern.replace(COUNTER, (_match, zero: string, width: string, digits = '0') =>
      `${first + index * step}`.padStart(Number(digits), '0').padStart(Number(width), zero || ' '),
    ),
  );
}

/** The files that a field names, as NRRD and MetaImage both do: one name, a numbered pattern, or LIST and then names. */
export function dataFiles(header: TextHeader, field: string, [, rows, slices]: Vec3): string[] {
  const value = header.text(field);
  if (value === '' || value.includes('\0')) header.refuse(`"${field}" needs a file's name`, field);
  let names = [value];
  if (isList(value)) names = listedNames(header);
  else if (COUNTER.test(value) && /\s-?\d+$/.test(value)) names = numberedNames(header, field, slices);
  if (names.length > MAX_FILES) header.refuse(`too many data files: the limit is ${MAX_FILES}`, field);
  // A file holds a slice, unless the header gives it another number of axes: 1 for a row, 3 for a slab.
  const axes = /^LIST\s+(\d)|\s-?\d+\s+-?\d+\s+-?\d+\s+(\d)$/i.exec(value)?.slice(1).join('');
  const parts = axes === '1' ? rows * slices : slices;
  const holdsSlabs = axes === '3' || (names[0] === value && names.length === 1);
  if (holdsSlabs ? slices % names.length !== 0 : names.length !== parts)
    header.refuse(`${names.length} data files are named for ${parts} ${axes === '1' ? 'rows' : 'slices'}`, field);
  return names.map((name) => (isAbsolute(name) ? name : join(dirname(header.file), name.replaceAll('\\', '/'))));
}

/** Whether the rest of the header is a list of names. */
export function isList(value: string): boolean {
  return /^LIST(\s+\dD?)?$/i.test(value);
}
