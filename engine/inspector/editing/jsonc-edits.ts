import { applyEdits, type Edit, findNodeAtLocation, getNodeValue, type Node, parseTree } from 'jsonc-parser';
import { InputError } from '../../support/errors.js';
import { isFields, isSame, keysOfBoth, oneLine, type Path, valueAt } from '../json.js';

// jsonc-parser's own `modify` lays whole lines out anew, and drops the comments beside what it removes.

const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?\*/`;
const GAP = new RegExp(String.raw`(?:\s|${COMMENT})*`, 'y');
const REST_OF_LINE = new RegExp(String.raw`(?:[ \t]*(?:,|${COMMENT}))*[ \t]*`, 'y');

const endOf = ({ offset, length }: Node): number => offset + length;
const insertion = (offset: number, content: string): Edit => ({ offset, length: 0, content });
const deletion = (offset: number, end: number): Edit => ({ offset, length: end - offset, content: '' });
const isLineEnd = (character: string): boolean => character === '\n' || character === '\r';

function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return offset + (pattern.exec(text)?.[0].length ?? 0);
}

function commaAfter(text: string, node: Node): number | undefined {
  const next = skip(GAP, text, endOf(node));
  return text[next] === ',' ? next : undefined;
}

function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineEnd(text[start - 1])) start--;
  return start;
}

/** Adds a member as the last one stands: on a line of its own or not, with a trailing comma or not. */
function append(text: string, container: Node, member: string): string {
  const last = container.children?.at(-1);
  const after = last ? endOf(last) : container.offset + 1;
  const lineEnd = skip(REST_OF_LINE, text, after);
  const comma = last && commaAfter(text, last);
  if (!isLineEnd(text[lineEnd]) || (comma ?? 0) > lineEnd) {
    if (last) return applyEdits(text, [insertion(after, `, ${member}`)]);
    const padding = container.type === 'object' ? ' ' : '';
    return applyEdits(text, [insertion(after, padding + member + (text[after] === ' ' ? '' : padding))]);
  }
  const newline = text.startsWith('\r\n', lineEnd) ? '\r\n' : text[lineEnd];
  const start = lineStart(text, (last ?? container).offset);
  const indent = text.slice(start, skip(/[ \t]*/y, text, start));
  const step = start > container.offset ? '' : indent.includes('\t') ? '\t' : '  ';
  const separator = last && comma === undefined ? ',' : '';
  const line = newline + indent + step + member + (comma === undefined ? '' : ',');
  return text.slice(0, after) + separator + text.slice(after, lineEnd) + line + text.slice(lineEnd);
}

/** Takes out a member with one comma, and its line if nothing else is on it. Comments beside it stay. */
function remove(text: string, member: Node): string {
  const siblings = member.parent?.children ?? [];
  const previous: Node | undefined = siblings[siblings.indexOf(member) - 1];
  const ownComma = commaAfter(text, member);
  const comma = ownComma ?? (previous && commaAfter(text, previous));
  const isAdjacent = ownComma === endOf(member);
  let [from, to] = [member.offset, endOf(member) + (isAdjacent ? 1 : 0)];
  const [start, next] = [lineStart(text, from), skip(/[ \t]*/y, text, to)];
  const isFirstOnLine = text.slice(start, from).trim() === '';
  if (isFirstOnLine && isLineEnd(text[next])) [from, to] = [start, skip(/\r\n?|\n/y, text, next)];
  else if (isFirstOnLine || !previous) to = next;
  else from = start + text.slice(start, from).trimEnd().length;
  const commas = comma === undefined || isAdjacent ? [] : [deletion(comma, comma + 1)];
  return applyEdits(text, [deletion(from, to), ...commas]);
}

function changeList(text: string, path: Path, old: unknown[], list: unknown[]): string {
  const differing = old.findIndex((item, at) => !isSame(item, list[at]));
  if (list.length === old.length - 1 && isSame(old.toSpliced(differing, 1), list))
    return setValue(text, [...path, differing], undefined);
  let result = text;
  for (let at = old.length - 1; at >= list.length; at--) result = setValue(result, [...path, at], undefined);
  return list.reduce<string>((sofar, item, at) => setValue(sofar, [...path, at], item), result);
}

function change(text: string, path: Path, node: Node, value: unknown): string {
  const old: unknown = getNodeValue(node);
  if (isSame(old, value)) return text;
  if (Array.isArray(old) && Array.isArray(value)) return changeList(text, path, old, value);
  if (isFields(old) && isFields(value)) {
    // New fields come first, so that they still find a neighbour whose layout they can follow.
    return keysOfBoth(value, old).reduce((sofar, key) => setValue(sofar, [...path, key], valueAt(value, [key])), text);
  }
  const replaced = (content: string): string =>
    applyEdits(text, [{ offset: node.offset, length: node.length, content }]);
  const source = (each: Node): string => text.slice(each.offset, endOf(each));
  // One layer that becomes a list of layers, or the reverse, keeps its comments.
  if (Array.isArray(value) && isSame(old, value[0])) return setValue(replaced(`[${source(node)}]`), path, value);
  if (Array.isArray(old) && node.children && isSame(old[0], value)) return replaced(source(node.children[0]));
  return replaced(oneLine(value));
}

/** Changes one value of JSON with comments, touching as few characters as it can. `undefined` removes it. */
export function setValue(text: string, path: Path, value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const node = findNodeAtLocation(root, [...path]);
  if (value === undefined) return node ? remove(text, node.parent?.type === 'property' ? node.parent : node) : text;
  if (node) return change(text, path, node, value);

  const [outer, key] = [path.slice(0, -1), path[path.length - 1]];
  const container = findNodeAtLocation(root, outer);
  if (!container && typeof key === 'string') return setValue(text, outer, { [key]: value });
  if (!container && key === 0) return setValue(text, outer, [value]);
  if (container?.type === 'object' && typeof key === 'string')
    return append(text, container, `${JSON.stringify(key)}: ${oneLine(value)}`);
  if (container?.type === 'array' && key === container.children?.length) return append(text, container, oneLine(value));
  throw new InputError(`the scene has no place for ${path.join('.')}`);
}
