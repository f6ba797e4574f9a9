import { basename } from 'node:path';
import { advanceTo } from '../cli/open-scene.js';
import type { App, BuiltInComponent } from '../index.js';

/** Of the scenes whose pictures are not of their start, in seconds. */
const TIMES: Record<string, number> = { owl: 9, snow: 7.6 };

/** Loads a scene, and runs it up to the time of its picture in the docs. */
export async function loadForPicture(app: App<BuiltInComponent>, file: string): Promise<void> {
  await app.loadScene(file);
  const time = TIMES[basename(file, '.jsonc')];
  if (time) await advanceTo(app as unknown as App, time);
}
