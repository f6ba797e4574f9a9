import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readJson } from './json.mjs';

const DECLARATION = /\.d\.m?ts$/;
const RELATIVE_IMPORT = /(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g;

/**
 * Leaves out the declarations that the package's exports do not lead to, which no user can import.
 * @param {string} root
 * @param {string[]} outputs Absolute paths.
 */
export function withoutPrivateDeclarations(root, outputs) {
  /** @type {{ exports?: Record<string, { types?: string }> } | undefined} */
  const manifest = readJson(resolve(root, 'package.json'));
  const reached = new Set(
    Object.values(manifest?.exports ?? {}).flatMap(({ types }) => (types ? resolve(root, types) : [])),
  );
  for (const file of reached) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    for (const [, stem] of text.matchAll(RELATIVE_IMPORT)) reached.add(resolve(dirname(file), `${stem}.d.ts`));
  }
  return outputs.filter((file) => !DECLARATION.test(file) || reached.has(file));
}
