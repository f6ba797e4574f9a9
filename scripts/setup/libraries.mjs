import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { capture, foldersIn, hasCommand } from './commands.mjs';

/**
 * A shared library's path on Linux, or undefined where there is none.
 * @param {string} name
 */
export function findLibrary(name) {
  // Debian leaves /sbin out of an ordinary user's PATH.
  const { output } = capture(hasCommand('ldconfig') ? 'ldconfig' : '/sbin/ldconfig', ['-p']);
  const registered = output
    .split('\n')
    .filter((line) => line.trim().startsWith(`${name} `))
    .map((line) => line.split(' => ')[1]);
  return [...foldersIn('LD_LIBRARY_PATH').map((folder) => join(folder, name)), ...registered].find(existsSync);
}
