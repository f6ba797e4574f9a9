import { quat } from 'gl-matrix';

/** Keys for one run of numbers in a rig's state. */
export interface Channel {
  offset: number;
  width: number;
  isRotation: boolean;
  interpolation: 'STEP' | 'LINEAR' | 'CUBICSPLINE';
  /** Seconds, ascending. */
  times: Float32Array;
  /** Per key: the value; for a cubic spline the in-tangent, the value and the out-tangent. */
  values: Float32Array;
}

export interface Clip {
  /** Empty where the file gives none. */
  name: string;
  /** The time of its last key, in seconds. */
  duration: number;
  channels: Channel[];
}

const from: quat = [0, 0, 0, 1];
const to: quat = [0, 0, 0, 1];

function readRotation(out: quat, values: ArrayLike<number>, at: number): quat {
  return quat.normalize(out, quat.set(out, values[at], values[at + 1], values[at + 2], values[at + 3]));
}

/** Writes the rotation that lies `share` of the shorter way from the quaternion at `a[atA]` to that at `b[atB]`. */
export function slerpInto(
  out: Float64Array,
  at: number,
  [a, atA]: [ArrayLike<number>, number],
  [b, atB]: [ArrayLike<number>, number],
  share: number,
): void {
  out.set(quat.slerp(from, readRotation(from, a, atA), readRotation(to, b, atB), share), at);
}

/** The last key at or before a time, or else the first. */
function keyAt(times: Float32Array, time: number): number {
  let key = 0;
  for (let end = times.length; end - key > 1; ) {
    const middle = (key + end) >> 1;
    if (times[middle] <= time) key = middle;
    else end = middle;
  }
  return key;
}

function sampleChannel(state: Float64Array, channel: Channel, time: number): void {
  const { offset, width, isRotation, interpolation, times, values } = channel;
  const isCubic = interpolation === 'CUBICSPLINE';
  const key = keyAt(times, time);
  const here = isCubic ? (3 * key + 1) * width : key * width;
  if (interpolation === 'STEP' || time <= times[key] || key === times.length - 1) {
    for (let part = 0; part < width; part++) state[offset + part] = values[here + part];
    return;
  }
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  if (isCubic) {
    const eased = t * t * (3 - 2 * t);
    const [leaving, arriving] = [span * t * (1 - t) ** 2, span * t * t * (t - 1)];
    for (let part = 0, at = here; part < width; part++, at++) {
      const tangents = leaving * values[at + width] + arriving * values[at + 2 * width];
      state[offset + part] = (1 - eased) * values[at] + eased * values[at + 3 * width] + tangents;
    }
  } else if (isRotation) slerpInto(state, offset, [values, here], [values, here + width], t);
  else {
    for (let part = 0; part < width; part++)
      state[offset + part] = (1 - t) * values[here + part] + t * values[here + width + part];
  }
}

/** Overwrites what the clip animates. Before its first key and after its last, a channel holds still. */
export function sampleClip(state: Float64Array, { channels }: Clip, time: number): Float64Array {
  for (const channel of channels) sampleChannel(state, channel, time);
  return state;
}
