import type { Command } from 'commander';
import { isGltfFile, isModelFile, readModel } from '../engine/formats/model.js';
import { parseObj } from '../engine/formats/obj.js';
import { objFacts } from '../engine/formats/obj-facts.js';
import { faceCount } from '../engine/geometry/polygon-mesh.js';
import { readInputFile } from '../engine/support/files.js';
import { ChainMail, createApp, type Entity, Mesh, Pebbles, Resurface, type World } from '../index.js';
import { isModel } from './open-scene.js';
import { loadingBar, printJson, printTable, warn } from './terminal.js';

interface EntityFacts {
  name?: string;
  /** The parent's place in the list. */
  parent?: number;
  components: string[];
  faces?: number;
  elements?: number;
}

async function modelFacts(file: string): Promise<object> {
  if (isGltfFile(file)) {
    const { gltfFacts } = await import('../engine/formats/gltf/facts.js');
    return { kind: 'gltf', ...(await gltfFacts(file, warn)) };
  }
  if (!isModelFile(file)) await readModel(file, warn);
  const obj = parseObj(await readInputFile(file), file, warn);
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
  };
}

async function inspectModel(file: string, json: boolean): Promise<void> {
  const facts = await modelFacts(file);
  if (json) return printJson(facts);
  const rows = Object.entries(facts).filter(([, value]) => value !== undefined);
  printTable(rows.map(([key, value]) => [key, typeof value === 'string' ? value : JSON.stringify(value)]));
}

function elementCount(world: World, entity: Entity): number | undefined {
  const growths = [
    ...[Resurface, ChainMail].flatMap((component) => world.loaded(entity, component) ?? []),
    world.loaded(entity, Pebbles),
  ].filter((each) => each !== undefined);
  return growths.length > 0 ? growths.reduce((sum, { sites }) => sum + sites.count, 0) : undefined;
}

async function inspectScene(file: string, json: boolean): Promise<void> {
  const app = createApp({ onWarning: warn, onLoading: loadingBar() });
  await app.loadScene(file, { runScript: false });
  const { world } = app;
  const all = world.query();
  const placeOf = new Map(all.map((entity, index) => [entity, index]));
  const entities = all.map((entity): EntityFacts => {
    const mesh = world.loaded(entity, Mesh);
    return {
      name: world.nameOf(entity),
      parent: placeOf.get(world.parentOf(entity) ?? -1),
      components: world.components
        .filter((component) => world.get(entity, component) !== undefined)
        .map(({ name }) => name),
      faces: mesh && faceCount(mesh.geometry),
      elements: elementCount(world, entity),
    };
  });
  if (json) return printJson({ kind: 'scene', entities });
  const depthOf = ({ parent }: EntityFacts): number => (parent === undefined ? 0 : depthOf(entities[parent]) + 1);
  const rows = entities.map((entity) => [
    '  '.repeat(depthOf(entity)) + (entity.name ?? '(no name)'),
    entity.components.join(', '),
    String(entity.faces ?? ''),
    String(entity.elements ?? ''),
  ]);
  printTable([['Entity', 'Components', 'Faces', 'Elements'], ...rows]);
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description('check a scene or a model and tell what is in it; needs no GPU')
    .argument('<file>', 'a scene file, or a glTF, GLB or OBJ model')
    .option('--json', 'print one JSON object')
    .action((file: string, { json = false }: { json?: boolean }) =>
      (isModel(file) ? inspectModel : inspectScene)(file, json),
    );
}
