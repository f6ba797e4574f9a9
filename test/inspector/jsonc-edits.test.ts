import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { Draft } from '../../engine/inspector/editing/draft.js';
import { setValue } from '../../engine/inspector/editing/jsonc-edits.js';
import { merge } from '../../engine/inspector/editing/merge.js';

test.each([
  ['a number', '{"a":1.0 ,  "b": 2e0 /* two */}', ['a'], 3, '{"a":3 ,  "b": 2e0 /* two */}'],
  ['one part of a vector', '{ "a": [1.0,2.0,  3.0] }', ['a'], [1, 5, 3], '{ "a": [1.0,5,  3.0] }'],
  ['a field within a line', '{ "a": 1 }', ['b'], [1, 2], '{ "a": 1, "b": [1, 2] }'],
  ['a field of an empty object', '{}', ['a', 'b'], true, '{ "a": { "b": true } }'],
  ['a line after a comment', '{\r\n\t"a": 1 // one\r\n}', ['b'], 2, '{\r\n\t"a": 1, // one\r\n\t"b": 2\r\n}'],
  ['a line with a trailing comma', '[\n  1,\n]', [1], 2, '[\n  1,\n  2,\n]'],
  ['a line of an empty list', '[ // none\n]', [0], 2, '[ // none\n  2\n]'],
  ['the removal of a line', '{\n  "a": 1,\n  "b": 2\n}', ['b'], undefined, '{\n  "a": 1\n}'],
  [
    'a removal beside comments',
    '{\n  // x\n  "a": 1, // y\n  "b": 2\n}',
    ['a'],
    undefined,
    '{\n  // x\n  // y\n  "b": 2\n}',
  ],
  ['a removal within a line', '{ "a": 1, "b": 2, "c": 3 }', ['b'], undefined, '{ "a": 1, "c": 3 }'],
  ['the removal of the only field', '{ "a": 1 }', ['a'], undefined, '{ }'],
  ['a layer made a list', '{ "a": { /* x */ "b": 1 } }', ['a'], [{ b: 1 }, {}], '{ "a": [{ /* x */ "b": 1 }, {}] }'],
])('%s leaves the rest of the text alone', (_, text, path, value, expected) => {
  expect(setValue(text, path, value)).toBe(expected);
});

test('any value can be made into any other, in any layout', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null, 'x', '// ", ]'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value')),
    ),
  }));
  const gaps = fc.infiniteStream(fc.constantFrom('', '', ' ', '\n  ', '\r\n', ' /* , } */ ', ' // ], \n', '/*\n*/'));
  const laidOut = (each, gap, comma) => {
    if (typeof each !== 'object' || each === null) return gap() + JSON.stringify(each) + gap();
    const isList = Array.isArray(each);
    const members = Object.entries(each).map(
      ([key, member]) => (isList ? '' : `${gap()}"${key}":`) + laidOut(member, gap, comma),
    );
    const body = members.join(',') + (members.length > 0 ? comma : '') + gap();
    return isList ? `[${body}]` : `{${body}}`;
  };
  const property = fc.property(value, value, gaps, fc.boolean(), (from, to, stream, allowTrailingComma) => {
    const text = laidOut({ from }, () => stream.next().value, allowTrailingComma ? ',' : '');
    const errors = [];
    expect(parse(setValue(text, ['from'], to), errors, { allowTrailingComma })).toEqual({ from: to });
    expect(errors).toEqual([]);
  });
  fc.assert(property, { numRuns: 1000, seed: 1 });
});

test('edits find their entities in a rearranged file, and yield where both changed a value', () => {
  const draftOf = (...entities) => new Draft(JSON.stringify({ entities }));
  const base = draftOf({ name: 'a', c: { x: 1, y: 1 } }, { name: 'b' }, { name: 'c' });
  const [a, b, c] = base.ids;
  const mine = base.withValue(a, ['c'], { x: 2, y: 2 }).withoutEntity(b).withEntity(-2, { name: 'child' }, c);
  const theirs = draftOf({ name: 'c' }, { name: 'new' }, { name: 'b' }, { name: 'a', c: { x: 1, y: 3 } });
  const { merged, conflicts } = merge(base, mine, theirs);
  expect(JSON.parse(merged.text).entities).toEqual([
    { name: 'c', children: [{ name: 'child' }] },
    { name: 'new' },
    { name: 'a', c: { x: 2, y: 3 } },
  ]);
  expect(conflicts).toEqual(['a.c.y']);
});
