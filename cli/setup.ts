import { SystemError } from '../engine/support/errors.js';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { contextFor } from '../scripts/setup/context.mjs';
import { setUpMachine } from '../scripts/setup/machine.mjs';
import { messageOf } from '../scripts/setup/setup-error.mjs';
import { hasDisplay } from '../scripts/setup/system.mjs';

export async function setup(): Promise<void> {
  const context = contextFor(PACKAGE_FOLDER);
  const { complete } = await setUpMachine(context, hasDisplay(context.system) ? 'view' : 'run').catch((error) => {
    throw new SystemError(messageOf(error), { cause: error });
  });
  if (!complete) throw new SystemError('the engine runs, but what is named above is still missing');
  console.log('Resurface is set up. `resurface doctor` shows the device, and the tools that some features need.');
}
