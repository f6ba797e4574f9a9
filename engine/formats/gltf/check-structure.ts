import type { GLTF } from '@gltf-transform/core';
import { InputError } from '../../support/errors.js';

/** Nodes, accessors, meshes and the like together. The glTF library takes a kilobyte or two for each. */
export const MAX_GLTF_OBJECTS = 2 ** 20;

/** Says what is wrong with a value, if anything is. */
type Rule = (value: unknown, json: GLTF.IGLTF) => string | undefined;

const expect =
  (wanted: string, holds: (value: unknown) => boolean): Rule =>
  (value) =>
    holds(value) ? undefined : `expected ${wanted}, not ${JSON.stringify(value).slice(0, 60)}`;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const isNumber = (value: unknown): boolean => typeof value === 'number' && Number.isFinite(Math.fround(value));

const text = expect('a string', (value) => typeof value === 'string');
const number = expect('a number', isNumber);
const count = expect('a whole number', isCount);
const list = expect('a list', Array.isArray);
const object = expect('an object', isObject);
const oneOf = (...values: unknown[]): Rule => expect(values.join(' or '), (value) => values.includes(value));
const numbers = (length: number): Rule =>
  expect(`${length} numbers`, (value) => Array.isArray(value) && value.length === length && value.every(isNumber));
const indexInto =
  (name: keyof GLTF.IGLTF): Rule =>
  (value, json) => {
    const { length } = (json[name] ?? []) as unknown[];
    if (isCount(value) && (value as number) < length) return undefined;
    return `refers to ${name}[${JSON.stringify(value)}], but the file has ${length}`;
  };

const LISTS = 'accessors animations buffers bufferViews images materials meshes nodes samplers scenes skins textures';
const INNER_LISTS = ['meshes.*.primitives', 'animations.*.channels', 'animations.*.samplers'];
const PBR = 'materials.*.pbrMetallicRoughness';
const GLOSS = 'materials.*.extensions.KHR_materials_pbrSpecularGlossiness';
const MESHOPT = 'bufferViews.*.extensions.EXT_meshopt_compression';
const TEXTURES = [
  `${GLOSS}.diffuseTexture`,
  ...['baseColor', 'metallicRoughness'].map((role) => `${PBR}.${role}Texture`),
  ...['normal', 'occlusion', 'emissive'].map((role) => `materials.*.${role}Texture`),
];

/** By path, where `*` is every item and a final `!` marks a field that must be there. Lists come before their items. */
const RULES: [string, Rule][] = [
  ...[...LISTS.split(' '), ...INNER_LISTS].flatMap((path): [string, Rule][] => [
    [path, list],
    [`${path}.*`, object],
    [`${path}.*.name`, text],
  ]),
  ['extensionsUsed', list],
  ['extensionsUsed.*', text],
  ['extensionsRequired', list],
  ['extensionsRequired.*', text],
  ['scene', indexInto('scenes')],
  ['scenes.*.nodes', list],
  ['scenes.*.nodes.*', indexInto('nodes')],
  ['nodes.*.children', list],
  ['nodes.*.children.*', indexInto('nodes')],
  ['nodes.*.mesh', indexInto('meshes')],
  ['nodes.*.skin', indexInto('skins')],
  ['nodes.*.translation', numbers(3)],
  ['nodes.*.rotation', numbers(4)],
  ['nodes.*.scale', numbers(3)],
  ['nodes.*.matrix', numbers(16)],
  ['nodes.*.weights', list],
  ['nodes.*.weights.*', number],
  ['nodes.*.extensions.EXT_mesh_gpu_instancing.attributes.*', indexInto('accessors')],
  ['skins.*.joints!', list],
  ['skins.*.joints.*', indexInto('nodes')],
  ['skins.*.inverseBindMatrices', indexInto('accessors')],
  ['meshes.*.weights', list],
  ['meshes.*.weights.*', number],
  ['meshes.*.primitives.*.attributes', object],
  ['meshes.*.primitives.*.attributes.*', indexInto('accessors')],
  ['meshes.*.primitives.*.targets', list],
  ['meshes.*.primitives.*.targets.*', object],
  ['meshes.*.primitives.*.targets.*.*', indexInto('accessors')],
  ['meshes.*.primitives.*.indices', indexInto('accessors')],
  ['meshes.*.primitives.*.material', indexInto('materials')],
  ['meshes.*.primitives.*.mode', oneOf(0, 1, 2, 3, 4, 5, 6)],
  ['accessors.*.count!', count],
  ['accessors.*.type!', oneOf('SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4')],
  ['accessors.*.componentType!', oneOf(5120, 5121, 5122, 5123, 5125, 5126)],
  ['accessors.*.bufferView', indexInto('bufferViews')],
  ['accessors.*.byteOffset', count],
  ['accessors.*.normalized', oneOf(true, false)],
  ['accessors.*.sparse', object],
  ['accessors.*.sparse.count!', count],
  ['accessors.*.sparse.indices!', object],
  ['accessors.*.sparse.values!', object],
  ['accessors.*.sparse.indices.componentType!', oneOf(5121, 5123, 5125)],
  ['accessors.*.sparse.indices.bufferView!', indexInto('bufferViews')],
  ['accessors.*.sparse.values.bufferView!', indexInto('bufferViews')],
  ['accessors.*.sparse.indices.byteOffset', count],
  ['accessors.*.sparse.values.byteOffset', count],
  ['bufferViews.*.buffer!', indexInto('buffers')],
  ['bufferViews.*.byteLength!', count],
  ['bufferViews.*.byteOffset', count],
  ['bufferViews.*.byteStride', count],
  [`${MESHOPT}.buffer!`, indexInto('buffers')],
  [`${MESHOPT}.byteOffset`, count],
  ...['byteLength', 'byteStride', 'count'].map((name): [string, Rule] => [`${MESHOPT}.${name}!`, count]),
  ['buffers.*.byteLength!', count],
  ['buffers.*.uri', text],
  ['images.*.uri', text],
  ['images.*.bufferView', indexInto('bufferViews')],
  ['textures.*.source', indexInto('images')],
  ['textures.*.sampler', indexInto('samplers')],
  [`${PBR}.baseColorFactor`, numbers(4)],
  [`${PBR}.metallicFactor`, number],
  [`${PBR}.roughnessFactor`, number],
  [`${GLOSS}.diffuseFactor`, numbers(4)],
  [`${GLOSS}.glossinessFactor`, number],
  ['materials.*.extensions.KHR_materials_specular.specularFactor', number],
  ['materials.*.extensions.KHR_materials_emissive_strength.emissiveStrength', number],
  ['materials.*.occlusionTexture.strength', number],
  ['materials.*.doubleSided', oneOf(true, false)],
  ['materials.*.emissiveFactor', numbers(3)],
  ['materials.*.alphaMode', oneOf('OPAQUE', 'MASK', 'BLEND')],
  ['materials.*.alphaCutoff', number],
  ['materials.*.normalTexture.scale', number],
  ...TEXTURES.flatMap((path): [string, Rule][] => [
    [`${path}.index!`, indexInto('textures')],
    [`${path}.texCoord`, count],
    [`${path}.extensions.KHR_texture_transform.texCoord`, count],
    [`${path}.extensions.KHR_texture_transform.offset`, numbers(2)],
    [`${path}.extensions.KHR_texture_transform.scale`, numbers(2)],
    [`${path}.extensions.KHR_texture_transform.rotation`, number],
  ]),
  ['animations.*.samplers.*.input!', indexInto('accessors')],
  ['animations.*.samplers.*.output!', indexInto('accessors')],
  ['animations.*.samplers.*.interpolation', oneOf('STEP', 'LINEAR', 'CUBICSPLINE')],
  ['animations.*.channels.*.sampler!', count],
  ['animations.*.channels.*.target!', object],
  ['animations.*.channels.*.target.node', indexInto('nodes')],
];

/** The first thing wrong at or below `value`, as its place and the reason. */
function findFault(
  value: unknown,
  path: string[],
  depth: number,
  rule: (value: unknown) => string | undefined,
): string {
  if (depth === path.length) {
    const reason = rule(value);
    return reason ? `: ${reason}` : '';
  }
  if (typeof value !== 'object' || value === null) return '';
  const isRequired = path[depth].endsWith('!');
  for (const key of path[depth] === '*' ? Object.keys(value) : [isRequired ? path[depth].slice(0, -1) : path[depth]]) {
    const child = (value as Record<string, unknown>)[key];
    const fault = child === undefined ? isRequired && ': is missing' : findFault(child, path, depth + 1, rule);
    if (fault) return (Array.isArray(value) ? `[${key}]` : `${depth ? '.' : ''}${key}`) + fault;
  }
  return '';
}

function checkTree({ nodes = [] }: GLTF.IGLTF): void {
  const hasParent = new Set<number>();
  for (const child of nodes.flatMap(({ children = [] }) => children)) {
    if (hasParent.has(child)) throw new InputError(`nodes[${child}] has more than one parent`);
    hasParent.add(child);
  }
  const reached = new Set([...nodes.keys()].filter((node) => !hasParent.has(node)));
  for (const node of reached) for (const child of nodes[node].children ?? []) reached.add(child);
  const lost = nodes.findIndex((_, node) => !reached.has(node));
  if (lost >= 0) throw new InputError(`nodes[${lost}]: its chain of parents forms a loop`);
}

/** Checks the types and references that the glTF library takes on trust, so that a message can name the place. */
export function checkStructure(json: GLTF.IGLTF): void {
  const version = json.asset?.version;
  if (version === undefined) throw new InputError('this is not a glTF file: it has no asset.version');
  const needed = String(json.asset.minVersion ?? version);
  if (json.asset.minVersion ? needed !== '2.0' : !/^2(\.|$)/.test(needed))
    throw new InputError(`this is glTF ${needed.slice(0, 20)}; only glTF 2.0 can be read`);
  let objects = 0;
  for (const path of [...LISTS.split(' '), ...INNER_LISTS]) {
    const fault = findFault(json, path.split('.'), 0, (value) => {
      objects += Array.isArray(value) ? value.length : 0;
      return objects > MAX_GLTF_OBJECTS ? `the file has too many objects: the limit is ${MAX_GLTF_OBJECTS}` : undefined;
    });
    if (fault) throw new InputError(fault);
  }
  for (const [path, rule] of RULES) {
    const fault = findFault(json, path.split('.'), 0, (value) => rule(value, json));
    if (fault) throw new InputError(fault);
  }
  for (const [index, { channels = [], samplers = [] }] of (json.animations ?? []).entries()) {
    const channel = channels.findIndex(({ sampler }) => sampler >= samplers.length);
    if (channel >= 0) throw new InputError(`animations[${index}].channels[${channel}]: its sampler does not exist`);
  }
  checkTree(json);
}
