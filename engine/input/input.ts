export type MouseButton = 'left' | 'middle' | 'right';

/** A gamepad in the standard layout of the web's Gamepad API. */
export interface Gamepad {
  /** Left stick x and y, then right stick x and y, from -1 to 1. Down is positive. */
  axes: readonly number[];
  /** From 0 to 1: A, B, X, Y, the bumpers, the triggers, back, start, the sticks, then up, down, left and right. */
  buttons: readonly number[];
}

/** What a window or a page reports. */
export type InputEvent =
  /** `code` names a place on the keyboard as the web's `KeyboardEvent.code` does: `KeyW`, `ArrowUp`, `ShiftLeft`. */
  | { type: 'key'; code: string; isDown: boolean }
  | { type: 'button'; button: MouseButton; isDown: boolean }
  /** From 0 to 1 across the picture, starting at its top left. */
  | { type: 'pointer'; x: number; y: number }
  /** In notches; positive is away from the user. */
  | { type: 'wheel'; notches: number }
  /** No gamepad means that it was unplugged. */
  | { type: 'gamepad'; gamepad?: Gamepad }
  /** The focus has gone elsewhere, so no release will be heard. */
  | { type: 'blur' };

/** The keyboard, mouse and gamepad, as systems see them. A key is named by its code, and a mouse button by its name. */
export class Input {
  /** From 0 to 1 across the picture, starting at its top left. */
  pointer: readonly [number, number] = [0.5, 0.5];
  /** How far the pointer has moved since the last step. */
  movement: readonly [number, number] = [0, 0];
  /** Notches since the last step. */
  wheel = 0;
  gamepad?: Gamepad;
  private readonly held = new Set<string>();
  private readonly pressed = new Set<string>();
  private hasPointer = false;

  /** Whether any of these is held now. */
  isDown(...names: string[]): boolean {
    return names.some((name) => this.held.has(name));
  }

  /** Whether any of these went down since the last step, however briefly. */
  wasPressed(...names: string[]): boolean {
    return names.some((name) => this.pressed.has(name));
  }

  /** Takes in an event. Tests and other front ends can call it too. */
  send(event: InputEvent): void {
    if (event.type === 'key' || event.type === 'button') {
      const name = event.type === 'key' ? event.code : event.button;
      if (event.isDown && !this.held.has(name)) this.pressed.add(name);
      if (event.isDown) this.held.add(name);
      else this.held.delete(name);
    } else if (event.type === 'pointer') {
      const [[x, y], [across, down]] = [this.pointer, this.movement];
      if (this.hasPointer) this.movement = [across + event.x - x, down + event.y - y];
      this.pointer = [event.x, event.y];
      this.hasPointer = true;
    } else if (event.type === 'wheel') this.wheel += event.notches;
    else if (event.type === 'gamepad') this.gamepad = event.gamepad;
    else {
      this.held.clear();
      this.hasPointer = false;
    }
  }

  /** @internal Forgets what lasts for one step. */
  endStep(): void {
    this.pressed.clear();
    this.movement = [0, 0];
    this.wheel = 0;
  }
}
