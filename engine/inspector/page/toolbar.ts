import type { Overview } from '../protocol.js';
import type { Connection } from './connection.js';
import { byId, downloadScene, element, fileName, isTyping } from './dom.js';

/** The file's name, the view and pipeline switches, and undo, redo and Save with their keys. */
export class Toolbar {
  private overview?: Overview;

  constructor(private readonly connection: Connection) {
    for (const type of ['undo', 'redo'] as const) byId(type).onclick = () => connection.run({ type });
    byId('save').onclick = () => this.save();
    for (const name of ['view', 'pipeline']) {
      const list = byId<'select'>(name);
      list.onchange = () => {
        void connection.run({ type: 'settings', settings: { [name]: list.value } });
        list.blur();
      };
    }
    byId('freeze').onclick = () =>
      connection.run({ type: 'settings', settings: { isCullingFrozen: !this.overview?.viewer.isCullingFrozen } });
    addEventListener('keydown', (event) => this.onKey(event));
  }

  show(overview: Overview): void {
    this.overview = overview;
    const { viewer, editing } = overview;
    const name = fileName(viewer.file);
    document.title = `${editing.isChanged ? '• ' : ''}${name} – Resurface`;
    Object.assign(byId('file'), { textContent: name, title: viewer.file });
    byId('changed').hidden = !editing.isChanged;
    byId<'button'>('undo').disabled = !editing.canUndo;
    byId<'button'>('redo').disabled = !editing.canRedo;
    const save = byId<'button'>('save');
    const caption = editing.isModel ? 'Download scene' : 'Save';
    if (save.textContent !== caption) save.textContent = caption;
    save.disabled = !editing.isChanged && !editing.isModel;
    byId('freeze').ariaPressed = String(viewer.isCullingFrozen);
    this.showList('view', viewer.views, viewer.view);
    this.showList('pipeline', viewer.pipelines, viewer.pipeline);
  }

  private showList(id: string, names: readonly string[], chosen: string): void {
    const list = byId<'select'>(id);
    if (Array.from(list.options, ({ value }) => value).join() !== names.join())
      list.replaceChildren(...names.map((name) => element('option', {}, name)));
    if (list.value !== chosen && !this.connection.isBusy) list.value = chosen;
  }

  private async save(): Promise<void> {
    const { editing, tools } = this.overview ?? {};
    // The scene of a model names the files that tools save.
    const isDone = (editing?.isModel && !tools?.isUnsaved) || (await this.connection.run({ type: 'save' }));
    if (isDone && this.overview?.editing.isModel) downloadScene(this.overview.text, this.overview.viewer.file);
  }

  private onKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    // While typing, undo belongs to the field.
    const isOurs = key === 's' || ((key === 'z' || key === 'y') && !isTyping(event.target));
    if (!(event.ctrlKey || event.metaKey) || !isOurs) return;
    event.preventDefault();
    if (key === 's') {
      // Leaving a field commits what was typed into it.
      if (isTyping(event.target)) (event.target as HTMLElement).blur();
      void this.save();
    } else void this.connection.run({ type: key === 'y' || event.shiftKey ? 'redo' : 'undo' });
  }
}
