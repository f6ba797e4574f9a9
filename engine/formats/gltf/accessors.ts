import type { Accessor } from '@gltf-transform/core';
import { InputError } from '../../support/errors.js';

/** What stands for 1 in normalised integers, by component type. */
const FULL_SCALE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535, 5125: 2 ** 32 - 1 };

/** An accessor's numbers as finite floats. `place` is what messages call it. The result may be the accessor's own array. */
export function readFloats(accessor: Accessor, place: string): Float32Array {
  const array = accessor.getArray() ?? new Float32Array(0);
  if (array instanceof Float32Array) {
    for (let at = 0; at < array.length; at++) {
      if (!Number.isFinite(array[at]))
        throw new InputError(`${place} holds ${array[at]}, which is not a finite number`);
    }
    return array;
  }
  const floats = new Float32Array(array);
  const full = accessor.getNormalized() ? FULL_SCALE[accessor.getComponentType()] : undefined;
  return full ? floats.map((value) => Math.max(value / full, -1)) : floats;
}

/** Like `readFloats`, for an accessor that must have `count` items of `width` numbers. */
export function readItems(accessor: Accessor, width: number, count: number, place: string): Float32Array {
  if (accessor.getElementSize() !== width)
    throw new InputError(`${place} is of type ${accessor.getType()}, and should have ${width} numbers per item`);
  if (accessor.getCount() < count)
    throw new InputError(`${place} has ${accessor.getCount()} items, and should have ${count}`);
  return readFloats(accessor, place).subarray(0, width * count);
}
