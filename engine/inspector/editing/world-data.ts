import { resolve } from 'node:path';
import type { Entity } from '../../ecs/component.js';
import type { World } from '../../ecs/world.js';
import { type Fields, isFields, oneLine } from '../json.js';

/** A larger typed array, such as a volume's samples, is left out, as functions are. */
const MAX_SHOWN_BYTES = 2 ** 16;

/** A script can give typed arrays, and things that JSON cannot hold at all. */
function asJson(input: unknown): unknown {
  if (input === undefined) return undefined;
  try {
    const plain = (_: string, part: unknown): unknown =>
      ArrayBuffer.isView(part) ? (part.byteLength > MAX_SHOWN_BYTES ? undefined : Object.values(part)) : part;
    return JSON.parse(JSON.stringify(input, plain));
  } catch {
    return null;
  }
}

/** An entity's components as they were given. */
export function inputsOf(world: World, entity: Entity): Fields {
  const inputs = world.components.map((component) => [component.name, asJson(world.inputOf(entity, component))]);
  return Object.fromEntries(inputs.filter(([, input]) => input !== undefined));
}

/** The scene that shows a model, as text, with its entities in order. The path is absolute, so it opens from anywhere. */
export function sceneOfModel(world: World): { text: string; entities: Entity[] } {
  const entities = world.query().filter((entity) => world.parentOf(entity) === undefined);
  const blocks = entities.map((entity) => {
    const fields: Fields = { name: world.nameOf(entity), ...inputsOf(world, entity) };
    for (const [name, value] of Object.entries(fields)) {
      if (isFields(value) && typeof value.src === 'string') fields[name] = { ...value, src: resolve(value.src) };
    }
    const lines = Object.entries(fields)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `      ${JSON.stringify(key)}: ${oneLine(value)},\n`);
    return `    {\n${lines.join('')}    },\n`;
  });
  return { text: `{\n  "version": 1,\n  "entities": [\n${blocks.join('')}  ],\n}\n`, entities };
}
