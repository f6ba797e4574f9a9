// The files in version-1 stand for the scenes that users have written. Add to them, but never change what they hold.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { Environment } from '../../engine/render/environment.js';
import { createApp, z } from '../../index.js';
import { loadedValues } from './loaded-values.js';

const FOLDER = join(import.meta.dirname, 'version-1');
const SCENES = readdirSync(FOLDER).filter((name) => name.endsWith('.jsonc'));
const read = (name) => parse(readFileSync(join(FOLDER, name), 'utf8'), [], { allowTrailingComma: true });
/** No scene file can hold these. */
const FROM_CODE = ['isosurface.values'];
const valuesOf = (scene) => read(scene.replace('.jsonc', '.values.json'));

test.each(SCENES)('%s loads as it always did', async (scene) => {
  const loaded = await loadedValues(join(FOLDER, scene));
  expect(loaded).toMatchObject(valuesOf(scene));
  expect(Object.keys(loaded)).toEqual(Object.keys(valuesOf(scene)));
});

/** Fields and choices of name, as "owner.field" and "owner.field = name". A variant's type is part of its owner. */
function* declared(schema, field, parent = '') {
  for (const form of [...(schema.anyOf ?? schema.oneOf ?? []), schema.items ?? []].flat())
    yield* declared(form, field, parent);
  for (const name of schema.enum ?? []) if (parent) yield `${parent}.${field} = ${name}`;
  const type = schema.properties?.type;
  const isVariant = type && type.default === undefined && (type.const || type.enum);
  const owner = isVariant ? `${field}(${type.const ?? type.enum[0]})` : field;
  for (const [name, inner] of Object.entries(schema.properties ?? {})) {
    if (isVariant && name === 'type') continue;
    yield `${owner}.${name}`;
    // A palette's elements are those of a layer.
    if (`${owner}.${name}` !== 'palette.element') yield* declared(inner, name, owner);
  }
}

function* used(value, field, parent = '') {
  if (Array.isArray(value)) for (const item of value) yield* used(item, field, parent);
  else if (typeof value === 'string') yield `${parent}.${field} = ${value}`;
  else if (value) {
    yield* used(value.type, field, parent);
    for (const [name, inner] of Object.entries(value)) {
      for (const owner of [field, `${field}(${value.type})`]) yield* [`${owner}.${name}`, ...used(inner, name, owner)];
    }
  }
}

test('between them they have every field and every choice of name; add new ones to a scene and to its values', () => {
  const schemas = [{ name: 'environment', schema: Environment }, ...createApp().world.components];
  const wanted = schemas.flatMap(({ name, schema }) => [...declared(z.toJSONSchema(schema, { io: 'input' }), name)]);
  const written = new Set(SCENES.flatMap((scene) => [...used(read(scene), '')]));
  // A default's name need not be written, since the values hold it.
  const loaded = new Set(SCENES.flatMap((scene) => [...used(valuesOf(scene), '')]));
  const isHeld = (key) => written.has(key) || (key.includes(' = ') && loaded.has(key));
  expect(wanted.length).toBeGreaterThan(300);
  expect([...new Set(wanted)].filter((key) => !isHeld(key))).toEqual(FROM_CODE);
});
