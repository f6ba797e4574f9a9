import { basename, dirname, join, parse } from 'node:path';
import { isModelFile } from '../../formats/model.js';
import { writeFileAtomically } from '../../support/files.js';
import { SpareFile } from '../../support/spare-file.js';
import type { Viewer } from '../../viewer/viewer.js';
import type { Path } from '../json.js';
import type { Draft } from './draft.js';
import type { Editor } from './editor.js';

/** The most work that a crash can take away. */
const BACKUP_MS = 500;

/** A field that names a tool's own spare file. */
interface Link {
  id: number;
  path: Path;
  value: unknown;
}

const spareOf = (scene: string): SpareFile => new SpareFile(join(dirname(scene), parse(scene).name), '.jsonc');

const adviceFor = (scene: string): string =>
  isModelFile(scene) ? 'Open it to have them back.' : `Put it in the place of ${basename(scene)} to have them back.`;

/** A sentence for each copy that an earlier viewer has left of this scene. */
export const earlierBackups = (scene: string): string[] =>
  spareOf(scene)
    .existing()
    .map((path) => `unsaved edits of an earlier run are in ${path}. ${adviceFor(scene)}`);

/** Keeps the scene on disk as Save would write it, for as long as anything is unsaved, so that no ending loses work. */
export class Backup {
  private copy?: { scene: string; spare: SpareFile; text?: string };
  private links: Link[] = [];
  private problem?: string;
  private pending: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly viewer: Viewer,
    private readonly editor: Editor,
  ) {
    editor.onSetAside = (scene, draft) => void this.inTurn(() => this.setAside(scene, draft));
    editor.onSaved = () => this.inTurn(() => this.update());
    this.schedule();
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    await this.editor.settled();
    // What has failed before is worth saying again, now that it is final.
    this.problem = undefined;
    await this.inTurn(() => this.update());
    this.handOver();
  }

  /** On a timer of its own, since a GPU that hangs holds up the viewer's turns. */
  private schedule(): void {
    this.timer = setTimeout(async () => {
      await this.inTurn(() => this.update());
      if (this.timer) this.schedule();
    }, BACKUP_MS).unref();
  }

  private async update(): Promise<void> {
    const { editor, viewer } = this;
    const amendments = await viewer.tools.backUp();
    if (editor.isReopening) return;
    if (this.copy?.scene !== editor.file) this.handOver();
    this.links = amendments.map(({ entity, ...field }) => ({ id: editor.ids.idOf(entity), ...field }));
    if (editor.status.isChanged) await this.write(editor.file, editor.draft, this.links);
    else {
      this.copy?.spare.remove();
      this.copy = undefined;
    }
  }

  private async setAside(scene: string, draft: Draft): Promise<void> {
    // While the scene stays open, its tools may yet remove their files.
    await this.write(scene, draft, scene === this.editor.file ? [] : this.links);
    this.handOver();
  }

  private async write(scene: string, draft: Draft, links: Link[]): Promise<void> {
    const { text } = links
      .filter(({ id }) => draft.entities.has(id))
      .reduce((linked, { id, path, value }) => linked.withValue(id, path, value), draft);
    if (this.copy?.scene !== scene) this.handOver();
    this.copy ??= { scene, spare: spareOf(scene) };
    const { copy } = this;
    if (copy.text === text && copy.spare.path) return;
    await copy.spare.write((path) => writeFileAtomically(path, text));
    copy.text = text;
  }

  /** Leaves the copy to the user. */
  private handOver(): void {
    const { copy } = this;
    this.copy = undefined;
    if (copy?.spare.path) this.viewer.tools.say(`Unsaved edits are in ${copy.spare.path}. ${adviceFor(copy.scene)}`);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.pending = this.pending.then(work).then(
      () => {
        this.problem = undefined;
      },
      ({ message }: Error) => {
        if (message !== this.problem)
          this.viewer.tools.tell(`no copy of the unsaved work could be kept: ${message}`, true);
        this.problem = message;
      },
    );
    return this.pending;
  }
}
