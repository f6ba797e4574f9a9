import { checkView } from '../engine/render/settings.js';
import { SystemError } from '../engine/support/errors.js';
import { type App, createApp } from '../index.js';
import { kindOf, loadModel, refuseMisplacedFlags } from './model-scene.js';
import type { SceneFlags } from './options.js';
import { loadingBar, printable, warn } from './terminal.js';

/** Systems always see steps of this rate, so that a frame depends only on the scene and its time. Common frame rates divide it. */
const STEPS_PER_SECOND = 120;

/** Loads a scene, or any other file as the flags dress it. */
export function loadFile(app: App, file: string, flags: SceneFlags, keepTime = false): Promise<void> {
  return kindOf(file, flags) === 'scene' ? app.loadScene(file, { keepTime }) : loadModel(app, file, flags, keepTime);
}

/** Steps an app up to a scene time. Between two steps only the clips move on. */
export async function advanceTo(app: App, time: number): Promise<void> {
  const stepsIn = (seconds: number): number => Math.floor(seconds * STEPS_PER_SECOND + 1e-6);
  for (let step = stepsIn(app.time); step < stepsIn(time); step++) {
    app.seek(step / STEPS_PER_SECOND);
    await app.step(1 / STEPS_PER_SECOND);
  }
  app.seek(time);
}

/** Opens a scene or a model, runs `work`, and frees the GPU. Any validation message makes it fail afterwards. */
export async function withScene(file: string, flags: SceneFlags, work: (app: App) => Promise<void>): Promise<void> {
  refuseMisplacedFlags(file, flags);
  const app = createApp({ device: flags.device, validate: flags.validate, onWarning: warn, onLoading: loadingBar() });
  try {
    await loadFile(app as unknown as App, file, flags);
    if (flags.view !== undefined) checkView(flags.view, app.views);
    await app.step(0);
    await work(app as unknown as App);
  } finally {
    await app.dispose();
    for (const message of new Set(app.validationMessages)) console.error(printable(message));
  }
  const count = app.validationMessages.length;
  if (count > 0)
    throw new SystemError(`the validation layer reported ${count} ${count === 1 ? 'message' : 'messages'}`);
}
