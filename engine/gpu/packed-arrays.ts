import type { Gpu } from './gpu.js';

export interface PackedArrays<Name extends string> {
  /** Zero for an array that was absent. */
  addresses: Record<Name, bigint>;
  dispose(): void;
}

/** Uploads several arrays into one buffer. */
export function packArrays<Name extends string>(
  gpu: Gpu,
  arrays: Record<Name, ArrayBufferView | undefined>,
): PackedArrays<Name> {
  const entries = Object.entries<ArrayBufferView | undefined>(arrays);
  const padded = (data?: ArrayBufferView): number => Math.ceil((data?.byteLength ?? 0) / 16) * 16;
  const buffer = gpu.createBuffer(entries.reduce((size, [, data]) => size + padded(data), 0));
  const addresses: Record<string, bigint> = {};
  let offset = 0;
  for (const [name, data] of entries) {
    addresses[name] = data ? buffer.address + BigInt(offset) : 0n;
    if (data) gpu.upload(buffer, data, offset);
    offset += padded(data);
  }
  return { addresses, dispose: buffer.dispose };
}
