// The software driver that the set-up keeps in the cache. Plain JavaScript, like cache-folder.mjs.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from './cache-folder.mjs';

export const MANIFEST = 'lavapipe.json';
export const RECEIPT = 'receipt.json';

export const driverFolder = () => join(cacheFolder(), 'driver');

/** @param {string} path */
export const sha256 = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

/** @param {string} library */
export const manifestFor = (library) =>
  JSON.stringify({ file_format_version: '1.0.0', ICD: { library_path: library, api_version: '1.3.0' } }, null, 2);

/** A damaged library would crash whatever loads it. */
export function isDriverIntact() {
  try {
    const [manifest, receipt] = [MANIFEST, RECEIPT].map((name) => readFileSync(join(driverFolder(), name), 'utf8'));
    const library = JSON.parse(manifest).ICD.library_path;
    return manifest === manifestFor(library) && sha256(library) === JSON.parse(receipt).sha256;
  } catch {
    return false;
  }
}
