import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from './cache-folder.mjs';
import { makeFolder } from './make-folder.mjs';
import { removeQuietly } from './unfinished-files.js';

const DIGEST_BYTES = 32;
const digest = (data: Uint8Array): Buffer => createHash('sha256').update(data).digest();

/** What `writeCached` stored under a name. A damaged entry counts as absent, since drivers may crash on one. */
export function readCached(name: string): Uint8Array | undefined {
  try {
    const file = readFileSync(join(cacheFolder(), name));
    const data = new Uint8Array(file.subarray(DIGEST_BYTES));
    return digest(data).equals(file.subarray(0, DIGEST_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

export function writeCached(name: string, data: Uint8Array): void {
  const path = join(cacheFolder(), name);
  try {
    makeFolder(dirname(path));
    // In place: the digest exposes an entry that is cut off or mixed with another's, and the next run replaces it.
    writeFileSync(path, Buffer.concat([digest(data), data]));
  } catch {
    // A cache that cannot be written only costs time in the next run.
    removeQuietly(path);
  }
}
