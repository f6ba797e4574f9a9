import { AsyncLocalStorage } from 'node:async_hooks';
import { resolve } from 'node:path';

const logs = new AsyncLocalStorage<Set<string>>();

/** Runs `work`, adding to `log` every input file that it asks for, whether or not that exists. */
export function loggingReads<Result>(log: Set<string>, work: () => Promise<Result>): Promise<Result> {
  return logs.run(log, work);
}

export function noteRead(path: string): void {
  logs.getStore()?.add(resolve(path));
}
