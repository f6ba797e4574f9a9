import { Input, type InputEvent } from '../input/input.js';

/** None of them is a key that games use for moving. */
const KEYS = {
  KeyF: 'frame',
  KeyC: 'sceneCamera',
  KeyP: 'pause',
  KeyV: 'nextView',
  KeyL: 'freezeCulling',
  F2: 'screenshot',
  KeyH: 'help',
  F1: 'help',
} as const;
/** With Control, or Command. */
const COMMANDS = { KeyZ: 'undo', KeyY: 'redo', KeyS: 'save' } as const;
const bothSides = (...keys: string[]): string[] => keys.flatMap((key) => [`${key}Left`, `${key}Right`]);
const MODIFIERS = bothSides('Control', 'Alt', 'Meta');
/** How far the pointer may stray during a click, as a share of the picture. */
const CLICK_SLACK = 0.005;

export const HELP_LINE =
  'drag orbit · Shift+drag pan · wheel zoom · right button+WASDQE fly · click select · F frame · C camera · ' +
  'P pause · V view · L lock culling · F2 screenshot · Ctrl+Z undo · Ctrl+S save · H help · Esc quit';

export type Action = (typeof KEYS)[keyof typeof KEYS] | (typeof COMMANDS)[keyof typeof COMMANDS] | 'select';

/** Recognises the viewer's own keys, and tells a click from a drag. */
export class Shortcuts {
  private readonly input = new Input();
  private strayed = Infinity;

  get pointer(): readonly [number, number] {
    return this.input.pointer;
  }

  actionOf(event: InputEvent): Action | undefined {
    const { input } = this;
    input.endStep();
    input.send(event);
    this.strayed += Math.hypot(...input.movement);
    if (event.type === 'key' && input.wasPressed(event.code) && input.isDown(...bothSides('Control', 'Meta'))) {
      const command = Object.hasOwn(COMMANDS, event.code) ? COMMANDS[event.code as keyof typeof COMMANDS] : undefined;
      return command === 'undo' && input.isDown(...bothSides('Shift')) ? 'redo' : command;
    }
    if (event.type === 'key' && input.wasPressed(event.code) && !input.isDown(...MODIFIERS))
      return Object.hasOwn(KEYS, event.code) ? KEYS[event.code as keyof typeof KEYS] : undefined;
    if (event.type !== 'button' || event.button !== 'left') return undefined;
    const isClick = !event.isDown && this.strayed <= CLICK_SLACK;
    this.strayed = event.isDown ? 0 : Infinity;
    return isClick ? 'select' : undefined;
  }
}
