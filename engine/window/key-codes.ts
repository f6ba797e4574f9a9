const numbered = (prefix: string, first: number, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${prefix}${first + index}`);

/** Runs of consecutive GLFW key numbers, by their first. Like the web's codes, they name places on a US keyboard. */
const RUNS: Record<number, string[]> = {
  32: ['Space'],
  39: ['Quote'],
  44: ['Comma', 'Minus', 'Period', 'Slash', ...numbered('Digit', 0, 10)],
  59: ['Semicolon'],
  61: ['Equal'],
  65: [
    ...[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `Key${letter}`),
    'BracketLeft',
    'Backslash',
    'BracketRight',
  ],
  96: ['Backquote'],
  161: ['IntlBackslash', 'IntlBackslash'],
  256: ['Escape', 'Enter', 'Tab', 'Backspace', 'Insert', 'Delete'],
  262: ['ArrowRight', 'ArrowLeft', 'ArrowDown', 'ArrowUp', 'PageUp', 'PageDown', 'Home', 'End'],
  280: ['CapsLock', 'ScrollLock', 'NumLock', 'PrintScreen', 'Pause'],
  290: numbered('F', 1, 25),
  320: numbered('Numpad', 0, 10),
  330: ['Decimal', 'Divide', 'Multiply', 'Subtract', 'Add', 'Enter', 'Equal'].map((name) => `Numpad${name}`),
  340: ['Left', 'Right'].flatMap((side) => ['Shift', 'Control', 'Alt', 'Meta'].map((name) => `${name}${side}`)),
  348: ['ContextMenu'],
};

/** From GLFW's key numbers to the web's `KeyboardEvent.code`. */
export const KEY_CODES: ReadonlyMap<number, string> = new Map(
  Object.entries(RUNS).flatMap(([first, codes]) => codes.map((code, index) => [Number(first) + index, code] as const)),
);
