import { srgbToLinear } from '../../support/color.js';
import { NUMBERS_AFTER_POSITION, type ObjStatements } from './statements.js';

/** Colours that were meant to end at 1 can overshoot a little. */
const MAX_UNIT_COLOR = 2;

/** The linear colours of the given vertices of the file, and white for those that have none. */
export function objColors({ colorNumbers }: ObjStatements, vertices: Uint32Array): Float32Array | undefined {
  if (colorNumbers.length === 0) return undefined;
  const numbers = colorNumbers.toArray();
  const red = startsWithWeight(numbers) ? 1 : 0;
  const isChannel = (index: number): boolean => (index - red + NUMBERS_AFTER_POSITION) % NUMBERS_AFTER_POSITION < 3;
  const full = numbers.some((value, index) => value >= MAX_UNIT_COLOR && isChannel(index)) ? 255 : 1;
  const colors = new Float32Array(3 * vertices.length).fill(1);
  vertices.forEach((vertex, index) => {
    const start = NUMBERS_AFTER_POSITION * vertex + red;
    if (start >= numbers.length || Number.isNaN(numbers[start])) return;
    for (let channel = 0; channel < 3; channel++) {
      colors[3 * index + channel] = srgbToLinear(Math.min(Math.max(numbers[start + channel] / full, 0), 1));
    }
  });
  return colors;
}

/** Seven numbers are usually x y z r g b a. They are x y z w r g b where the fourth is always 1 and the last is not. */
function startsWithWeight(numbers: Float32Array): boolean {
  let alwaysOpaque = true;
  for (let start = 0; start < numbers.length; start += NUMBERS_AFTER_POSITION) {
    if (Number.isNaN(numbers[start])) continue;
    if (numbers[start] !== 1 || Number.isNaN(numbers[start + 3])) return false;
    alwaysOpaque &&= numbers[start + 3] === 1;
  }
  return !alwaysOpaque;
}
