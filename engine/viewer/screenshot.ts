import { open, rm } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import { type Picture, savePicture } from '../formats/picture.js';
import { fileError } from '../support/file-errors.js';

/** Saves into the current folder, under the scene's name and the first free number. Returns the path. */
export async function saveScreenshot(picture: Picture, sceneFile: string): Promise<string> {
  for (let number = 1; ; number++) {
    const file = resolve(`${parse(sceneFile).name}-${String(number).padStart(3, '0')}.png`);
    try {
      // Creating the file claims its name, also against another viewer.
      await (await open(file, 'wx')).close();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') continue;
      throw fileError(error, 'write', file);
    }
    try {
      await savePicture(picture, file);
      return file;
    } catch (error) {
      await rm(file, { force: true });
      throw error;
    }
  }
}
