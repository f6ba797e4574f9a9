import { parse } from 'jsonc-parser';
import { InputError } from '../../support/errors.js';
import { type Fields, isFields, type Path, valueAt } from '../json.js';
import { setValue } from './jsonc-edits.js';

export interface DraftEntity {
  parent?: number;
  /** Where the text has it. */
  path: Path;
  /** Its name and components. */
  fields: Fields;
}

/** What a scene says, with its entities by id. Parents come before their children. */
export interface Contents {
  environment: Fields;
  entities: ReadonlyMap<number, DraftEntity>;
}

let lastId = 0;
export const newId = (): number => ++lastId;

const listAt = (value: unknown, path: Path): unknown[] => [valueAt(value, path) ?? []].flat();
const sizeOf = (entity: unknown): number =>
  listAt(entity, ['children']).reduce<number>((sum, child) => sum + sizeOf(child), 1);

/** One version of a scene's text. Edits are made to the text, so that saving is only writing it. */
export class Draft implements Contents {
  readonly environment: Fields;
  readonly entities = new Map<number, DraftEntity>();
  private readonly data: unknown;

  /** `ids` are those of the entities in the order of the text. */
  constructor(
    readonly text: string,
    ids: readonly number[] = [],
  ) {
    this.data = parse(text, [], { allowTrailingComma: true });
    const environment = valueAt(this.data, ['environment']);
    this.environment = isFields(environment) ? environment : {};
    const visit = (list: Path, parent?: number): void => {
      for (const [index, entity] of listAt(this.data, list).entries()) {
        const { children: _children, ...fields } = isFields(entity) ? entity : ({} as Fields);
        const id = ids[this.entities.size] ?? newId();
        this.entities.set(id, { parent, path: [...list, index], fields });
        visit([...list, index, 'children'], id);
      }
    };
    visit(['entities']);
  }

  get ids(): number[] {
    return [...this.entities.keys()];
  }

  /** An entity with its children. */
  dataOf(id: number): Fields {
    return valueAt(this.data, this.pathOf(id)) as Fields;
  }

  withValue(target: number | 'environment', path: Path, value: unknown): Draft {
    const start = target === 'environment' ? [target] : this.pathOf(target);
    return new Draft(setValue(this.text, [...start, ...path], value), this.ids);
  }

  /** Adds an entity after its parent's other children. */
  withEntity(id: number, entity: unknown, parent?: number): Draft {
    const list = parent === undefined ? ['entities'] : [...this.pathOf(parent), 'children'];
    const { ids } = this;
    const at = parent === undefined ? ids.length : ids.indexOf(parent) + sizeOf(this.dataOf(parent));
    const added = Array.from({ length: sizeOf(entity) }, (_, index) => (index === 0 ? id : newId()));
    const text = setValue(this.text, [...list, listAt(this.data, list).length], entity);
    return new Draft(text, ids.toSpliced(at, 0, ...added));
  }

  withoutEntity(id: number): Draft {
    const { ids } = this;
    const text = setValue(this.text, this.pathOf(id), undefined);
    return new Draft(text, ids.toSpliced(ids.indexOf(id), sizeOf(this.dataOf(id))));
  }

  private pathOf(id: number): Path {
    const entity = this.entities.get(id);
    if (!entity) throw new InputError('this entity is not in the scene file');
    return entity.path;
  }
}
