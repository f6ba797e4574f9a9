import { isDeepStrictEqual } from 'node:util';
import type { SurfaceSource } from '../gpu/swapchain.js';
import type { Gamepad, InputEvent, MouseButton } from '../input/input.js';
import { InputError, SystemError } from '../support/errors.js';
import { Gamepads } from './gamepad.js';
import { displayName, GLFW, type Glfw, lastError, loadGlfw, readStrings } from './glfw.js';
import { KEY_CODES } from './key-codes.js';

const DEFAULT_SIZE = [1280, 720] as const;
/** X11 silently wraps much larger ones round. */
const LARGEST_SIDE = 16384;
/** In the order of GLFW's numbers. */
const BUTTONS: MouseButton[] = ['left', 'right', 'middle'];
const HEADLESS_ADVICE = 'With --headless, the browser shows the picture.';

export type WindowEvent =
  | InputEvent
  | { type: 'drop'; files: string[] }
  /** The window has lost its content, and needs the picture again. */
  | { type: 'expose' }
  | { type: 'close' };

/** The process's one window. Dispose of it after the GPU that draws into it. */
export class Window implements SurfaceSource {
  /** In pixels, which on a high-DPI display are more than the units of the desktop. */
  size: readonly [number, number];
  private isMinimised = false;
  private readonly glfw: Glfw;
  private readonly handle: bigint;
  private readonly releases: (() => void)[];
  private readonly events: WindowEvent[] = [];
  private readonly gamepads: Gamepads;
  private gamepad?: Gamepad;

  /** Without a size, it takes a usual one that grows with the monitor's scale. */
  constructor(title: string, size?: readonly [number, number]) {
    if (size?.some((side) => side > LARGEST_SIDE))
      throw new InputError(`a window's sides must be at most ${LARGEST_SIDE}, not ${size.join('x')}`);
    if (!displayName()) throw new SystemError(`there is no display to open a window on. ${HEADLESS_ADVICE}`);
    const glfw = loadGlfw();
    this.glfw = glfw;
    if (!glfw.init()) throw new SystemError(`the display cannot be used (${lastError(glfw)}). ${HEADLESS_ADVICE}`);
    glfw.hint(GLFW.CLIENT_API, GLFW.NO_API);
    glfw.hint(GLFW.SCALE_TO_MONITOR, +!size);
    this.handle = BigInt(glfw.createWindow(...(size ?? DEFAULT_SIZE), title, null, null));
    if (!this.handle) {
      const reason = lastError(glfw);
      glfw.terminate();
      throw new SystemError(`no window could be opened (${reason}). ${HEADLESS_ADVICE}`);
    }
    this.gamepads = new Gamepads(glfw);
    this.size = this.readPair(glfw.framebufferSize);
    this.releases = this.listen();
  }

  get isHidden(): boolean {
    return this.isMinimised || this.size.includes(0);
  }

  setTitle(title: string): void {
    this.glfw.setTitle(this.handle, title);
  }

  /** What has happened since the last call. */
  poll(): WindowEvent[] {
    const { glfw, events } = this;
    glfw.pollEvents();
    const gamepad = this.gamepads.read();
    if (!isDeepStrictEqual(gamepad, this.gamepad)) events.push({ type: 'gamepad', gamepad });
    this.gamepad = gamepad;
    if (glfw.shouldClose(this.handle)) events.push({ type: 'close' });
    return events.splice(0);
  }

  instanceExtensions(): string[] {
    const count = new Uint32Array(1);
    const names = this.glfw.instanceExtensions(count);
    if (!names)
      throw new SystemError(`Vulkan cannot draw on this display (${lastError(this.glfw)}). ${HEADLESS_ADVICE}`);
    return readStrings(names, count[0]);
  }

  createSurface(instance: bigint): bigint {
    const surface = new BigUint64Array(1);
    if (this.glfw.createSurface(instance, this.handle, null, surface) !== 0)
      throw new SystemError(`Vulkan cannot draw into the window (${lastError(this.glfw)}). ${HEADLESS_ADVICE}`);
    return surface[0];
  }

  dispose(): void {
    this.glfw.terminate();
    for (const release of this.releases) release();
  }

  private readPair(
    read: Glfw['windowSize'],
    Type: typeof Int32Array | typeof Float64Array = Int32Array,
  ): [number, number] {
    const [first, second] = [new Type(1), new Type(1)];
    read(this.handle, first, second);
    return [first[0], second[0]];
  }

  /** The callbacks only take notes, since an exception must not travel through GLFW. */
  private listen(): (() => void)[] {
    const { glfw, handle, events } = this;
    let hasPointer = false;
    let [width, height] = this.readPair(glfw.windowSize);
    const point = (x: number, y: number): void => {
      if (width > 0 && height > 0) events.push({ type: 'pointer', x: x / width, y: y / height });
      hasPointer = true;
    };
    return [
      glfw.listen(handle, 'Key', ['int', 'int', 'int', 'int'], (key: number, _scancode: number, action: number) => {
        const code = KEY_CODES.get(key);
        if (code && action !== GLFW.REPEAT) events.push({ type: 'key', code, isDown: action !== GLFW.RELEASE });
      }),
      glfw.listen(handle, 'MouseButton', ['int', 'int', 'int'], (number: number, action: number) => {
        // The window may have opened under a pointer that has not moved since.
        if (!hasPointer) point(...this.readPair(glfw.cursor, Float64Array));
        if (BUTTONS[number]) events.push({ type: 'button', button: BUTTONS[number], isDown: action !== GLFW.RELEASE });
      }),
      glfw.listen(handle, 'CursorPos', ['double', 'double'], point),
      glfw.listen(handle, 'Scroll', ['double', 'double'], (_across: number, notches: number) => {
        events.push({ type: 'wheel', notches });
      }),
      glfw.listen(handle, 'WindowFocus', ['int'], (isFocused: number) => {
        if (!isFocused) events.push({ type: 'blur' });
      }),
      glfw.listen(handle, 'Drop', ['int', 'void *'], (count: number, paths: unknown) => {
        events.push({ type: 'drop', files: readStrings(paths, count) });
      }),
      glfw.listen(handle, 'WindowSize', ['int', 'int'], (...size: [number, number]) => {
        [width, height] = size;
      }),
      glfw.listen(handle, 'FramebufferSize', ['int', 'int'], (...size: [number, number]) => {
        this.size = size;
        events.push({ type: 'expose' });
      }),
      glfw.listen(handle, 'WindowIconify', ['int'], (isMinimised: number) => {
        this.isMinimised = isMinimised !== 0;
        events.push({ type: 'expose' });
      }),
      glfw.listen(handle, 'WindowRefresh', [], () => void events.push({ type: 'expose' })),
    ];
  }
}
