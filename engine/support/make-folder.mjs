// Plain JavaScript, like cache-folder.mjs.
import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Makes a folder and its missing parents. Node's own `recursive` loops for ever where a parent refuses with ENOENT.
 * @param {string} path
 * @returns {string | undefined} The outermost folder that was made.
 */
export function makeFolder(path) {
  if (existsSync(path)) return undefined;
  const outermost = dirname(path) === path ? undefined : makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another process may have made it meanwhile.
    if (!existsSync(path)) throw error;
  }
  return outermost ?? path;
}
