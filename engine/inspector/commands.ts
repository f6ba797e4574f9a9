import { z } from 'zod';
import { check } from '../ecs/check.js';
import { InputError } from '../support/errors.js';
import type { Viewer, ViewerSettings } from '../viewer/viewer.js';
import type { Editor } from './editing/editor.js';
import { setValue } from './editing/jsonc-edits.js';
import type { Command } from './protocol.js';

export async function runCommand(command: Command, viewer: Viewer, editor: Editor): Promise<void> {
  const select = (id: number | undefined): void => {
    const entity = editor.ids.entityOf(id);
    viewer.set({ selection: entity === undefined ? undefined : { entity } });
  };
  switch (command.type) {
    case 'set':
      return editor.set(command.target, command.path, command.value, command.gesture);
    case 'tool': {
      const tool = viewer.tools.all.find(({ name }) => name === command.name);
      if (!tool) throw new InputError(`there is no tool "${command.name}"`);
      return tool.configure(JSON.parse(setValue(JSON.stringify(tool.settings), command.path, command.value)));
    }
    case 'add':
      return select(await editor.add(command.entity, command.parent));
    case 'duplicate':
      return select(await editor.duplicate(command.id));
    case 'remove':
      await editor.remove(command.id);
      return select(undefined);
    case 'undo':
    case 'redo':
    case 'save':
      return editor[command.type]();
    case 'dismiss':
      editor.notice = undefined;
      viewer.tools.tell();
      return;
    case 'select':
      return select(command.id);
    case 'seek':
      return viewer.seek(command.time);
    case 'settings': {
      const { views, pipelines } = viewer.state;
      check('', z.object({ view: z.enum(views), pipeline: z.enum(pipelines) }).partial(), command.settings);
      return viewer.set(command.settings as Partial<ViewerSettings>);
    }
  }
}
