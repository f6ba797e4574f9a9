import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isTaken } from './files.js';
import { removeQuietly } from './unfinished-files.js';

/**
 * A copy of unsaved work, named `<stem>.unsaved<extension>`, with a number where that is taken. If the folder refuses it,
 * it goes to the system's temporary one.
 */
export class SpareFile {
  private readonly stems: string[];
  private readonly ending: string;
  private written?: { stem: string; path: string };

  /** `stem` is a path without an extension. */
  constructor(stem: string, extension: string) {
    // Projects share the temporary folder, and often the names of their scenes.
    const project = createHash('sha256')
      .update(dirname(resolve(stem)))
      .digest('hex')
      .slice(0, 8);
    this.stems = [resolve(stem), resolve(tmpdir(), `resurface-${project}-${basename(stem)}`)];
    this.ending = `.unsaved${extension}`;
  }

  /** Where it was last written, unless someone has taken it away since. */
  get path(): string | undefined {
    return this.written && isTaken(this.written.path) ? this.written.path : undefined;
  }

  /** Has `write` make or replace the copy, and returns its path. A failure leaves the last copy as it was. */
  async write(write: (path: string) => Promise<void>): Promise<string> {
    let failure: unknown;
    for (const stem of this.stems) {
      const path = this.written?.stem === stem ? this.written.path : this.freePath(stem);
      try {
        await write(path);
      } catch (error) {
        failure ??= error;
        continue;
      }
      if (path !== this.written?.path) this.remove();
      this.written = { stem, path };
      return path;
    }
    throw failure;
  }

  /** For when the work has been saved or undone. */
  remove(): void {
    if (this.written) removeQuietly(this.written.path);
    this.written = undefined;
  }

  /** @internal The copies under this name that are there now, whoever wrote them. */
  existing(): string[] {
    return this.stems.flatMap((stem) => {
      const isCopy = (path: string): boolean =>
        path.startsWith(stem) &&
        path.endsWith(this.ending) &&
        /^(-\d+)?$/.test(path.slice(stem.length, -this.ending.length));
      return pathsIn(dirname(stem)).filter(isCopy);
    });
  }

  private freePath(stem: string): string {
    for (let number = 1; ; number++) {
      const path = `${stem}${number > 1 ? `-${number}` : ''}${this.ending}`;
      if (!isTaken(path)) return path;
    }
  }
}

function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}
