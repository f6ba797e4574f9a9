// Plain JavaScript, so that the set-up can import it before anything is built.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where things that can be made again are kept: the software driver, pipelines, compiled custom shaders. */
export function cacheFolder() {
  const { RESURFACE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (RESURFACE_CACHE_DIR) return resolve(RESURFACE_CACHE_DIR);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'resurface');
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'resurface');
  return resolve(XDG_CACHE_HOME || join(homedir(), '.cache'), 'resurface');
}
