import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { decodeText } from '../support/text.js';

export const textOf = (file: string): Promise<string | undefined> => readFile(file).then(decodeText, () => undefined);

/** The files that the viewer has saved itself since the last load, for which it need not load the scene again. */
export class OwnWrites {
  private readonly texts = new Map<string, string | undefined>();

  note(file: string, text: string | undefined): void {
    this.texts.set(resolve(file), text);
  }

  clear(): void {
    this.texts.clear();
  }

  /** Whether each of these files holds what the viewer wrote. */
  async explain(files: readonly string[]): Promise<boolean> {
    for (const file of files) {
      const text = this.texts.get(resolve(file));
      if (text === undefined || text !== (await textOf(file))) return false;
    }
    return true;
  }
}
