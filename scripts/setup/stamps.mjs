import { createHash } from 'node:crypto';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder } from '../../engine/support/make-folder.mjs';
import { readJson } from './json.mjs';

/**
 * @param {string} path
 * @returns {string[]} A line for each file at or under the path.
 */
function describeFiles(path) {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
    return readdirSync(path)
      .sort()
      .flatMap((name) => describeFiles(join(path, name)));
  } catch {
    return [];
  }
}

/**
 * A digest that changes when a file at or under one of the paths appears, changes or goes. It reads no contents.
 * @param {string[]} paths
 */
export const fingerprint = (paths) =>
  createHash('sha256').update(paths.flatMap(describeFiles).join('\n')).digest('hex');

/**
 * Whether a step was last done in this same state.
 * @param {string} path
 * @param {unknown} state
 */
export const stampMatches = (path, state) => JSON.stringify(readJson(path)) === JSON.stringify(state);

/**
 * @param {string} path
 * @param {unknown} state
 */
export function writeStamp(path, state) {
  try {
    makeFolder(dirname(path));
    writeFileSync(path, JSON.stringify(state));
  } catch {
    // A missing stamp only costs time in the next run.
  }
}
