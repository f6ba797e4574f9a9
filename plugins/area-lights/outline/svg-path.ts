import svgpath from 'svgpath';
import { InputError } from '../../../engine/toolkit.js';
import { type Cubic, line, mix, type Point } from './curves.js';

/** Our words for the parser's complaints, by a word of each. */
const CAUSES: [string, string][] = [
  ['arc flag', "an arc's flag must be 0 or 1"],
  ['illegal', 'a number cannot have a leading 0'],
  ['exponent', 'an exponent has no digits'],
  ['bad command', 'expected one of the commands M, L, H, V, C, S, Q, T, A and Z'],
  ['param', 'expected a number'],
  ['should start with', 'path data must start with M or m'],
];

function explain(data: string, complaint: string): InputError {
  const index = Number(/at pos (\d+)/.exec(complaint)?.[1] ?? 0);
  const cause = CAUSES.find(([word]) => complaint.includes(word))?.[1] ?? complaint;
  const found = index < data.length ? JSON.stringify(data.slice(index, index + 12)) : 'the end';
  return new InputError(`at character ${index + 1} (${found}): ${cause}`);
}

/** The subpaths of SVG path data, in its own coordinates. Each is closed, as filling closes it. */
export function parsePath(data: string): Cubic[][] {
  const path = svgpath(data);
  if (path.err) throw explain(data, path.err);
  const loops: Cubic[][] = [[]];
  const plain = path.abs().unshort().unarc();
  plain.iterate(([command, ...numbers], index, x, y) => {
    if (!numbers.every((number) => Math.abs(number) <= 1e15))
      throw new InputError(`a number of its command ${index + 1} is too large`);
    const from: Point = [x, y];
    const [a, b, c] = [0, 2, 4].map((at) => numbers.slice(at, at + 2) as [number, number]);
    const loop = loops[loops.length - 1];
    if (command === 'L') loop.push(line(from, a));
    else if (command === 'H') loop.push(line(from, [a[0], y]));
    else if (command === 'V') loop.push(line(from, [x, a[0]]));
    else if (command === 'Q') loop.push([from, mix(from, a, 2 / 3), mix(b, a, 2 / 3), b]);
    else if (command === 'C') loop.push([from, a, b, c]);
    else loops.push([]);
  });
  return loops.filter(({ length }) => length > 0).map((loop) => [...loop, line(loop[loop.length - 1][3], loop[0][0])]);
}
