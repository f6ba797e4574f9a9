import { access, constants, stat } from 'node:fs/promises';
import { InputError } from './errors.js';
import { fileError } from './file-errors.js';
import { noteRead } from './read-log.js';

/** The size of a user's file. It fails where the file cannot be read, and for a pipe or a device, which may never end. */
export async function inputFileSize(path: string): Promise<number> {
  noteRead(path);
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw Object.assign(new Error('a folder'), { code: 'EISDIR' });
    if (!stats.isFile()) throw new InputError('this is a pipe or a device, not a file', { file: path });
    await access(path, constants.R_OK);
    return stats.size;
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}
