import { type Fields, isFields, valueAt } from '../json.js';

/** The part of JSON Schema that zod writes. */
export interface Schema {
  type?: string | string[];
  description?: string;
  default?: unknown;
  examples?: unknown[];
  const?: unknown;
  enum?: unknown[];
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema | boolean;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  $ref?: string;
  /** Ours: the values that a slider offers, where a component's data tell them. Others can still be typed. */
  span?: [number, number];
  /** Ours: objects that the field `tag` tells apart, and the names that can be written without an object. */
  variants?: { tag: string; objects: Schema[]; bareNames: unknown[] };
}

export type Kind =
  'variants' | 'choice' | 'boolean' | 'number' | 'color' | 'text' | 'vector' | 'tuple' | 'list' | 'object' | 'json';

/** Puts what each `$ref` and `allOf` stands for in its place. A recursive schema then refers to itself. */
export function linked(source: object): Schema {
  const root: Schema = structuredClone(source);
  const nodes: Schema[] = [];
  const collect = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    for (const child of Object.values(node)) collect(child);
    nodes.push(node);
  };
  collect(root);
  for (const node of nodes) {
    const target = typeof node.$ref === 'string' ? [valueAt(root, node.$ref.split('/').slice(1)) as Schema] : [];
    for (const part of [...target, ...(Array.isArray(node.allOf) ? node.allOf : [])]) {
      const properties = node.properties && { properties: { ...part.properties, ...node.properties } };
      Object.assign(node, { ...part, ...node, ...properties });
    }
  }
  return root;
}

export function optionsOf(schema: Schema | undefined): unknown[] | undefined {
  if (schema?.type === 'null') return [null];
  return schema && 'const' in schema ? [schema.const] : schema?.enum;
}

export function itemSchema(schema: Schema, index: number): Schema {
  return schema.prefixItems?.[index] ?? (isFields(schema.items) ? schema.items : {});
}

export function kindOf(schema: Schema): Kind {
  const { type, prefixItems } = schema;
  if (schema.variants) return 'variants';
  if (optionsOf(schema)) return 'choice';
  if (type === 'boolean' || type === 'object') return type;
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'string') return schema.pattern?.startsWith('^#') ? 'color' : 'text';
  if (type !== 'array') return 'json';
  if (!prefixItems) return 'list';
  const isVector =
    prefixItems.length >= 2 && prefixItems.length <= 4 && prefixItems.every((item) => kindOf(item) === 'number');
  return isVector ? 'vector' : 'tuple';
}

function branchesOf(schema: Schema): Schema[] {
  if (Array.isArray(schema.type)) return schema.type.map((type) => ({ ...schema, type }));
  return (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];
}

/** The ways in which a value can be written. Names and the objects that they stand for count as one. */
export function formsOf(schema: Schema): Schema[] {
  const branches = branchesOf(schema);
  const objects = branches.filter(({ properties }) => properties);
  const names = branches.filter((branch) => branch.type === 'string' && optionsOf(branch));
  const tag = ['type', ...(objects.length > 1 ? Object.keys(objects[0].properties ?? {}) : [])].find((key) =>
    objects.every(({ properties }) => optionsOf(properties?.[key])),
  );
  if (!tag || objects.length === 0 || objects.length + names.length < 2) return branches;
  const variants = { tag, objects, bareNames: names.flatMap((branch) => optionsOf(branch) ?? []) };
  return [{ variants }, ...branches.filter((branch) => !objects.includes(branch) && !names.includes(branch))];
}

export function variantNames({ variants }: Schema): unknown[] {
  const tagged = variants?.objects.flatMap(({ properties }) => optionsOf(properties?.[variants.tag]) ?? []);
  return [...new Set([...(variants?.bareNames ?? []), ...(tagged ?? [])])];
}

export function variantNamed({ variants }: Schema, name: unknown): Schema | undefined {
  return variants?.objects.find(({ properties }) => optionsOf(properties?.[variants.tag])?.includes(name));
}

export function variantNameOf({ variants }: Schema, value: unknown): unknown {
  if (!variants || !isFields(value)) return value;
  return value[variants.tag] ?? variants.objects[0].properties?.[variants.tag].default;
}

/** Whether a value has this form. Ranges are left to the server. */
export function hasForm(form: Schema, value: unknown): boolean {
  const isKnown = (key: string): boolean => form.additionalProperties !== false || key in (form.properties ?? {});
  switch (kindOf(form)) {
    case 'variants':
      return variantNames(form).includes(variantNameOf(form, value));
    case 'choice':
      return optionsOf(form)?.includes(value) ?? false;
    case 'boolean':
      return typeof value === 'boolean';
    case 'number':
      return typeof value === 'number';
    case 'color':
      return typeof value === 'string' && value.startsWith('#');
    case 'text':
      return typeof value === 'string';
    case 'vector':
    case 'tuple':
      return Array.isArray(value) && value.length === form.prefixItems?.length;
    case 'list':
      return Array.isArray(value);
    case 'object':
      return isFields(value) && Object.keys(value as Fields).every(isKnown);
    case 'json':
      return true;
  }
}

export function formName(form: Schema): string {
  const kind = kindOf(form);
  const names: Record<Kind, string> = {
    variants: 'a type',
    choice: optionsOf(form)?.map(String).join(' | ') ?? '',
    boolean: 'on or off',
    number: 'one number',
    color: 'a colour',
    text: 'text',
    vector: `${form.prefixItems?.length} numbers`,
    tuple: `${form.prefixItems?.length} values`,
    list: 'a list',
    object: 'fields',
    json: 'JSON',
  };
  return names[kind];
}
