import { z } from 'zod';
import { check, type Origin, originOfField } from '../ecs/check.js';
import type { Component, Entity } from '../ecs/component.js';
import type { EntityData, World } from '../ecs/world.js';
import { Environment } from '../render/environment.js';
import { InputError } from '../support/errors.js';
import { readSceneFile } from './scene-file.js';

const SCENE_VERSION = 1;

/** A scene as its file writes it. */
export interface SceneData<C extends Component = Component> {
  version?: typeof SCENE_VERSION;
  environment?: z.input<typeof Environment>;
  entities?: EntityData<C>[];
}

function sceneSchema<EntitySchema extends z.ZodType>(entity: EntitySchema) {
  return z.strictObject({
    $schema: z.string().optional().describe('Tells an editor where the JSON schema is.'),
    version: z.literal(SCENE_VERSION).optional().describe('The version of the scene format.'),
    environment: Environment.prefault({}),
    entities: z.array(entity).default([]),
  });
}

/** Adds a scene to the world and loads its files. If anything is wrong, the world is left as it was. */
export async function spawnScene(
  world: World,
  scene: string | SceneData,
): Promise<{ entities: Entity[]; environment: Environment }> {
  const { data, origin }: { data: unknown; origin: Origin } =
    typeof scene === 'string' ? await readSceneFile(scene) : { data: scene, origin: { folder: '.' } };
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new InputError(
      `this scene has version ${version}, which is newer than this release reads (${SCENE_VERSION}); upgrade resurface-engine`,
      origin.locate?.(['version']),
    );
  }
  const { environment, entities: written } = check('', sceneSchema(z.unknown()), data, origin);
  const entities: Entity[] = [];
  world.assets.refresh();
  try {
    for (const [index, entity] of written.entries()) {
      entities.push(world.spawn(entity as EntityData, undefined, originOfField(origin, 'entities', index)));
    }
    await world.settle();
  } catch (error) {
    for (const entity of entities) world.despawn(entity);
    throw error;
  }
  return { entities, environment };
}

/** The JSON schema of scene files that use these components, for editors. */
export function sceneJsonSchema(components: readonly Component[]): object {
  const fields = components.map(({ name, schema, description }) => [name, schema.optional().describe(description)]);
  const entity: z.ZodType = z.strictObject({
    name: z.string().optional().describe('What scripts and exports call the entity.'),
    ...Object.fromEntries(fields),
    children: z
      .array(z.lazy(() => entity))
      .optional()
      .describe('Entities that move with this one.'),
  });
  const schema = z.toJSONSchema(sceneSchema(entity), { io: 'input', target: 'draft-7' });
  return { title: 'Resurface scene', allowComments: true, allowTrailingCommas: true, ...schema };
}
