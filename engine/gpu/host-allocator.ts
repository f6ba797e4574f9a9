import koffi from 'koffi';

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
