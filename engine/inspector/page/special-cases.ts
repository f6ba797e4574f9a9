import { type Fields, isFields, type Path } from '../json.js';
import type { Details } from '../protocol.js';
import type { Schema } from './schema.js';

// What the schemas of the engine's own components cannot say.

/** An animator offers its model's clips, in place of a field for any name or number. */
export function specialSchema(component: string, schema: Schema, { clips }: Details): Schema {
  if (component !== 'animator' || clips.length === 0) return schema;
  const { properties = {} } = schema;
  const clip = { description: properties.clip?.description, enum: clips.map(({ name }, index) => name || index) };
  return { ...schema, properties: { ...properties, clip } };
}

/** A mesh has a file or a primitive, so giving it one takes the other away. Returns the whole component, if so. */
export function specialValue(component: string, written: unknown, path: Path, value: unknown): Fields | undefined {
  if (component !== 'mesh' || !isFields(written) || path.length > 1) return undefined;
  const mesh = path.length === 0 ? value : { ...written, [path[0]]: value };
  if (!isFields(mesh) || mesh.src === undefined || mesh.primitive === undefined) return undefined;
  return written.src === undefined ? { ...mesh, primitive: undefined } : { ...mesh, src: undefined, omit: undefined };
}
