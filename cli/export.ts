import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { exportFormatOf } from '../engine/app/export-scene.js';
import { InputError } from '../engine/support/errors.js';
import { checkWritable } from '../engine/support/files.js';
import { advanceTo, withScene } from './open-scene.js';
import type { SceneFlags } from './options.js';
import { explainInterruption, printable, withProgress } from './terminal.js';

/** An export keeps no rig, clips or polygons, so a model could not be had back from it. */
async function refuseToReplace(inputs: Iterable<string>, out: string): Promise<void> {
  const [target, ...sources] = await Promise.all([out, ...inputs].map((path) => realpath(path).catch(() => undefined)));
  if (target === undefined || !sources.includes(target)) return;
  throw new InputError('the export would replace the model that it is made from; choose another name', { file: out });
}

export async function exportFile(
  file: string,
  flags: SceneFlags & { out: string; instanced?: boolean },
): Promise<void> {
  const { out, instanced } = flags;
  exportFormatOf(out, { instanced });
  await checkWritable(out);
  await withScene(file, { ...flags, keepsAxes: true }, async (app) => {
    await advanceTo(app, flags.time);
    await refuseToReplace(app.files, out);
    const release = explainInterruption(() => `${out} was not written`);
    await withProgress('Exporting', (report) => app.export(out, { instanced }, report)).finally(release);
  });
  console.log(printable(resolve(out)));
}
