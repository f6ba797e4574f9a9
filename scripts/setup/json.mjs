import { readFileSync } from 'node:fs';

/**
 * A JSON file's value. A damaged file counts as absent, so that whatever it describes is made again.
 * @template T
 * @param {string} path
 * @returns {T | undefined}
 */
export function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}
