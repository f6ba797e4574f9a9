import { XMLParser } from 'fast-xml-parser';

/** A struct member or a command parameter, as vk.xml declares it. */
export interface Declaration {
  name: string;
  type: string;
  pointers: number;
  isConst: boolean;
  /** The sizes of a fixed array: numbers, or the names of constants. */
  dimensions: string[];
  /** The member or parameter that holds this array's length. */
  length?: string;
  /** The only value allowed, as for `sType`. */
  value?: string;
}

export interface Registry {
  structs: Map<string, { members: Declaration[]; isUnion: boolean }>;
  commands: Map<string, { result: string; parameters: Declaration[] }>;
  /** Handles, enums, flags and other names for a C type, each mapped to the type beneath. */
  aliases: Map<string, string>;
  constants: Map<string, number | string>;
}

interface Node {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Node[];
  text: string;
}

function toNode(raw: Record<string, unknown>): Node {
  const tag = Object.keys(raw).find((key) => key !== ':@') ?? '';
  if (tag === '#text') return { tag, attributes: {}, children: [], text: String(raw[tag]) };
  const children = (raw[tag] as Record<string, unknown>[])
    .map(toNode)
    .filter((child) => child.tag !== 'comment' && child.attributes.api !== 'vulkansc');
  const text = children.map((child) => child.text).join(' ');
  return { tag, attributes: (raw[':@'] ?? {}) as Node['attributes'], children, text };
}

const all = (node: Node, tag: string): Node[] => node.children.filter((child) => child.tag === tag);
const textOf = (node: Node, tag: string): string => all(node, tag)[0]?.text ?? '';

function toDeclaration(node: Node): Declaration {
  const length = node.attributes.len?.split(',')[0];
  return {
    name: textOf(node, 'name'),
    type: textOf(node, 'type'),
    pointers: node.text.split('*').length - 1,
    isConst: node.text.startsWith('const'),
    dimensions: [...node.text.matchAll(/\[\s*(\w+)\s*\]/g)].map((match) => match[1]),
    length: length && length !== 'null-terminated' && !length.startsWith('latexmath') ? length : undefined,
    value: node.attributes.values,
  };
}

function constantValue({ attributes }: Node, extension?: string): number | string | undefined {
  const { value, bitpos, offset, extnumber = extension, dir } = attributes;
  if (bitpos) return 2 ** Number(bitpos);
  if (offset) return (dir ? -1 : 1) * (1e9 + (Number(extnumber) - 1) * 1000 + Number(offset));
  if (value === undefined) return undefined;
  if (value.startsWith('"')) return value.slice(1, -1);
  // All bits set is written as -1, which converts to an unsigned field of any width.
  if (value.startsWith('(~')) return -1 - Number.parseInt(value.slice(2), 10);
  return value.startsWith('0x') ? Number.parseInt(value, 16) : Number.parseFloat(value);
}

function readType(node: Node, registry: Registry): void {
  const { category, alias, name = textOf(node, 'name') } = node.attributes;
  if (alias) registry.aliases.set(name, alias);
  else if (category === 'struct' || category === 'union') {
    registry.structs.set(name, { members: all(node, 'member').map(toDeclaration), isUnion: category === 'union' });
  } else if (category === 'handle' || category === 'funcpointer') registry.aliases.set(name, 'handle');
  else if (category === 'enum') registry.aliases.set(name, 'int32_t');
  else if (category === 'bitmask' || category === 'basetype') registry.aliases.set(name, textOf(node, 'type'));
}

/** Reads the parts of vk.xml that bindings need. */
export function readRegistry(xml: string): Registry {
  const options = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: '', parseTagValue: false };
  const [root] = (new XMLParser(options).parse(xml) as Record<string, unknown>[])
    .filter((raw) => 'registry' in raw)
    .map(toNode);
  const registry: Registry = { structs: new Map(), commands: new Map(), aliases: new Map(), constants: new Map() };

  for (const node of all(root, 'types').flatMap((types) => all(types, 'type'))) readType(node, registry);
  for (const node of all(root, 'commands').flatMap((commands) => all(commands, 'command'))) {
    const [prototype] = all(node, 'proto');
    if (!prototype) continue;
    const parameters = all(node, 'param').map(toDeclaration);
    registry.commands.set(textOf(prototype, 'name'), { result: textOf(prototype, 'type'), parameters });
  }
  const readConstants = (node: Node, extension?: string): void => {
    const value = node.tag === 'enum' ? constantValue(node, extension) : undefined;
    if (value !== undefined && node.attributes.name) registry.constants.set(node.attributes.name, value);
    const owner = node.tag === 'extension' ? node.attributes.number : extension;
    for (const child of node.children) readConstants(child, owner);
  };
  readConstants(root);
  return registry;
}
