// Runs many command lines in one process, which its parent has capped, and prints how each one ended.
import { readFileSync } from 'node:fs';
import { program } from '../../dist/cli/program.js';

for (const command of [program, ...program.commands]) command.configureOutput({ writeErr: () => {} });
console.log = () => {};
for (const words of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  const error = await program.parseAsync(words, { from: 'user' }).then(
    () => undefined,
    (thrown) => thrown,
  );
  const outcome = { name: error?.name, message: error?.message };
  process.stdout.write(`\noutcome ${JSON.stringify(outcome)}\n`);
}
