import type { App } from '../../app/app.js';
import { check } from '../../ecs/check.js';
import type { Component, Entity } from '../../ecs/component.js';
import { Environment } from '../../render/environment.js';
import { InputError } from '../../support/errors.js';
import { type Fields, isFields, isSame, keysOfBoth } from '../json.js';
import type { Contents, DraftEntity } from './draft.js';
import type { EntityIds } from './entity-ids.js';

export interface Stage {
  app: App;
  ids: EntityIds;
  /** What the scene's paths start from. */
  folder: string;
}

/** Hears how to take back each part of a change, before the next part is tried. */
type OnChange = (takeBack: () => void) => void;

const changedKeys = (a: Fields, b: Fields): string[] => keysOfBoth(a, b).filter((key) => !isSame(a[key], b[key]));
const pick = (fields: Fields, keys: string[]): Fields => Object.fromEntries(keys.map((key) => [key, fields[key]]));

/** Fields that the edit leaves alone keep what a script has made of them. */
function patched(live: unknown, before: unknown, after: unknown): unknown {
  if (!isFields(live) || !isFields(before) || !isFields(after)) return after;
  const fields = Object.entries({ ...live, ...pick(after, changedKeys(before, after)) });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function changeEntity(
  { ids: { world }, folder }: Stage,
  entity: Entity,
  from: Fields,
  to: Fields,
  onChange: OnChange,
): void {
  const put = (component: Component, input: unknown): void =>
    input === undefined ? world.remove(entity, component) : world.replace(entity, component, input, folder);
  for (const key of changedKeys(from, to)) {
    const value = to[key];
    if (key === 'name') {
      if (value !== undefined && typeof value !== 'string') throw new InputError('name: expected a string');
      const name = world.nameOf(entity);
      world.rename(entity, value);
      onChange(() => world.rename(entity, name));
      continue;
    }
    const component = world.components.find(({ name }) => name === key);
    if (!component) throw new InputError(`there is no component "${key}"`);
    // The file has to load by itself, without what scripts add.
    if (value !== undefined) check(key, component.schema, value);
    const live = world.inputOf(entity, component);
    put(component, value === undefined ? value : patched(live, from[key] ?? {}, value));
    onChange(() => put(component, live));
  }
}

/** Changes in the world what differs between two versions of a scene, and nothing else. */
export function applyDifference(stage: Stage, from: Contents, to: Contents, onChange: OnChange): void {
  const { app, ids, folder } = stage;
  const spawn = (id: number, { fields, parent }: DraftEntity): void => {
    ids.bind(id, ids.world.spawn(fields, ids.entityOf(parent), { folder }));
  };
  const despawn = (id: number): void => {
    const entity = ids.entityOf(id);
    if (entity !== undefined) ids.world.despawn(entity);
  };

  const keys = changedKeys(from.environment, to.environment);
  if (keys.length > 0) {
    check('environment', Environment, to.environment);
    app.setEnvironment(pick(to.environment, keys));
    onChange(() => app.setEnvironment(pick(from.environment, keys)));
  }
  for (const [id, old] of [...from.entities].reverse()) {
    if (to.entities.has(id) || ids.entityOf(id) === undefined) continue;
    despawn(id);
    onChange(() => spawn(id, old));
  }
  for (const [id, wanted] of to.entities) {
    const [old, entity] = [from.entities.get(id), ids.entityOf(id)];
    if (!old) {
      spawn(id, wanted);
      onChange(() => despawn(id));
    } else if (entity !== undefined) changeEntity(stage, entity, old.fields, wanted.fields, onChange);
  }
}
