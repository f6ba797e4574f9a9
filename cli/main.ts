#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError, SystemError } from '../engine/support/errors.js';
import { program } from './program.js';

const BAD_INPUT = 2;

// A reader that stops early, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    const { printable } = await import('./terminal.js');
    const isExpected = error instanceof InputError || error instanceof SystemError;
    const message = error instanceof Error ? error.message : String(error);
    console.error(`error: ${printable(message)}`);
    if (!isExpected)
      console.error(process.env.RESURFACE_DEBUG ? error : 'Set RESURFACE_DEBUG=1 to see where it came from.');
    process.exitCode = error instanceof InputError ? BAD_INPUT : 1;
  }
}
