import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { removeQuietly } from './unfinished-files.js';

/** Where things that can be made again are kept: the software driver, pipelines, compiled custom shaders. */
export function cacheFolder(): string {
  const { RESURFACE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (RESURFACE_CACHE_DIR) return RESURFACE_CACHE_DIR;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'resurface');
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'resurface');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'resurface');
}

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
    mkdirSync(dirname(path), { recursive: true });
    // In place: the digest exposes an entry that is cut off or mixed with another's, and the next run replaces it.
    writeFileSync(path, Buffer.concat([digest(data), data]));
  } catch {
    // A cache that cannot be written only costs time in the next run.
    removeQuietly(path);
  }
}
