import type { InputEvent, MouseButton } from '../../input/input.js';
import type { Connection } from './connection.js';
import { byId, isTyping } from './dom.js';

/** By their bit in a pointer event's `buttons`. */
const BUTTONS: MouseButton[] = ['left', 'right', 'middle'];
/** One notch of a wheel in pixels, lines and pages. */
const NOTCH = [100, 3, 1];
const MAX_SIDE = 4096;
const RESIZE_MS = 120;
/** Escape would end the viewer, and the others belong to the browser. */
const KEPT_KEYS = /^(Escape|Tab|F5|F11|F12|)$/;
/** A focused control is worked with these. */
const CONTROL_KEYS = /^(Space|Enter|Arrow\w+|Home|End)$/;

const clamp = (value: number, limit: number): number => Math.min(Math.max(value, -limit), limit);

/** Shows the viewer's picture, and sends it the mouse, keys, gamepad and size. */
export class Screen {
  private readonly canvas = byId<'canvas'>('picture');
  private readonly heldKeys = new Set<string>();
  private heldButtons = 0;
  private lastGamepad?: string;
  private isPolling = false;

  constructor(private readonly connection: Connection) {
    const { canvas } = this;
    let timer: ReturnType<typeof setTimeout>;
    new ResizeObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(() => this.sendSize(), RESIZE_MS);
    }).observe(canvas);
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
      canvas.addEventListener(type, (event) => this.onPointer(event));
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    addEventListener('keydown', (event) => this.onKeyDown(event));
    addEventListener(
      'keyup',
      ({ code }) => this.heldKeys.delete(code) && this.send({ type: 'key', code, isDown: false }),
    );
    addEventListener('blur', () => {
      this.heldKeys.clear();
      this.heldButtons = 0;
      this.send({ type: 'blur' });
    });
    addEventListener('gamepadconnected', () => this.isPolling || this.pollGamepad());
  }

  sendSize(): void {
    const sides = [this.canvas.clientWidth, this.canvas.clientHeight];
    const scale = Math.min(devicePixelRatio, MAX_SIDE / Math.max(...sides));
    const [width, height] = sides.map((side) => Math.round(side * scale));
    if (width > 0 && height > 0) this.connection.send({ type: 'resize', size: [width, height] });
  }

  async show(jpeg: Blob): Promise<void> {
    try {
      const bitmap = await createImageBitmap(jpeg);
      Object.assign(this.canvas, { width: bitmap.width, height: bitmap.height });
      this.canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
      bitmap.close();
    } finally {
      // A hidden tab gets no animation frames, and so asks for no pictures.
      requestAnimationFrame(() => this.connection.send({ type: 'shown' }));
    }
  }

  private send(event: InputEvent): void {
    this.connection.send({ type: 'input', event: event as never });
  }

  private onPointer(event: PointerEvent): void {
    const { canvas } = this;
    if (event.type === 'pointerdown') canvas.setPointerCapture(event.pointerId);
    // A window decides the picture's shape, which then need not fill the canvas.
    const box = canvas.getBoundingClientRect();
    const scale = Math.min(box.width / canvas.width, box.height / canvas.height);
    const x = 0.5 + (event.clientX - box.left - box.width / 2) / (canvas.width * scale);
    const y = 0.5 + (event.clientY - box.top - box.height / 2) / (canvas.height * scale);
    this.send({ type: 'pointer', x: clamp(x, 1000), y: clamp(y, 1000) });
    // A drag that began on a slider is not ours. A second button comes as a move, so the bits are compared.
    if (event.type !== 'pointerdown' && this.heldButtons === 0) return;
    for (const [bit, button] of BUTTONS.entries()) {
      const isDown = (event.buttons & (1 << bit)) !== 0;
      if (isDown !== ((this.heldButtons & (1 << bit)) !== 0)) this.send({ type: 'button', button, isDown });
    }
    this.heldButtons = event.buttons;
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    this.send({ type: 'wheel', notches: clamp(-event.deltaY / NOTCH[event.deltaMode], 1000) });
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { code, target } = event;
    const isFree = target === this.canvas || target === document.body;
    if (event.ctrlKey || event.metaKey || KEPT_KEYS.test(code)) return;
    if (isTyping(target) || target instanceof HTMLSelectElement || (!isFree && CONTROL_KEYS.test(code))) return;
    event.preventDefault();
    if (this.heldKeys.has(code)) return;
    this.heldKeys.add(code);
    this.send({ type: 'key', code, isDown: true });
  }

  private pollGamepad(): void {
    const pad = navigator.getGamepads().find((each) => each?.connected);
    const gamepad = pad
      ? {
          axes: pad.axes.slice(0, 32).map((axis) => clamp(axis, 1)),
          buttons: pad.buttons.slice(0, 64).map(({ value }) => clamp(value, 1)),
        }
      : undefined;
    const state = JSON.stringify(gamepad);
    if (state !== this.lastGamepad) this.send({ type: 'gamepad', gamepad });
    this.lastGamepad = state;
    this.isPolling = gamepad !== undefined;
    if (this.isPolling) requestAnimationFrame(() => this.pollGamepad());
  }
}
