import type { Gamepad } from '../input/input.js';
import { GLFW, type Glfw } from './glfw.js';

/** `GLFWgamepadstate`: a byte for each of 15 buttons, one of padding, and six floats. */
const [AXES_OFFSET, AXES] = [16, 6];
const SEARCH_MS = 1000;

/** Reorders GLFW's state into the web's standard layout, in which the triggers are buttons. */
export function standardGamepad(state: Uint8Array): Gamepad {
  const [a, b, x, y, leftBumper, rightBumper, back, start, guide, leftStick, rightStick, up, right, down, left] = state;
  const axes = [...new Float32Array(state.buffer, AXES_OFFSET, AXES)];
  const triggers = axes.splice(4).map((value) => (value + 1) / 2);
  const face = [a, b, x, y, leftBumper, rightBumper];
  return { axes, buttons: [...face, ...triggers, back, start, leftStick, rightStick, up, down, left, right, guide] };
}

/** Follows the first joystick that GLFW knows a gamepad layout for. While there is none, it looks only now and then. */
export class Gamepads {
  private readonly state = new Uint8Array(new ArrayBuffer(AXES_OFFSET + AXES * 4));
  private nextSearch = 0;

  constructor(private readonly glfw: Glfw) {}

  read(): Gamepad | undefined {
    if (performance.now() < this.nextSearch) return undefined;
    for (let joystick = 0; joystick < GLFW.JOYSTICKS; joystick++) {
      if (this.glfw.gamepadState(joystick, this.state)) return standardGamepad(this.state);
    }
    this.nextSearch = performance.now() + SEARCH_MS;
    return undefined;
  }
}
