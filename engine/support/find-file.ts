import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { InputError } from './errors.js';
import { noteRead } from './read-log.js';
import { otherReadings } from './text.js';

/** A scheme or a Windows drive, or a slash. */
const ROOT = /^([a-z][a-z\d+.-]*:)?\//i;
/** Far more than any real path has. It keeps the search short. */
const LONGEST_PATH = 1024;
/** In folders and files. */
const LONGEST_TAIL = 6;

/** macOS stores an accent apart from its letter, and Wavefront files do not keep runs of spaces. */
export const looseName = (name: string): string => name.normalize().toLowerCase().replace(/\s+/g, ' ');

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function respelled(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = path.length <= LONGEST_PATH && dirname(path) !== path && respelled(dirname(path));
  if (!folder) return undefined;
  const name = basename(path);
  if (existsSync(join(folder, name))) return join(folder, name);
  const wanted = [name, ...otherReadings(name)].map(looseName);
  const matches = namesIn(folder).filter((each) => wanted.includes(looseName(each)));
  if (matches.length > 1)
    throw new InputError(`there is no file of just this name, and it could mean ${matches.join(' or ')}`, {
      file: path,
    });
  return matches[0] && join(folder, matches[0]);
}

/**
 * The path that a file in `folder` means by `written`, on whichever system it was saved: with either slash, and in any
 * case, form of accents or code page. Where there is no such file, it is the path as written.
 */
export function findFile(folder: string, written: string): string {
  const slashed = written.replaceAll('\\', '/');
  if (isAbsolute(written) && existsSync(written)) return written;
  const path = isAbsolute(slashed) ? slashed : join(folder, slashed);
  return respelled(path) ?? path;
}

/**
 * Like `findFile`, for the paths that programs write, which often hold only on the machine that they ran on. Such a file
 * is looked for under `folder`, by ever less of its path. `alsoRelative` does the same for relative paths.
 */
export function findMovedFile(folder: string, written: string, alsoRelative = false): string {
  const slashed = written.replaceAll('\\', '/');
  const isRooted = ROOT.test(slashed);
  // Even asking whether a file on another host exists would reach the network.
  const isLocal = !isRooted || (isAbsolute(slashed) && !slashed.startsWith('//'));
  const parts = isRooted || alsoRelative ? slashed.split('/').slice(-1 - LONGEST_TAIL) : [];
  const tails = parts.map((_, first) => join('.', ...parts.slice(first))).slice(1);
  const candidates = isLocal ? [written, ...tails] : tails;
  for (const candidate of candidates) {
    const path = findFile(folder, candidate);
    // Noted, so that the viewer reloads when a missing file turns up.
    noteRead(path);
    if (existsSync(path)) return path;
  }
  return isLocal ? findFile(folder, written) : join(folder, slashed.slice(slashed.lastIndexOf('/') + 1));
}
