import { dirname } from 'node:path';
import { findNodeAtLocation, getNodeValue, type Node, parseTree } from 'jsonc-parser';
import type { Origin } from '../ecs/check.js';
import type { FieldPath } from '../ecs/component.js';
import { InputError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';
import { checkJsonSize, checkJsonSyntax } from '../support/json-text.js';
import { decodeNames, MAX_HANDWRITTEN_BYTES, placeIn } from '../support/text.js';

/** Fewer than in other JSON, since each keeps its place in the file. */
export const MAX_SCENE_VALUES = 2 ** 22;

/** The node of a field, or of the nearest thing round it that was written. A property is found at its name. */
function nodeAt(root: Node, field: FieldPath): Node {
  const node = findNodeAtLocation(root, field as (string | number)[]);
  if (!node) return nodeAt(root, field.slice(0, -1));
  return node.parent?.type === 'property' ? node.parent : node;
}

/** Reads JSON with comments and trailing commas, keeping the way back from each field to its line. */
export async function readSceneFile(
  file: string,
  warn: (message: string) => void,
): Promise<{ data: unknown; origin: Origin }> {
  const bytes = await readInputFile(file, MAX_HANDWRITTEN_BYTES);
  const text = decodeNames(bytes, file, warn);
  checkJsonSize(text, file, MAX_SCENE_VALUES);
  if (text.trim() === '') throw new InputError('the file is empty', { file });
  checkJsonSyntax(text, file, true);
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  return {
    data: getNodeValue(root),
    origin: {
      folder: dirname(file),
      locate: (field) => placeIn(text, nodeAt(root, field).offset, file),
      source: { text, path: [] },
    },
  };
}
