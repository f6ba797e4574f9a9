import type { Model } from '../model.js';
import type { SurfaceMaterial } from '../surface-material.js';
import { listCopies } from './copies.js';
import { type GltfFile, naming, openGltf } from './document.js';
import { flatten } from './flatten.js';
import { MaterialReader } from './materials.js';
import { readNodes } from './nodes.js';

/** Turns an opened file's default scene into one mesh, with its materials and its rig. */
export function modelOf(gltf: GltfFile, file: string, warn: (message: string) => void): Promise<Required<Model>> {
  return naming(file, async () => {
    const table = readNodes(gltf);
    const { mesh, materials: used } = flatten(listCopies(gltf, table), table.rig);
    const reader = new MaterialReader(gltf, (text) => warn(`${file}: ${text}`));
    const materials: SurfaceMaterial[] = await Promise.all(used.map((material) => reader.read(material)));
    return { mesh, materials, rig: table.rig };
  });
}

export async function readGltf(file: string, warn: (message: string) => void): Promise<Model> {
  return modelOf(await openGltf(file, warn), file, warn);
}
