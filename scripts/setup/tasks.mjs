import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { commandLinePath, ensureBuild } from './build.mjs';
import { run } from './commands.mjs';
import { userTerminal } from './consent.mjs';
import { deviceForTests } from './device.mjs';
import { ensureNpmPackages } from './npm-packages.mjs';
import { setUp } from './set-up.mjs';
import { startCommand, wantsWindow } from './start-command.mjs';
import { detectSystem } from './system.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const context = { root, system: detectSystem(), terminal: userTerminal() };

/** @param {string[]} args */
const runNode = (args) => run(process.execPath, args, { cwd: root });

/**
 * The npm scripts that work in a fresh clone. Each takes its extra arguments and gives an exit status.
 * @satisfies {Record<string, (args: string[]) => Promise<number>>}
 */
export const tasks = {
  async start(args) {
    await setUp(context, wantsWindow(context.system, args) ? 'view' : 'run');
    return runNode([commandLinePath(root), ...startCommand(context, args)]);
  },
  async test(args) {
    await setUp(context, 'develop');
    process.env.RESURFACE_DEVICE ||= String(await deviceForTests(context));
    return runNode([join(root, 'node_modules/vitest/vitest.mjs'), 'run', ...args]);
  },
  async bench(args) {
    await setUp(context, 'bench');
    return runNode([join(root, 'node_modules/tsx/dist/cli.mjs'), 'bench/run.ts', ...args]);
  },
  async setup() {
    const { complete } = await setUp(context, 'develop');
    if (complete) context.terminal.say('Resurface is set up.');
    return complete ? 0 : 1;
  },
  async build() {
    await ensureNpmPackages(context, { development: true });
    await ensureBuild(context);
    return 0;
  },
};
