import { vec3 } from 'gl-matrix';
import { readVector, type Vec3 } from '../../../engine/toolkit.js';
import type { SampledGrid } from './grid.js';

/** At a resolution of M × N, triangles stray from the surface by about u / M² + v / N² + twist / (M N). */
export interface Bending {
  u: number;
  v: number;
  twist: number;
  /** How far the surface can reach beyond the samples that this was measured from. */
  overshoot: number;
}

export function errorAt({ u, v, twist }: Bending, columns: number, rows: number): number {
  return u / columns ** 2 + v / rows ** 2 + twist / (columns * rows);
}

export function measureBending({ resolution: [columns, rows], positions, normals }: SampledGrid): Bending {
  const [before, here, after, chord, bend]: Vec3[] = Array.from({ length: 5 }, () => [0, 0, 0]);
  const sideways = [0, 0];
  const whole = [0, 0];
  let twist = 0;
  for (let point = 0; point * 3 < positions.length; point++) {
    const column = point % (columns + 1);
    const row = (point - column) / (columns + 1);
    readVector(here, positions, point);
    for (let axis = 0; axis < 2; axis++) {
      if (axis ? row % rows === 0 : column % columns === 0) continue;
      const step = axis ? columns + 1 : 1;
      readVector(before, positions, point - step);
      readVector(after, positions, point + step);
      vec3.scaleAndAdd(bend, vec3.add(bend, before, after), here, -2);
      whole[axis] = Math.max(whole[axis], vec3.length(bend));
      // A change of speed along the curve moves vertices, but not the outline.
      vec3.normalize(chord, vec3.subtract(chord, after, before));
      sideways[axis] = Math.max(
        sideways[axis],
        vec3.length(vec3.scaleAndAdd(bend, bend, chord, -vec3.dot(bend, chord))),
      );
    }
    if (column === columns || row === rows) continue;
    vec3.add(bend, here, readVector(after, positions, point + columns + 2));
    vec3.subtract(
      bend,
      bend,
      vec3.add(after, readVector(before, positions, point + 1), readVector(after, positions, point + columns + 1)),
    );
    vec3.add(chord, readVector(before, normals, point), readVector(after, normals, point + columns + 2));
    twist = Math.max(twist, Math.abs(vec3.dot(bend, chord)) / 2);
  }
  return {
    u: (sideways[0] * columns ** 2) / 8,
    v: (sideways[1] * rows ** 2) / 8,
    twist: (twist * columns * rows) / 4,
    overshoot: (whole[0] + whole[1]) / 2,
  };
}
