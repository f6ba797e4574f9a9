import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SystemError } from '../../engine/support/errors.js';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { withScratchFolder } from '../../engine/support/unfinished-files.js';

/** This very copy of the package as a tarball. A path to it could lead into npx's cache, or a project that is moved. */
export function packEngine(): Promise<Uint8Array> {
  return withScratchFolder('resurface-pack-', async (folder) => {
    // The one script that runs is ours, which brings a checkout's build up to date.
    const words = ['pack', '--ignore-scripts=false', '--dry-run=false', '--loglevel=error'];
    // On Windows npm is a batch file, which only a shell can start; so no path is among its words.
    const env = { ...process.env, npm_config_pack_destination: folder };
    await promisify(execFile)('npm', words, { cwd: PACKAGE_FOLDER, env, shell: process.platform === 'win32' }).catch(
      ({ code, stderr, message }) => {
        const cause = code === 'ENOENT' ? 'npm is not on PATH' : stderr.trim() || message;
        throw new SystemError(`the engine could not be packed for the new project: ${cause}`);
      },
    );
    return readFileSync(join(folder, readdirSync(folder)[0]));
  });
}
