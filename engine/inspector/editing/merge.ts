import { fieldName } from '../../ecs/check.js';
import { isFields, isSame, keysOfBoth, type Path, valueAt } from '../json.js';
import { type Draft, newId } from './draft.js';

/** What finds each entity in another version of the file: its name, or else its components, below its parent's. */
function addresses({ entities }: Draft): Map<number, string> {
  const found = new Map<number, string>();
  const counts = new Map<string, number>();
  for (const [id, { parent, fields }] of entities) {
    const address = JSON.stringify(fields.name ?? Object.keys(fields).sort()) + (found.get(parent ?? -1) ?? '');
    counts.set(address, (counts.get(address) ?? 0) + 1);
    found.set(id, `${counts.get(address)}${address}`);
  }
  return found;
}

/** Makes the edits that lead from `base` to `mine` in `theirs`. Where both changed a value, theirs stays. */
export function merge(base: Draft, mine: Draft, theirs: Draft): { merged: Draft; conflicts: string[] } {
  const theirIds = new Map([...addresses(theirs)].map(([id, address]) => [address, id]));
  const counterparts = new Map([...addresses(base)].map(([id, address]) => [id, theirIds.get(address)]));
  const conflicts: string[] = [];
  let merged = theirs;

  const mergeValue = (target: number | 'environment', label: string, path: Path, versions: unknown[]): void => {
    const [old, my, their] = versions;
    if (isSame(old, my) || isSame(my, their)) return;
    const areLists = versions.every((each) => Array.isArray(each) && each.length === (old as unknown[]).length);
    if (versions.every(isFields) || areLists) {
      for (const name of keysOfBoth(old as never, my as never)) {
        const key = areLists ? Number(name) : name;
        mergeValue(
          target,
          label,
          [...path, key],
          versions.map((each) => valueAt(each, [key])),
        );
      }
    } else if (isSame(old, their)) merged = merged.withValue(target, path, my);
    else conflicts.push(fieldName([label, ...path]));
  };

  mergeValue('environment', 'environment', [], [base.environment, mine.environment, theirs.environment]);
  for (const [id, { parent, fields }] of new Map([...base.entities, ...mine.entities])) {
    const label = String(fields.name ?? 'an entity');
    const [old, counterpart] = [base.entities.get(id), counterparts.get(id)];
    if (!old) {
      // The children of a new entity come with it.
      if (parent !== undefined && !base.entities.has(parent)) continue;
      const below = parent === undefined ? undefined : counterparts.get(parent);
      if (parent !== undefined && below === undefined) conflicts.push(label);
      else merged = merged.withEntity(newId(), mine.dataOf(id), below);
    } else if (counterpart === undefined || !merged.entities.has(counterpart)) {
      if (!isSame(old.fields, fields)) conflicts.push(label);
    } else if (mine.entities.has(id)) {
      mergeValue(counterpart, label, [], [old.fields, fields, theirs.entities.get(counterpart)?.fields]);
    } else if (isSame(base.dataOf(id), theirs.dataOf(counterpart))) merged = merged.withoutEntity(counterpart);
    else conflicts.push(label);
  }
  return { merged, conflicts };
}
