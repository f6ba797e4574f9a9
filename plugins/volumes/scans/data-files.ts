import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { findMovedFile } from '../../../engine/toolkit.js';
import { product, type VolumeAxes } from './axes.js';
import { MAX_DATA_FILES } from './limits.js';
import type { TextHeader } from './text-header.js';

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
  if (!(count >= 1 && count <= MAX_DATA_FILES))
    header.refuse(`counting from ${first} to ${last} by ${step} must give 1 to ${MAX_DATA_FILES} files`, field);
  const pattern = words.join(' ');
  return Array.from({ length: count }, (_, index) =>
    pattern.replace(COUNTER, (_match, zero: string, width: string, digits = '0') =>
      `${first + index * step}`.padStart(Number(digits), '0').padStart(Number(width), zero || ' '),
    ),
  );
}

/** The files that a field names, as NRRD and MetaImage both do: one name, a numbered pattern, or LIST and then names. */
export function dataFiles(header: TextHeader, field: string, { sizes, spatial }: VolumeAxes): string[] {
  const value = header.text(field);
  const slices = sizes.findLast((size) => size > 1) ?? 1;
  if (value === '' || value.includes('\0')) header.refuse(`"${field}" needs a file's name`, field);
  let names = [value];
  if (isList(value)) names = listedNames(header);
  else if (COUNTER.test(value) && /\s-?\d+$/.test(value)) names = numberedNames(header, field, slices);
  if (names.length > MAX_DATA_FILES) header.refuse(`too many data files: the limit is ${MAX_DATA_FILES}`, field);
  // A file holds all but the last axis, unless the header gives it another number of axes. With all, it holds a slab.
  const given = /^LIST\s+(\d)|\s-?\d+\s+-?\d+\s+-?\d+\s+(\d)$/i.exec(value)?.slice(1).join('');
  const holdsSlabs = Number(given) >= sizes.length || (names[0] === value && names.length === 1);
  const parts = given ? [product(sizes.slice(Number(given)))] : [slices, product(sizes.slice(spatial[2]))];
  if (holdsSlabs ? slices % names.length !== 0 : !parts.includes(names.length))
    header.refuse(
      `${names.length} data files are named for ${holdsSlabs ? slices : parts[0]} ${given === '1' ? 'rows' : 'slices'}`,
      field,
    );
  // A search costs a look through the folder, and the first file that is missing ends the reading.
  let isLost = false;
  return names.map((name) => {
    const path = isLost ? name : findMovedFile(dirname(header.file), name.replace(/^"(.*)"$/, '$1'));
    isLost ||= !existsSync(path);
    return path;
  });
}

/** Whether the rest of the header is a list of names. */
export function isList(value: string): boolean {
  return /^LIST(\s+\dD?)?$/i.test(value);
}
