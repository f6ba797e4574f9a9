import { isGltfFile } from '../engine/formats/model.js';
import { SystemError } from '../engine/support/errors.js';
import { suggest } from '../engine/support/suggest.js';
import { Animator, type App, type BuiltInComponent, createApp, InputError, Mesh, type SceneData } from '../index.js';
import { ELEMENT_NAMES } from '../plugins/resurfacing/elements/element.js';
import { gridFormatOf } from '../plugins/volumes/file-kinds.js';
import { isModel } from './is-model.js';
import type { SceneFlags } from './options.js';
import { loadingBar, printable, warn } from './terminal.js';

/** Systems always see steps of this rate, so that a frame depends only on the scene and its time. Common frame rates divide it. */
const STEPS_PER_SECOND = 120;

function dressedModel(src: string, { element, pebbles, chainMail }: SceneFlags): SceneData<BuiltInComponent> {
  const type = ELEMENT_NAMES.find((name) => name === element);
  if (element !== undefined && !type)
    throw new InputError(`--element: "${element}" is not known. ${suggest(element, ELEMENT_NAMES)}`);
  const isDressed = type !== undefined || pebbles || chainMail;
  const gold = { color: '#f0c060', metallic: 1, roughness: 0.3 };
  return {
    entities: [
      {
        name: 'model',
        mesh: { src },
        material: isDressed && !isGltfFile(src) ? { color: '#2a2422', roughness: 0.8, specular: 0.3 } : undefined,
        pebbles: pebbles ? { material: { color: '#9a9186', roughness: 0.6 } } : undefined,
        chainMail: chainMail ? {} : undefined,
        resurface: type && { element: type, material: gold },
      },
    ],
  };
}

/** Plays the clip that was asked for; or else the walk with the plainest name, or the first. */
function playClip(app: App, wanted: string | undefined): void {
  const [entity] = app.world.query(Mesh);
  const names = app.world.loaded(entity, Mesh)?.rig?.clips.map(({ name }) => name) ?? [];
  const [walk] = names.filter((name) => /walk/i.test(name)).sort((a, b) => a.length - b.length);
  if (wanted !== undefined || names.length > 0) app.set(entity, Animator, { clip: wanted ?? walk });
}

/** Loads a scene, or a model as the flags dress it. */
export async function loadFile(app: App, file: string, flags: SceneFlags, keepTime = false): Promise<void> {
  await app.loadScene(isModel(file) ? (dressedModel(file, flags) as SceneData) : file, { keepTime });
  if (isModel(file)) playClip(app, flags.clip);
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
  if (gridFormatOf(file))
    throw new InputError(
      'volumes and voxels can be inspected, with `resurface inspect`, but not yet drawn or exported',
      { file },
    );
  if (!isModel(file) && (flags.element !== undefined || flags.pebbles || flags.chainMail)) {
    throw new InputError(
      '--element, --pebbles and --chain-mail dress a model; in a scene, add the component to an entity',
      { file },
    );
  }
  if (!isModel(file) && flags.clip !== undefined)
    throw new InputError('--clip plays a clip of a model; in a scene, give the entity an animator', { file });
  const app = createApp({ device: flags.device, validate: flags.validate, onWarning: warn, onLoading: loadingBar() });
  try {
    await loadFile(app as unknown as App, file, flags);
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
