import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { ToolStep } from '../../app/tool.js';
import { InputError } from '../../support/errors.js';
import { readInputFile, writeFileAtomically } from '../../support/files.js';
import { decodeText, encodeJsonLike } from '../../support/text.js';
import type { Viewer } from '../../viewer/viewer.js';
import { type Fields, isSame, oneLine, type Path } from '../json.js';
import type { Notice, Overview } from '../protocol.js';
import { applyDifference } from './apply.js';
import { type Contents, Draft, newId } from './draft.js';
import { EntityIds } from './entity-ids.js';
import { setValue } from './jsonc-edits.js';
import { merge } from './merge.js';
import { inputsOf, sceneOfModel } from './world-data.js';

const MAX_UNDO_STEPS = 200;

/** Between two drafts; or, for an entity that a script has spawned, between two states of that entity alone. */
interface Step {
  before: Contents;
  after: Contents;
  gesture?: string;
}

interface OpenScene {
  file: string;
  /** Whether the file is a model or a volume, round which the scene was made. */
  isModel: boolean;
  ids: EntityIds;
  /** The file's text as it was last read or written. */
  diskText: string;
  saved: Draft;
  draft: Draft;
  done: (Step | ToolStep)[];
  undone: (Step | ToolStep)[];
}

function textOnDisk(file: string): string {
  try {
    return decodeText(readFileSync(file));
  } catch {
    // Saving will find the file changed, and say so.
    return '{}';
  }
}

/** Finds the viewer's entities in the scene's text. The same text as before keeps its ids, and so its history. */
function openScene({ app: { world, hasSceneFile }, state: { file } }: Viewer, previous?: OpenScene): OpenScene {
  const model = hasSceneFile ? undefined : sceneOfModel(world);
  const sources = world.query().map((entity) => ({ entity, source: world.originOf(entity)?.source }));
  const diskText = model?.text ?? sources.find(({ source }) => source)?.source?.text ?? textOnDisk(file);
  const same = previous?.file === file && previous.diskText === diskText ? previous : undefined;
  const saved = same?.saved ?? new Draft(diskText);
  const ids = new EntityIds(world);
  const byPath = new Map([...saved.entities].map(([id, { path }]) => [path.join(), id]));
  for (const { entity, source } of sources) {
    const id = byPath.get((model ? ['entities', model.entities.indexOf(entity)] : (source?.path ?? [])).join());
    if (id !== undefined) ids.bind(id, entity);
  }
  return {
    file,
    isModel: !hasSceneFile,
    ids,
    diskText,
    saved,
    draft: saved,
    done: same?.done ?? [],
    undone: same?.undone ?? [],
  };
}

/** The user's changes to the open scene: made in the world and in a draft of the file alike, undone, and saved. */
export class Editor {
  notice?: Notice;
  /** Hears of edits that a reload could not make again. */
  onSetAside?: (file: string, draft: Draft) => void;
  onSaved?: () => Promise<void>;
  private reopenings = 0;
  private scene: OpenScene;
  private pending: Promise<unknown> = Promise.resolve();

  constructor(private readonly viewer: Viewer) {
    this.scene = openScene(viewer);
  }

  get file(): string {
    return this.scene.file;
  }

  /** While it is, the draft lacks the unsaved edits. */
  get isReopening(): boolean {
    return this.reopenings > 0;
  }

  get ids(): EntityIds {
    return this.scene.ids;
  }

  get draft(): Draft {
    return this.scene.draft;
  }

  get status(): Overview['editing'] {
    const { isModel, done, undone, draft, saved } = this.scene;
    return {
      canUndo: done.length > 0,
      canRedo: undone.length > 0,
      isChanged: draft.text !== saved.text || this.viewer.tools.isUnsaved,
      isModel,
      notice: this.notice,
    };
  }

  /** Follows a reload, and makes the unsaved edits again. Those that cannot be made are kept in a notice. */
  reopen(): Promise<void> {
    const { file, saved, draft } = this.scene;
    this.scene = openScene(this.viewer, this.scene);
    if (draft.text === saved.text) return Promise.resolve();
    const setAside = (reason: string): void => {
      this.notice = { message: `Unsaved edits to ${basename(file)} were set aside: ${reason}`, text: draft.text };
      this.onSetAside?.(file, draft);
    };
    this.reopenings++;
    return this.inTurn(async (scene) => {
      if (scene.file !== file) return setAside('another file was opened.');
      if (scene.draft === saved) return this.move(scene.draft, draft);
      const { merged, conflicts } = merge(saved, draft, scene.draft);
      await this.commit({ before: scene.draft, after: merged });
      if (conflicts.length > 0)
        setAside(`those to ${conflicts.join(', ')}, which the file changes too. Any others are kept.`);
    })
      .catch((error: Error) => {
        this.scene.done = [];
        this.scene.undone = [];
        setAside(error.message);
      })
      .finally(() => this.reopenings--);
  }

  /** Resolves once the changes that were asked for so far have been made or refused. */
  async settled(): Promise<void> {
    await this.pending;
  }

  set(target: number | 'environment', path: Path, value: unknown, gesture?: string): Promise<void> {
    return this.inTurn(({ draft, ids }) => {
      if (path[0] === 'children') throw new InputError('children are added and removed one at a time');
      if (target === 'environment' || draft.entities.has(target))
        return this.commit({ before: draft, after: draft.withValue(target, path, value), gesture });
      const entity = ids.entityOf(target);
      if (entity === undefined) throw new InputError('this entity is gone');
      const text = oneLine({ name: ids.world.nameOf(entity), ...inputsOf(ids.world, entity) });
      const alone = (json: string): Contents => ({
        environment: {},
        entities: new Map([[target, { path: [], fields: JSON.parse(json) as Fields }]]),
      });
      return this.commit({ before: alone(text), after: alone(setValue(text, path, value)), gesture });
    });
  }

  /** Sets a field of a component in the history too, so that no undo takes it away. */
  amend(id: number, path: Path, value: unknown): Promise<void> {
    return this.inTurn(async ({ draft, done, undone }) => {
      if (!draft.entities.has(id)) return;
      await this.move(draft, draft.withValue(id, path, value));
      const amended = (old: Contents): Contents =>
        old instanceof Draft && old.entities.get(id)?.fields[path[0]] ? old.withValue(id, path, value) : old;
      for (const step of [...done, ...undone]) {
        if ('before' in step) Object.assign(step, { before: amended(step.before), after: amended(step.after) });
      }
    });
  }

  /** Adds what a tool has done to the history. */
  record(step: ToolStep): Promise<void> {
    return this.inTurn(async () => this.remember(step));
  }

  /** Returns the new entity's id. */
  add(entity: unknown, parent?: number): Promise<number> {
    return this.inTurn(async ({ draft, ids: { world } }) => {
      // A draft takes any JSON for an entity, so the world has to judge its form.
      world.despawn(world.spawn(entity as Fields));
      const id = newId();
      await this.commit({ before: draft, after: draft.withEntity(id, entity, parent) });
      return id;
    });
  }

  duplicate(id: number): Promise<number> {
    const data = this.draft.dataOf(id);
    return this.add(data.name ? { ...data, name: `${data.name} copy` } : data, this.draft.entities.get(id)?.parent);
  }

  remove(id: number): Promise<void> {
    return this.inTurn(({ draft }) => this.commit({ before: draft, after: draft.withoutEntity(id) }));
  }

  async undo(): Promise<void> {
    await this.viewer.tools.run('finish');
    return this.inTurn(async ({ done, undone }) => {
      const step = done.at(-1);
      if (!step) return;
      await ('before' in step ? this.move(step.after, step.before) : this.viewer.edit(step.undo, step.redo));
      undone.push(...done.splice(-1));
    });
  }

  async redo(): Promise<void> {
    await this.viewer.tools.run('finish');
    return this.inTurn(async ({ done, undone }) => {
      const step = undone.at(-1);
      if (!step) return;
      await ('before' in step ? this.move(step.before, step.after) : this.viewer.edit(step.redo, step.undo));
      done.push(...undone.splice(-1));
    });
  }

  /** The tools' files come first, since the scene names them. */
  async save(): Promise<void> {
    const { tools } = this.viewer;
    await tools.run('finish');
    const hadToolWork = tools.isUnsaved;
    await tools.run('save');
    await this.inTurn(async (scene) => {
      const { file, isModel, draft } = scene;
      if (isModel && hadToolWork) return;
      if (isModel) throw new InputError('a model is never overwritten; download the scene instead', { file });
      if (draft.text === scene.saved.text) return;
      await this.viewer.save(async () => {
        const original = await readInputFile(file);
        if (decodeText(original) !== scene.diskText)
          throw new InputError('not saved, since the file has changed on disk. Your edits are kept.', { file });
        const bytes = encodeJsonLike(original, draft.text);
        const diskText = decodeText(bytes);
        await writeFileAtomically(file, bytes);
        Object.assign(scene, { diskText, saved: draft });
        return diskText;
      });
    });
    await this.onSaved?.();
  }

  private async commit(step: Step): Promise<void> {
    const { before, after, gesture } = step;
    const { done, undone } = this.scene;
    const gist = (contents: Contents): unknown => (contents instanceof Draft ? contents.text : [...contents.entities]);
    if (isSame(gist(before), gist(after))) return;
    await this.move(before, after);
    const last = done.at(-1);
    if (gesture !== undefined && last && 'before' in last && last.gesture === gesture && undone.length === 0)
      last.after = after;
    else this.remember(step);
  }

  private remember(step: Step | ToolStep): void {
    const { done, undone } = this.scene;
    done.push(step);
    if (done.length > MAX_UNDO_STEPS) done.shift();
    undone.length = 0;
  }

  private async move(from: Contents, to: Contents): Promise<void> {
    const { scene, viewer } = this;
    const journal: (() => void)[] = [];
    const change = (): void => {
      if (scene !== this.scene) throw new InputError('the scene was loaded again meanwhile');
      const stage = { app: viewer.app, ids: scene.ids, folder: scene.isModel ? '.' : dirname(scene.file) };
      applyDifference(stage, from, to, (takeBack) => journal.unshift(takeBack));
    };
    await viewer.edit(change, () => {
      for (const takeBack of journal) takeBack();
    });
    if (to instanceof Draft) scene.draft = to;
  }

  private inTurn<Result>(work: (scene: OpenScene) => Promise<Result>): Promise<Result> {
    const result = this.pending.then(() => work(this.scene));
    this.pending = result.catch(() => {});
    return result;
  }
}
