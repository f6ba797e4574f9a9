import type { Viewer } from '../viewer/viewer.js';
import { Backup } from './editing/backup.js';
import type { Editor } from './editing/editor.js';

/** Lets the viewer's tools, and its own keys for undo, redo and save, work on the editor's scene. */
export function shareEditor(viewer: Viewer, editor: Editor, onChange: () => void): void {
  const backup = new Backup(viewer, editor);
  viewer.tools.document = {
    close: () => backup.close(),
    edit: (entity, path, value) => editor.set(editor.ids.idOf(entity), path, value).finally(onChange),
    amend: (entity, path, value) => editor.amend(editor.ids.idOf(entity), path, value).finally(onChange),
    record: (step) => editor.record(step).finally(onChange),
  };
  viewer.on('command', (command) => {
    const done = command === 'save' ? `Saved ${viewer.state.file}` : undefined;
    editor[command]().then(
      () => viewer.tools.tell(editor.status.isModel ? undefined : done),
      (error: Error) => viewer.tools.tell(error.message, true),
    );
  });
}
