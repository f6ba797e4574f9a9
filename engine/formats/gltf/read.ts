import type { Node } from '@gltf-transform/core';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/suggest.js';
import type { Model } from '../model.js';
import { listCopies } from './copies.js';
import { type GltfFile, naming, openGltf } from './document.js';
import { flatten } from './flatten.js';
import { MaterialReader } from './materials.js';
import { readNodes, shownNodes } from './nodes.js';

/** Turns an opened file's default scene into one mesh, with its materials and its rig. */
export function modelOf(gltf: GltfFile, file: string, warn: (message: string) => void): Promise<Model> {
  return naming(file, async () => {
    const table = readNodes(gltf);
    const { mesh, rig, materials: used } = flatten(listCopies(gltf, table), table.rig);
    const reader = new MaterialReader(gltf, (text) => warn(`${file}: ${text}`));
    return { mesh, materials: await reader.readAll(used, file), rig, origin: rig.origin };
  });
}

/** Takes the named meshes and nodes out of the scene, with what hangs below those nodes. The nodes stay in the rig. */
function omitMeshes(gltf: GltfFile, names: readonly string[], file: string): void {
  const shown = shownNodes(gltf);
  const namesOf = (node: Node): string[] => [node.getName(), node.getMesh()?.getName() ?? ''].filter(Boolean);
  const unknown = names.find((name) => !shown.some((node) => namesOf(node).includes(name)));
  if (unknown !== undefined) {
    const known = new Set(shown.filter((node) => node.getMesh()).flatMap(namesOf));
    throw new InputError(`there is no mesh "${unknown}" to omit. ${suggest(unknown, [...known])}`, { file });
  }
  const omitted = new Set<Node | null>();
  for (const node of shown) {
    if (names.includes(node.getName()) || omitted.has(node.getParentNode())) omitted.add(node);
    if (omitted.has(node) || namesOf(node).some((name) => names.includes(name))) node.setMesh(null);
  }
}

export async function readGltf(file: string, warn: (message: string) => void, omit: readonly string[]): Promise<Model> {
  const gltf = await openGltf(file, warn);
  omitMeshes(gltf, omit, file);
  return modelOf(gltf, file, warn);
}
