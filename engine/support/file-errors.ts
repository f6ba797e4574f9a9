import { InputError, SystemError } from './errors.js';

/** Causes that the user mends by naming another path. */
const PATH_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of its path is a file, not a folder',
  EEXIST: 'part of its path is a file, not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENXIO: 'it is not a file that can be opened',
  EINVAL: 'the name is not valid',
  ERR_INVALID_ARG_VALUE: 'the name is not valid',
};

const SYSTEM_CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full; free some space or choose another place',
  EDQUOT: 'the disk quota is used up; free some space or choose another place',
  EFBIG: 'it would be larger than the system allows',
  EPIPE: 'the program that was reading it has stopped',
  EIO: 'the device reported an input/output error',
};

/** What the file system threw, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message = code } = error as Partial<NodeJS.ErrnoException>;
  return PATH_CAUSES[code] ?? SYSTEM_CAUSES[code] ?? message;
}

/** Turns what the file system threw into an error whose message names the file and the cause. */
export function fileError(error: unknown, action: 'read' | 'write', file: string): InputError | SystemError {
  if (error instanceof InputError || error instanceof SystemError) return error;
  const { code = '' } = error as Partial<NodeJS.ErrnoException>;
  const reason = `cannot ${action} it: ${causeOf(error)}`;
  if (code in PATH_CAUSES) return new InputError(reason, { file });
  return new SystemError(`${file}: ${reason}`, { cause: error });
}
