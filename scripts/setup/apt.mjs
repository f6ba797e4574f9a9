import { capture, hasCommand, run } from './commands.mjs';
import { obtainConsent } from './consent.mjs';
import { SetupError } from './setup-error.mjs';

/** A machine that has just started is often busy with unattended upgrades. */
const LOCK_WAIT_SECONDS = 120;

/** @param {string[]} packages */
export function notInstalled(packages) {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is dpkg's own syntax
  const format = '${Package} ${db:Status-Status}\\n';
  const lines = capture('dpkg-query', ['--show', '--showformat', format, ...packages]).output.split('\n');
  return packages.filter((name) => !lines.includes(`${name} installed`));
}

/**
 * What to put before a command to run it as root, or undefined where that cannot be done.
 * @param {import('./context.mjs').Context} context
 */
function rootPrefix({ system, terminal }) {
  if (system.isRoot) return [];
  if (!hasCommand('sudo')) return undefined;
  if (terminal.confirm) return ['sudo'];
  return capture('sudo', ['-n', 'true']).ok ? ['sudo', '-n'] : undefined;
}

/**
 * @param {import('./context.mjs').Context} context
 * @param {string[]} packages
 */
export async function installWithApt(context, packages) {
  const advice = `Run:\n  sudo apt-get update && sudo apt-get install ${packages.join(' ')}`;
  const prefix = rootPrefix(context);
  if (!prefix) throw new SetupError(`System packages are missing, and installing them takes root. ${advice}`);
  const tool = prefix.length > 0 ? 'sudo apt-get' : 'apt-get';
  await obtainConsent(context.terminal, `system packages with ${tool}: ${packages.join(', ')}`, advice);

  const [command, ...apt] = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q'];
  // An unrelated source that is down fails the update, yet need not stop the installation.
  run(command, [...apt, 'update']);
  const options = ['--yes', '--no-install-recommends', '--no-remove', '-o', `DPkg::Lock::Timeout=${LOCK_WAIT_SECONDS}`];
  if (run(command, [...apt, 'install', ...options, ...packages]) !== 0) {
    throw new SetupError(`apt-get could not install the system packages. ${advice}`);
  }
}
