import { dirname, join, parse } from 'node:path';
import { SpareFile } from '../../../engine/toolkit.js';
import { writePaintFile } from '../strokes/paint-file.js';
import type { Work } from './works.js';

type Owner = Pick<Work, 'scene' | 'name'>;

/** How the names of an entity's paint files start. */
export const stemOf = ({ scene, name }: Owner): string =>
  `${parse(scene).name}-${name.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60)}`;

/** The copy on disk of an entity's unsaved strokes. */
export class SpareStrokes {
  private readonly spare: SpareFile;
  private written?: Work['strokes'];
  private pending: Promise<unknown> = Promise.resolve();

  constructor(owner: Owner) {
    this.spare = new SpareFile(join(dirname(owner.scene), stemOf(owner)), '.paint');
  }

  /** Brings the copy up to date and returns its path; or removes it, if the work is saved. */
  update({ isSaved, strokes, mesh }: Work): Promise<string | undefined> {
    const result = this.pending.then(async () => {
      if (isSaved) this.spare.remove();
      else if (strokes !== this.written || !this.spare.path)
        await this.spare.write((file) => writePaintFile(file, strokes, mesh));
      this.written = strokes;
      return this.spare.path;
    });
    this.pending = result.catch(() => {});
    return result;
  }
}
