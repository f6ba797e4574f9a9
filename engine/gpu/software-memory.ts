import { readFileSync } from 'node:fs';
import koffi from 'koffi';
import { CapacityError } from '../support/errors.js';

/** glibc's numbers for the settings of `mallopt`, each with its value in bytes. */
const SETTINGS = { trimThreshold: [-1, 256 << 20], topPad: [-2, 64 << 20], mmapThreshold: [-3, 32 << 20] };

/**
 * Lavapipe allocates and frees megabytes for every task workgroup. By default glibc hands them back to the kernel
 * each time, and the page faults that follow take a third of a frame. This makes it keep them, for the whole process.
 */
export function keepFreedMemory(): void {
  if (process.platform !== 'linux') return;
  try {
    const mallopt = koffi.load('libc.so.6').func('mallopt', 'int', ['int', 'int']);
    for (const [setting, bytes] of Object.values(SETTINGS)) mallopt(setting, bytes);
  } catch {
    // Another C library has neither the problem nor the setting.
  }
}

/** What lavapipe takes for itself, and loses between blocks. */
const DRIVER_BYTES = 32 << 20;

function fileSizeLimit(): number {
  try {
    return Number(/^Max file size +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** Lavapipe keeps all its memory in one file, and crashes when `ulimit -f` keeps that from growing. */
export function checkFileSizeLimit(heldBytes: number): void {
  const needed = heldBytes + DRIVER_BYTES;
  if (needed <= fileSizeLimit()) return;
  const cause = `the software driver keeps its memory in a file, which would be larger than \`ulimit -f\` allows`;
  throw new CapacityError(`${cause}; raise that limit`, needed);
}
