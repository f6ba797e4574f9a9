import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { SetupError } from './setup-error.mjs';

/** @typedef {Pick<import('node:child_process').SpawnSyncOptions, 'cwd' | 'shell' | 'timeout'>} RunOptions */

/** @param {string} variable An environment variable that lists folders, as PATH does. */
export const foldersIn = (variable) => (process.env[variable] ?? '').split(delimiter).filter(Boolean);

/** @param {string} name */
export function hasCommand(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return foldersIn('PATH').some((folder) => existsSync(join(folder, file)));
}

/**
 * Runs a command in sight of the user.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {number} The exit status.
 */
export function run(command, args, options) {
  return spawnSync(command, args, { ...options, stdio: 'inherit' }).status ?? 1;
}

/**
 * Runs a command for its output, which is untranslated so that it can be parsed.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function capture(command, args, options) {
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, {
    ...options,
    env: { ...process.env, LC_ALL: 'C' },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const complaint = error?.message || stderr.trim() || `ended with ${signal ?? `status ${status}`}`;
  return { ok: status === 0, output: stdout ?? '', complaint };
}

/**
 * The output of a command that has to succeed.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function outputOf(command, args, options) {
  const { ok, output, complaint } = capture(command, args, options);
  if (!ok) throw new SetupError(`${basename(command)} failed: ${complaint}`);
  return output;
}
