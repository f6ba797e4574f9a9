#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError, SystemError } from '../engine/support/errors.js';
import { addBench } from './bench.js';
import { addDoctor } from './doctor.js';
import { addExport } from './export.js';
import { addInspect } from './inspect.js';
import { addRender } from './render.js';
import { packageVersion, printable } from './terminal.js';
import { addView } from './view.js';

const BAD_INPUT = 2;

const program = new Command('resurface')
  .description('Grows detailed geometry on any mesh, in task and mesh shaders.')
  .version(packageVersion())
  .exitOverride();
for (const add of [addView, addRender, addExport, addInspect, addBench, addDoctor]) add(program);

// A reader that stops early, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    const isExpected = error instanceof InputError || error instanceof SystemError;
    const message = error instanceof Error ? error.message : String(error);
    console.error(`error: ${printable(message)}`);
    if (!isExpected)
      console.error(process.env.RESURFACE_DEBUG ? error : 'Set RESURFACE_DEBUG=1 to see where it came from.');
    process.exitCode = error instanceof InputError ? BAD_INPUT : 1;
  }
}
