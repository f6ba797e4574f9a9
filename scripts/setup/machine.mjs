import { ensureDevice } from './device.mjs';
import { SetupError } from './setup-error.mjs';
import { ensureSystemPackages } from './system-packages.mjs';

/**
 * Installs what a built engine needs of the machine, for a checkout and an installed copy alike. Throws a `SetupError`
 * when the engine cannot run afterwards.
 * @param {import('./context.mjs').Context} context
 * @param {import('./context.mjs').Purpose} purpose
 * @returns {Promise<{ complete: boolean }>} Incomplete when the engine runs but a system package is missing.
 */
export async function setUpMachine(context, purpose) {
  let complete = true;
  try {
    await ensureSystemPackages(context, purpose);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    // Most work needs only some of the tools, and the device check decides whether the loader is really absent.
    context.terminal.say(error.message);
    complete = false;
  }
  await ensureDevice(context);
  return { complete };
}
