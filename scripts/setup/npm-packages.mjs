import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.mjs';
import { obtainConsent } from './consent.mjs';
import { readJson } from './json.mjs';
import { SetupError } from './setup-error.mjs';

/** @typedef {{ version: string, dev?: boolean, optional?: boolean, devOptional?: boolean }} LockedPackage */

/**
 * The lock file's packages, by their path in the checkout.
 * @param {string} root
 */
export function lockedPackages(root) {
  /** @type {{ packages?: Record<string, LockedPackage> } | undefined} */
  const lock = readJson(join(root, 'package-lock.json'));
  if (!lock?.packages) throw new SetupError('package-lock.json is missing or damaged. Restore it from git.');
  return new Map(Object.entries(lock.packages).filter(([path]) => path !== ''));
}

/** @param {string} folder */
export function installedVersion(folder) {
  /** @type {{ version: string } | undefined} */
  const manifest = readJson(join(folder, 'package.json'));
  return manifest?.version;
}

/**
 * @param {string} folder
 * @param {string[]} args
 */
export function runNpm(folder, args) {
  const options = ['--ignore-scripts', '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell can start.
  return run('npm', [...args, ...options], { cwd: folder, shell: process.platform === 'win32' }) === 0;
}

/**
 * Brings node_modules in line with the lock file, in place: `npm ci` would delete it under whatever is using it.
 * @param {import('./context.mjs').Context} context
 * @param {{ development: boolean }} wanted
 */
export async function ensureNpmPackages({ root, terminal }, { development }) {
  const locked = [...lockedPackages(root)];
  const outdated = locked.filter(([path, { version, dev, optional, devOptional }]) => {
    const isNeeded = !optional && (development || !(dev || devOptional));
    return isNeeded && installedVersion(join(root, path)) !== version;
  });
  // npm writes this last, so an interrupted installation lacks it.
  const finished = existsSync(join(root, 'node_modules', '.package-lock.json'));
  if (outdated.length === 0 && finished) return;

  // Omitting development packages would also remove those that are there.
  const withDev = development || locked.some(([path, { dev }]) => dev && existsSync(join(root, path)));
  const scope = withDev ? '--include=dev' : '--omit=dev';
  const advice = `In ${root}, run:\n  npm install --ignore-scripts ${scope}`;
  const what = withDev ? 'the npm packages, with those for development,' : 'the npm packages that running needs';
  await obtainConsent(terminal, `${what} into ${join(root, 'node_modules')}`, advice);
  // The native binaries of koffi and sharp are optional packages, one for each platform.
  if (!runNpm(root, ['install', '--no-save', '--include=optional', scope])) {
    throw new SetupError(`npm could not install the packages. ${advice}`);
  }
}
