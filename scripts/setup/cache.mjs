import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../engine/support/cache-folder.mjs';
import { makeFolder } from '../../engine/support/make-folder.mjs';

const SCRATCH_PREFIX = 'unfinished-';
/** Younger scratch folders may belong to a set-up that is still running in another checkout. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

/** @param {string} path */
export const remove = (path) => rmSync(path, { recursive: true, force: true });

/**
 * Lends a folder inside the cache, from which a rename puts finished work in place atomically.
 * @param {(folder: string) => void} work
 */
export function withScratchFolder(work) {
  const cache = cacheFolder();
  makeFolder(cache);
  for (const name of readdirSync(cache).filter((entry) => entry.startsWith(SCRATCH_PREFIX))) {
    const changed = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - changed > ABANDONED_AFTER_MS) remove(join(cache, name));
  }
  const folder = mkdtempSync(join(cache, SCRATCH_PREFIX));
  try {
    work(folder);
  } finally {
    remove(folder);
  }
}
