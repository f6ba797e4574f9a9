import { faceCount } from '../engine/geometry/polygon-mesh.js';
import { ChainMail, createApp, type Entity, Mesh, Pebbles, Resurface, type World } from '../index.js';
import { loadingBar, printJson, printTable, warn } from './terminal.js';

interface EntityFacts {
  name?: string;
  /** The parent's place in the list. */
  parent?: number;
  components: string[];
  faces?: number;
  elements?: number;
}

function elementCount(world: World, entity: Entity): number | undefined {
  const growths = [
    ...[Resurface, ChainMail].flatMap((component) => world.loaded(entity, component) ?? []),
    world.loaded(entity, Pebbles),
  ].filter((each) => each !== undefined);
  return growths.length > 0 ? growths.reduce((sum, { sites }) => sum + sites.count, 0) : undefined;
}

export async function inspectScene(file: string, json: boolean): Promise<void> {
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
