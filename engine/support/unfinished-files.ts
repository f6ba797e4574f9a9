import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { SystemError } from './errors.js';
import { causeOf } from './file-errors.js';

export const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** `signal` is the one that ends the process, if any does. */
type Tidy = (signal?: NodeJS.Signals) => void;

const tidies = new Set<Tidy>();

/** Has `tidy` run if the process ends before the returned function is called. The latest runs first. */
export function guard(tidy: Tidy): () => void {
  if (tidies.size === 0) {
    process.on('exit', onExit);
    // In front, so that a listener added with `once` is still there to be counted.
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, onSignal);
  }
  tidies.add(tidy);
  return () => release(tidy);
}

function release(tidy: Tidy): void {
  tidies.delete(tidy);
  if (tidies.size > 0) return;
  process.off('exit', onExit);
  for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
}

function tidyUp(signal?: NodeJS.Signals): void {
  for (const tidy of [...tidies].reverse()) {
    tidy(signal);
    release(tidy);
  }
}

const onExit = (): void => tidyUp();

function onSignal(signal: NodeJS.Signals): void {
  // Where the program listens too, it decides whether to end, and the exit listener tidies up.
  if (process.listenerCount(signal) > 1) return;
  tidyUp(signal);
  process.kill(process.pid, signal);
}

/** Removes a file, or with `recursive` a folder, if it can. The failure that has led here is the one to report. */
export function removeQuietly(path: string, { recursive = false } = {}): void {
  try {
    rmSync(path, { recursive, force: true, maxRetries: 2 });
  } catch {}
}

/** Lends a folder in the system's temporary one, and removes it afterwards, also after Ctrl-C. */
export async function withScratchFolder<Result>(
  prefix: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  let folder: string | undefined;
  const remove = (): void => {
    if (folder) removeQuietly(folder, { recursive: true });
  };
  const release = guard(remove);
  try {
    folder = mkdtempSync(resolve(tmpdir(), prefix));
    return await work(folder);
  } catch (error) {
    throw folder ? error : scratchError(error);
  } finally {
    remove();
    release();
  }
}

/** The user has not named the temporary folder, so what is wrong with it is never bad input. */
export function scratchError(error: unknown): SystemError {
  const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
  const message = `cannot write in the temporary folder ${tmpdir()} (set by ${variable}): ${causeOf(error)}`;
  return new SystemError(message, { cause: error });
}
