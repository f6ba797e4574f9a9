import { type Bounds, boundsOf } from './polygon-mesh.js';

const CELLS_PER_AXIS = 6;

/**
 * A few boxes that together hold all the points, and follow their outline far better than one box does. Points that
 * move are given by their lowest and their highest coordinates.
 */
export function outlineBoxes(positions: Float32Array, highest = positions): Bounds[] {
  const whole = boundsOf(positions);
  const boxes = new Map<number, Bounds>();
  for (let at = 0; at < positions.length; at += 3) {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++) {
      const share = (positions[at + axis] - whole.min[axis]) / (whole.max[axis] - whole.min[axis] || 1);
      cell = cell * (CELLS_PER_AXIS + 1) + Math.floor(share * CELLS_PER_AXIS);
    }
    const box = boxes.get(cell) ?? boundsOf([]);
    boxes.set(cell, box);
    for (let axis = 0; axis < 3; axis++) {
      box.min[axis] = Math.min(box.min[axis], positions[at + axis]);
      box.max[axis] = Math.max(box.max[axis], highest[at + axis]);
    }
  }
  return [...boxes.values()];
}
