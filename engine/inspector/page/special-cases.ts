import { type Fields, isFields, type Path } from '../json.js';
import type { Details } from '../protocol.js';
import type { Schema } from './schema.js';

// What schemas cannot say.

/** An animator offers its model's clips, in place of a field for any name or number; and sliders span their data. */
export function specialSchema(component: string, schema: Schema, { clips, sliders }: Details): Schema {
  const { properties = {} } = schema;
  if (Object.hasOwn(sliders, component)) {
    const spanned = Object.entries(sliders[component])
      .filter(([name]) => Object.hasOwn(properties, name))
      .map(([name, { range, value }]) => [name, { ...properties[name], span: range, default: value }]);
    return { ...schema, properties: { ...properties, ...Object.fromEntries(spanned) } };
  }
  if (component !== 'animator' || clips.length === 0) return schema;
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
