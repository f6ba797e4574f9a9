import { Environment } from '../../engine/render/environment.js';
import { sceneJsonSchema } from '../../engine/scene/scene.js';
import { createApp, z } from '../../index.js';

type Schema = z.core.JSONSchema.JSONSchema;

const code = (value: unknown): string => `\`${JSON.stringify(value).replaceAll(',', ', ')}\``;
const sentence = (text = ''): string => (/[.]$|^$/.test(text) ? text : `${text}.`).replaceAll('|', '\\|');
const toJson = (schema: z.ZodType): Schema => z.toJSONSchema(schema, { io: 'input' });

/** The forms that a value may take, with unions flattened. */
function formsOf(schema: Schema): Schema[] {
  const options = schema.anyOf ?? schema.oneOf;
  return options ? options.flatMap(formsOf) : [schema];
}

/** Limits that only keep a number within a float are left out. */
function rangeOf({ type, minimum, exclusiveMinimum, maximum, exclusiveMaximum }: Schema): string {
  const [low, high] = [minimum ?? exclusiveMinimum, maximum ?? exclusiveMaximum].map((limit) =>
    typeof limit === 'number' && Math.abs(limit) < 1e4 ? limit : undefined,
  );
  const kind = type === 'integer' ? 'whole number' : 'number';
  if (low !== undefined && high !== undefined) return `${kind}, ${low} to ${high}`;
  return low === undefined ? kind : `${kind} ${minimum === undefined ? '>' : '≥'} ${low}`;
}

function kindOf(schema: Schema): string {
  const forms = formsOf(schema);
  if (forms.some(({ pattern }) => pattern?.startsWith('^#')) && forms.length === 2) return 'colour';
  const isTyped = forms.some(({ properties }) => properties?.type) && forms.length > 4;
  const kinds = forms.map((form): string => {
    if (form.enum) return isTyped ? 'name' : form.enum.map(code).join(', ');
    if (form.const !== undefined) return code(form.const);
    if (form.type === 'number' || form.type === 'integer') return rangeOf(form);
    if (form.type === 'array') return form.prefixItems ? `list of ${form.prefixItems.length}` : 'list';
    return [form.type ?? 'from code'].flat().join(' or ');
  });
  return [...new Set(kinds)].join(' or ');
}

const isVariant = ({ properties }: Schema): boolean => {
  const type = properties?.type as Schema | undefined;
  return type !== undefined && type.default === undefined;
};

/** The sections that describe fields which several components have. */
const OWN_SECTIONS: Record<string, string> = {
  material: 'material',
  element: 'elements',
  primitive: 'primitives',
  mask: 'masks',
};

/** A row for each field, and for the fields within it. */
function fieldRows(schema: Schema, prefix = ''): string[] {
  const objects = formsOf(schema.type === 'array' && schema.items ? (schema.items as Schema) : schema).filter(
    (form) => form.properties,
  );
  return objects.slice(0, 1).flatMap(({ properties = {} }) =>
    Object.entries(properties as Record<string, Schema>).flatMap(([name, field]) => {
      const given = field.default === undefined || JSON.stringify(field.default).length > 44 ? '' : code(field.default);
      const section = OWN_SECTIONS[name];
      const kind = section ? `[${kindOf(field)}](#${section})` : kindOf(field);
      const row = `| \`${prefix}${name}\` | ${kind} | ${given} | ${sentence(field.description)} |`;
      return section ? [row] : [row, ...fieldRows(field, `${prefix}${name}.`)];
    }),
  );
}

const table = (rows: string[]): string =>
  ['| Field | Value | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');

function fieldOf(schema: Schema, name: string): Schema {
  return formsOf(schema)[0].properties?.[name] as Schema;
}

function variantTable(schema: Schema): string {
  return table(
    formsOf(schema)
      .filter(isVariant)
      .flatMap((form) => {
        const { type, ...properties } = form.properties as Record<string, Schema>;
        const names = (type.enum ?? [type.const]).map((name) => `**${name}**`).join(', ');
        return [`| ${names} | | | ${sentence(form.description ?? type.description)} |`, ...fieldRows({ properties })];
      }),
  );
}

/** The files that follow from the components' declarations, by path. */
export function referencePages(): Record<string, string> {
  const { components } = createApp().world;
  const schemas = Object.fromEntries(components.map(({ name, schema }) => [name, toJson(schema)]));
  const sections = [
    '# Components',
    'Written by `npm run reference` from the declarations in the source. [Scenes](scenes.md) has the conventions.',
    ['environment', ...components.map(({ name }) => name), 'Masks', 'Elements', 'Primitives']
      .map((title) => `[${title}](#${title.toLowerCase()})`)
      .join(' · '),
    `## environment\n\nA key of the scene, not a component.\n\n${table(fieldRows(toJson(Environment)))}`,
    ...components.map(({ name, description }) => `## ${name}\n\n${description}\n\n${table(fieldRows(schemas[name]))}`),
    `## Masks\n\n${table(fieldRows(fieldOf(schemas.resurface, 'mask')))}`,
    `## Elements\n\n${variantTable(fieldOf(schemas.resurface, 'element'))}`,
    `## Primitives\n\n${variantTable(fieldOf(schemas.mesh, 'primitive'))}`,
  ];
  return {
    'docs/components.md': `${sections.join('\n\n')}\n`,
    'scene.schema.json': `${JSON.stringify(sceneJsonSchema(components))}\n`,
  };
}
