import { realpath } from 'node:fs/promises';
import { InputError } from '../engine/support/errors.js';

/** Refuses an output that is one of the files that it is made from, which could not be had back from it. */
export async function refuseToReplace(inputs: Iterable<string>, out: string, reason: string): Promise<void> {
  const [target, ...sources] = await Promise.all([out, ...inputs].map((path) => realpath(path).catch(() => undefined)));
  if (target !== undefined && sources.includes(target))
    throw new InputError(`${reason}; choose another name`, { file: out });
}
