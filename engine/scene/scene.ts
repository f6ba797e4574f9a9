import { z } from 'zod';
import { check, type Origin, originOfField, resolvePath } from '../ecs/check.js';
import type { Component, Entity } from '../ecs/component.js';
import { field } from '../ecs/fields.js';
import type { EntityData, World } from '../ecs/world.js';
import { Environment } from '../render/environment.js';
import { InputError } from '../support/errors.js';
import { readSceneFile } from './scene-file.js';

const SCENE_VERSION = 1;
export const MAX_SCENE_ENTITIES = 2 ** 20;
/** About as deep as a file can nest them, at two levels of JSON each. */
export const MAX_ENTITY_DEPTH = 128;

/** A scene as its file writes it. */
export interface SceneData<C extends Component = Component> {
  version?: typeof SCENE_VERSION;
  /** The path of a file that default-exports a plugin for this scene. */
  script?: string;
  environment?: z.input<typeof Environment>;
  entities?: EntityData<C>[];
}

function sceneSchema(entity: z.ZodType): z.ZodType<Omit<Scene, 'origin'>> {
  return z.strictObject({
    $schema: z.string().optional().describe('Tells an editor where the JSON schema is.'),
    version: z.literal(SCENE_VERSION).optional().describe('The version of the scene format.'),
    script: field.path
      .optional()
      .describe('A TypeScript or JavaScript file that default-exports a plugin. It runs with your rights.'),
    environment: Environment.prefault({}),
    entities: z.array(entity).default([]),
  });
}

/** A scene whose outline has been checked. Its entities are checked when they are spawned. */
export interface Scene {
  environment: Environment;
  /** A path that can be opened. */
  script?: string;
  entities: unknown[];
  origin: Origin;
}

/** Level by level, since a scene that a program made can be deeper than the call stack, or hold itself. */
function checkSize(entities: unknown[], origin: Origin): void {
  const refuse = (reason: string): never => {
    throw new InputError(reason, origin.locate?.(['entities']));
  };
  for (let level = entities, depth = 1, count = 0; level.length > 0; depth++) {
    count += level.length;
    if (count > MAX_SCENE_ENTITIES) refuse(`the scene has too many entities: the limit is ${MAX_SCENE_ENTITIES}`);
    if (depth > MAX_ENTITY_DEPTH) refuse(`entities are nested more than ${MAX_ENTITY_DEPTH} deep`);
    level = level.flatMap((entity) => (entity as EntityData | null)?.children ?? []);
  }
}

export async function readScene(scene: string | SceneData, warn: (message: string) => void = () => {}): Promise<Scene> {
  const { data, origin }: { data: unknown; origin: Origin } =
    typeof scene === 'string' ? await readSceneFile(scene, warn) : { data: scene, origin: { folder: '.' } };
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new InputError(
      `this scene has version ${version}, which is newer than this release reads (${SCENE_VERSION}); upgrade resurface-engine`,
      origin.locate?.(['version']),
    );
  }
  const { environment, entities, script } = check('', sceneSchema(z.unknown()), data, origin);
  checkSize(entities, origin);
  return { environment, entities, origin, script: script && resolvePath(origin, script) };
}

/** The entity without the components that are not among `known`, whose names are added to `dropped`. */
export function withKnownComponents(entity: unknown, known: readonly string[], dropped: Set<string>): unknown {
  if (typeof entity !== 'object' || entity === null || Array.isArray(entity)) return entity;
  const kept = Object.entries(entity).flatMap(([key, value]) => {
    if (key === 'children' && Array.isArray(value))
      return [[key, value.map((child) => withKnownComponents(child, known, dropped))]];
    if (key === 'name' || key === 'children' || known.includes(key)) return [[key, value]];
    dropped.add(key);
    return [];
  });
  return Object.fromEntries(kept);
}

/** Puts a scene in the place of the world's entities, and loads its files. If anything is wrong, the world is left as it was. */
export async function replaceEntities(
  world: World,
  { entities, origin }: Scene,
  components: readonly Component[],
): Promise<void> {
  const leaving = new Set(world.query());
  const previous = [...leaving].filter((entity) => world.parentOf(entity) === undefined);
  const settleComponents = world.registry.exchangeSceneComponents(components);
  const spawned: Entity[] = [];
  world.assets.refresh();
  try {
    for (const [index, entity] of entities.entries()) {
      spawned.push(world.spawn(entity as EntityData, undefined, originOfField(origin, 'entities', index)));
    }
    // A wrong value in the scene that is leaving must not keep the new one out.
    await world.settle(leaving);
  } catch (error) {
    for (const entity of spawned) world.despawn(entity);
    settleComponents(false);
    throw error;
  }
  for (const entity of previous) world.despawn(entity);
  settleComponents(true);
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
