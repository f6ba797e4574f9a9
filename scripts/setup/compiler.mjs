import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../../engine/support/cache-folder.mjs';
import { remove, withScratchFolder } from './cache.mjs';
import { capture } from './commands.mjs';
import { obtainConsent } from './consent.mjs';
import { installedVersion, lockedPackages, runNpm } from './npm-packages.mjs';
import { SetupError } from './setup-error.mjs';

const TYPESCRIPT = 'node_modules/typescript';

/** @param {string} folder */
const tscIn = (folder) => join(folder, 'bin', 'tsc');
/** @param {string} folder */
const works = (folder) => capture(process.execPath, [tscIn(folder), '--version']).ok;

/** @param {string} root */
export const hasOwnCompiler = (root) => installedVersion(join(root, TYPESCRIPT)) !== undefined;

/**
 * The path of tsc: the checkout's own, or else a copy in the cache, which spares `npm start` the development packages.
 * @param {import('./context.mjs').Context} context
 */
export async function ensureCompiler({ root, terminal }) {
  if (hasOwnCompiler(root)) return tscIn(join(root, TYPESCRIPT));
  const locked = lockedPackages(root).get(TYPESCRIPT);
  if (!locked) throw new SetupError('package-lock.json does not list typescript. Restore it from git.');
  const folder = join(cacheFolder(), 'compiler', locked.version);
  if (works(folder)) return tscIn(folder);

  const advice = `In ${root}, run:\n  npm install --ignore-scripts --include=dev`;
  await obtainConsent(terminal, `TypeScript ${locked.version}, to build the engine, into ${folder}`, advice);
  withScratchFolder((scratch) => {
    // With the checkout's lock entry, npm checks the download against the same hash.
    const project = { devDependencies: { typescript: locked.version } };
    const lock = { lockfileVersion: 3, packages: { '': project, [TYPESCRIPT]: locked } };
    writeFileSync(join(scratch, 'package.json'), JSON.stringify(project));
    writeFileSync(join(scratch, 'package-lock.json'), JSON.stringify(lock));
    if (!runNpm(scratch, ['ci', '--include=dev'])) throw new SetupError(`npm could not install TypeScript. ${advice}`);
    remove(folder);
    mkdirSync(dirname(folder), { recursive: true });
    renameSync(join(scratch, TYPESCRIPT), folder);
  });
  return tscIn(folder);
}
