import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import koffi from 'koffi';
import { cacheFolder } from '../support/cache.js';
import { SystemError } from '../support/errors.js';

export type GetInstanceProcAddr = (instance: bigint, name: string) => bigint;

const LIBRARY_NAMES: Record<string, string[]> = {
  win32: ['vulkan-1.dll'],
  darwin: ['libvulkan.1.dylib', '/opt/homebrew/lib/libvulkan.1.dylib', '/usr/local/lib/libvulkan.1.dylib'],
};

export const DRIVER_ADVICE =
  'Install a current driver for your GPU (Vulkan 1.3; on macOS, MoltenVK 1.3 or later). With no such GPU, install the ' +
  'software driver: run `npx resurface setup` (in a checkout, `npm run setup`), or install mesa-vulkan-drivers 24 or later.';

let loaded: GetInstanceProcAddr | undefined;

/** Offers the software driver that set-up unpacked, beside the system's own drivers. */
function addSoftwareDriver(): void {
  const manifest = resolve(cacheFolder(), 'driver', 'lavapipe.json');
  const listed = process.env.VK_ADD_DRIVER_FILES?.split(delimiter).filter(Boolean) ?? [];
  if (existsSync(manifest) && !listed.includes(manifest)) {
    process.env.VK_ADD_DRIVER_FILES = [...listed, manifest].join(delimiter);
  }
}

/** Opens the system's Vulkan loader, once. */
export function openLoader(): GetInstanceProcAddr {
  if (loaded) return loaded;
  addSoftwareDriver();
  for (const name of LIBRARY_NAMES[process.platform] ?? ['libvulkan.so.1']) {
    try {
      const find = koffi.load(name).func('vkGetInstanceProcAddr', 'uint64', ['uint64', 'str']);
      loaded = (instance, command) => BigInt(find(instance, command));
      return loaded;
    } catch {
      // The next name may be the one that this system uses.
    }
  }
  throw new SystemError(
    `Vulkan is not installed. Install its loader (Debian and Ubuntu: libvulkan1; macOS: the Vulkan SDK). ${DRIVER_ADVICE}`,
  );
}
