import { dirname } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { Origin } from '../ecs/check.js';
import type { FieldPath } from '../ecs/component.js';
import { InputError, type Place } from '../support/errors.js';
import { readInputFile } from '../support/files.js';
import { decodeText } from '../support/text.js';

const MAX_NESTING = 256;

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: 'this is not JSON; names and strings need double quotes',
  InvalidNumberFormat: 'this is not a number as JSON writes them',
  UnexpectedEndOfNumber: 'this is not a number as JSON writes them',
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'there is more after the end of the scene',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is never closed',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled; in a path, write / instead',
  InvalidUnicode: 'a backslash in a string must be doubled; in a path, write / instead',
  InvalidCharacter: 'a string cannot hold a tab or another control character',
};

/** The node of a field, or of the nearest thing round it that was written. A property is found at its name. */
function nodeAt(root: Node, field: FieldPath): Node {
  const node = findNodeAtLocation(root, field as (string | number)[]);
  if (!node) return nodeAt(root, field.slice(0, -1));
  return node.parent?.type === 'property' ? node.parent : node;
}

function checkStructure(node: Node, depth: number, placeOf: (offset: number) => Place): void {
  if (depth > MAX_NESTING) throw new InputError(`nested more than ${MAX_NESTING} levels deep`, placeOf(node.offset));
  const names = new Set<string>();
  for (const child of node.children ?? []) {
    const [key, value] = child.type === 'property' ? (child.children as Node[]) : [undefined, child];
    if (names.has(key?.value)) throw new InputError(`"${key?.value}" is given twice`, placeOf(child.offset));
    if (key) names.add(key.value);
    checkStructure(value, depth + 1, placeOf);
  }
}

/** Reads JSON with comments and trailing commas, keeping the way back from each field to its line. */
export async function readSceneFile(file: string): Promise<{ data: unknown; origin: Origin }> {
  const text = decodeText(await readInputFile(file));
  const placeOf = (offset: number): Place => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
  };
  if (text.trim() === '') throw new InputError('the file is empty', { file });

  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`nested more than ${MAX_NESTING} levels deep`, { file });
  }
  if (!root || errors.length > 0) {
    const code = printParseErrorCode(errors[0].error);
    throw new InputError(SYNTAX_ERRORS[code] ?? code, placeOf(errors[0].offset));
  }
  checkStructure(root, 0, placeOf);
  const tree = root;
  return {
    data: getNodeValue(tree),
    origin: {
      folder: dirname(file),
      locate: (field) => placeOf(nodeAt(tree, field).offset),
      source: { text, path: [] },
    },
  };
}
