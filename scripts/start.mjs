// Runs the task that the first argument names. Old versions of Node have to get as far as the message that refuses
// them, so this file keeps to the syntax of Node 12 and loads the tasks only after the check.
import { refuseOldNode } from './setup/node-version.mjs';
import { messageOf } from './setup/setup-error.mjs';

async function main() {
  refuseOldNode();
  const { tasks } = await import('./setup/tasks.mjs');
  const [name, ...args] = process.argv.slice(2);
  const task = Object.entries(tasks).find(([taskName]) => taskName === name);
  if (!task) throw new Error(`Usage: node scripts/start.mjs <${Object.keys(tasks).join('|')}> [arguments]`);
  process.exitCode = await task[1](args);
}

main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
