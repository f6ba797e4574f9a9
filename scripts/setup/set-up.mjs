import { ensureBuild } from './build.mjs';
import { ensureDevice } from './device.mjs';
import { ensureNpmPackages } from './npm-packages.mjs';
import { SetupError } from './setup-error.mjs';
import { ensureSystemPackages } from './system-packages.mjs';

/**
 * @typedef {'run' | 'view' | 'develop' | 'bench'} Purpose Each needs all that the one before it does, and more.
 * @typedef {object} Context
 * @property {string} root The checkout.
 * @property {import('./system.mjs').System} system
 * @property {import('./consent.mjs').Terminal} terminal
 */

/**
 * Installs what is missing and builds what is stale. Throws a `SetupError` when the engine cannot run afterwards.
 * @param {Context} context
 * @param {Purpose} purpose
 * @returns {Promise<{ complete: boolean }>} Incomplete when the engine runs but a system package is missing.
 */
export async function setUp(context, purpose) {
  await ensureNpmPackages(context, { development: purpose !== 'run' && purpose !== 'view' });
  let complete = true;
  try {
    await ensureSystemPackages(context, purpose);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    // Most work needs only some of the tools, and the device check decides whether the loader is really absent.
    context.terminal.say(error.message);
    complete = false;
  }
  await ensureBuild(context);
  await ensureDevice(context);
  return { complete };
}
