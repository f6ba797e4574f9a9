import { mat3, quat, vec3 } from 'gl-matrix';
import type { StructValue, Vec3 } from '../../../engine/toolkit.js';
import { DAB_FLAGS, type DabRecord, LAYERS } from '../layout.js';
import { RESOLUTIONS, type Stroke } from './stroke.js';

const { LAYER_COLOR, LAYER_HEIGHT, LAYER_VECTOR } = LAYERS;

/** What one point adds to a stroke: the line from the point before, or a box. */
export interface Mark {
  from: Vec3;
  to: Vec3;
  toBox: mat3;
  /** How far it reaches from its middle along each axis. */
  extent: Vec3;
  /** How far it reaches from its line. */
  radius: number;
}

const ERASED = {
  all: [LAYER_COLOR, LAYER_HEIGHT, LAYER_VECTOR],
  color: [LAYER_COLOR],
  shape: [LAYER_HEIGHT, LAYER_VECTOR],
};
const WRITTEN = { color: [LAYER_COLOR], displace: [LAYER_HEIGHT], vector: [LAYER_VECTOR] };

export function layersOf({ type, erases }: Stroke): number[] {
  return type === 'erase' ? ERASED[erases] : WRITTEN[type];
}

const newMatrix = (): mat3 => [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** An image's top points up where the surface is steep, and to -Z where it is level. */
function stampAxes({ size, angle }: NonNullable<Stroke['stamp']>, radius: number, normal: Vec3): mat3 {
  const y = vec3.normalize([0, 0, 0], normal);
  const top: Vec3 = Math.abs(y[1]) > 0.95 ? [0, 0, -1] : [0, 1, 0];
  const x = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], top, y));
  vec3.transformQuat(x, x, quat.setAxisAngle([0, 0, 0, 1], y, (angle * Math.PI) / 180));
  return [x, y, vec3.cross([0, 0, 0], x, y)].flatMap((axis, index) =>
    Array.from(axis, (part) => part * size[index] * radius),
  ) as mat3;
}

export function boxExtent(axes: mat3): Vec3 {
  return [0, 1, 2].map((axis) => Math.abs(axes[axis]) + Math.abs(axes[3 + axis]) + Math.abs(axes[6 + axis])) as Vec3;
}

export function markOf(stroke: Stroke, index: number, normalNear: (point: Vec3) => Vec3): Mark {
  const { points, radius, stamp } = stroke;
  const to = points[index];
  if (!stamp) {
    const from = points[Math.max(index - 1, 0)];
    const extent = to.map((end, axis) => Math.abs(end - from[axis]) / 2 + radius) as Vec3;
    return { from, to, toBox: newMatrix(), extent, radius };
  }
  const axes = stroke.axes ?? stampAxes(stamp, radius, stamp.normal ?? normalNear(to));
  const extent = boxExtent(axes);
  return { from: to, to, toBox: mat3.invert(newMatrix(), axes) ?? newMatrix(), extent, radius: Math.hypot(...extent) };
}

type Effect = Omit<StructValue<typeof DabRecord>, 'marks' | 'min' | 'max' | 'firstFresh' | 'markCount' | 'imageSlot'>;

/** What all the dabs of a stroke have in common. */
export function effectOf(stroke: Stroke): Effect {
  const { type, radius, hardness, strength, stamp } = stroke;
  const isVector = Array.isArray(stroke.amount);
  const direction = type === 'vector' ? (isVector ? (stroke.amount as Vec3) : stroke.direction) : [1, 0, 0];
  const flags =
    (type === 'erase' ? DAB_FLAGS.DAB_ERASES : 0) |
    (stroke.accumulate ? DAB_FLAGS.DAB_ACCUMULATES : 0) |
    (direction ? 0 : DAB_FLAGS.DAB_ALONG_NORMAL) |
    (stamp ? DAB_FLAGS.DAB_IS_STAMP : 0) |
    (stamp?.shape === 'square' ? DAB_FLAGS.DAB_IS_SQUARE : 0) |
    (stroke.image ? DAB_FLAGS.DAB_HAS_IMAGE : 0);
  return {
    ...{ flags, radius, hardness, strength },
    level: RESOLUTIONS.indexOf(stroke.resolution),
    value: type === 'color' ? stroke.color : vec3.normalize([0, 0, 0], (direction ?? [0, 0, 0]) as Vec3),
    amount: isVector ? vec3.length(stroke.amount as Vec3) : (stroke.amount as number),
  };
}
