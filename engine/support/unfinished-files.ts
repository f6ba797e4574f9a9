import { rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';

/** A temporary file, and the outermost folder that was made to hold it. */
export interface UnfinishedFile {
  path: string;
  createdFolder?: string;
}

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const unfinished = new Set<UnfinishedFile>();

/** Has the file removed if the process ends before `release` is called. */
export function guard(file: UnfinishedFile): void {
  if (unfinished.size === 0) {
    process.on('exit', discardAll);
    // In front, so that a listener added with `once` is still there to be counted.
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  unfinished.add(file);
}

export function release(file: UnfinishedFile): void {
  unfinished.delete(file);
  if (unfinished.size > 0) return;
  process.off('exit', discardAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

export function discard(file: UnfinishedFile): void {
  try {
    rmSync(file.path, { force: true });
    const { createdFolder } = file;
    for (let folder = dirname(file.path); createdFolder && folder.startsWith(createdFolder); folder = dirname(folder)) {
      rmdirSync(folder);
    }
  } catch {
    // A folder that has gained other files stays, and the failure that led here is the one to report.
  }
  release(file);
}

function discardAll(): void {
  for (const file of unfinished) discard(file);
}

function onSignal(signal: NodeJS.Signals): void {
  // Where the program listens too, it decides whether to end, and the exit listener tidies up.
  if (process.listenerCount(signal) > 1) return;
  discardAll();
  process.kill(process.pid, signal);
}
