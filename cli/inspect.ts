import { isGltfFile, readObj } from '../engine/formats/model.js';
import { readMtlMaterials } from '../engine/formats/mtl/read.js';
import { objFacts } from '../engine/formats/obj/facts.js';
import { gridFormatOf } from '../plugins/volumes/file-kinds.js';
import { isModel } from './is-model.js';
import { printJson, printTable, warn } from './terminal.js';

async function modelFacts(file: string): Promise<object> {
  if (isGltfFile(file)) {
    const { gltfFacts } = await import('../engine/formats/gltf/facts.js');
    return { kind: 'gltf', ...(await gltfFacts(file, warn)) };
  }
  const obj = await readObj(file, warn);
  const materials = (await readMtlMaterials(obj, file, warn)) ?? [];
  const { mesh } = obj;
  return {
    kind: 'obj',
    ...objFacts(obj),
    hasUvs: Boolean(mesh.cornerUvs),
    hasNormals: Boolean(mesh.cornerNormals),
    hasVertexColors: Boolean(mesh.colors),
    groups: [...new Set(mesh.groups?.sets.flat())],
    meshes: [...new Set(mesh.meshes?.sets.flat())],
    materials: [...new Set(mesh.materials?.sets.flat())],
    materialLibraries: [...obj.materialLibraries.keys()],
    looks: materials.map(({ name, color, opacity, metallic, roughness, emissive, textures }) => ({
      ...{ name, color, opacity, metallic, roughness, emissive },
      textures: Object.keys(textures),
    })),
  };
}

function printFacts(facts: object, json: boolean): void {
  if (json) {
    printJson(facts);
    return;
  }
  const rows = Object.entries(facts).filter(([, value]) => value !== undefined);
  printTable(rows.map(([key, value]) => [key, typeof value === 'string' ? value : JSON.stringify(value)]));
}

export async function inspect(file: string, { json = false, raw }: { json?: boolean; raw?: string }): Promise<void> {
  if (raw !== undefined || gridFormatOf(file)) {
    const { gridFacts } = await import('../plugins/volumes/facts.js');
    return printFacts(await gridFacts(file, raw), json);
  }
  if (isModel(file)) return printFacts(await modelFacts(file), json);
  // Only a scene needs the engine, which takes longer to load than most models.
  const { inspectScene } = await import('./inspect-scene.js');
  return inspectScene(file, json);
}
