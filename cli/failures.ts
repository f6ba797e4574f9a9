import { CommanderError } from 'commander';
import { InputError, SystemError } from '../engine/support/errors.js';
import { causeOf } from '../engine/support/file-errors.js';
import { printable } from './terminal.js';

const BAD_INPUT = 2;
/** How V8 says that it was refused memory. */
const OUT_OF_MEMORY = /allocation failed|out of memory/i;

/** Says what went wrong, with no stack trace, and sets the exit status. */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  process.exitCode = error instanceof InputError ? BAD_INPUT : 1;
  const message = printable(error instanceof Error ? error.message : String(error));
  if (error instanceof InputError || error instanceof SystemError) console.error(`error: ${message}`);
  else if (error instanceof RangeError && OUT_OF_MEMORY.test(message))
    console.error(`error: the machine ran out of memory, or \`ulimit\` allows too little (${message})`);
  else {
    console.error(`error: ${message}`);
    console.error(process.env.RESURFACE_DEBUG ? error : 'Set RESURFACE_DEBUG=1 to see where it came from.');
  }
}

let handleStrayError: ((error: unknown) => void) | undefined;

/** Ends the process clearly after an error that nothing waits for, as in a script's timer, or in writing its output. */
export function watchForStrayErrors(): void {
  process.on('uncaughtException', (error) => {
    if (handleStrayError) return handleStrayError(error);
    reportFailure(error);
    process.exit();
  });
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (handleStrayError) return;
    // A reader that stops early, as `head` does, is no failure.
    if (error.code !== 'EPIPE') reportFailure(new SystemError(`cannot write to standard output: ${causeOf(error)}`));
    process.exit();
  });
  process.stderr.on('error', () => {});
}

/** For a command that holds the user's work: it ends itself after a stray error, and goes on if its output is lost. */
export function takeOverStrayErrors(handle: (error: unknown) => void): void {
  handleStrayError = handle;
}
