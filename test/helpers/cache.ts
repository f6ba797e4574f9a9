import { delimiter, join } from 'node:path';
import { driverFolder, isDriverIntact, MANIFEST } from '../../engine/support/cached-driver.mjs';

/** The environment for a command with a cache of its own, which still finds the software driver in the usual one. */
export function withCacheIn(folder) {
  const drivers = [process.env.VK_ADD_DRIVER_FILES, isDriverIntact() && join(driverFolder(), MANIFEST)];
  return { RESURFACE_CACHE_DIR: folder, VK_ADD_DRIVER_FILES: drivers.filter(Boolean).join(delimiter) };
}
