/** Renders the pictures in docs/pictures: every scene, and a close-up of each element. Arguments choose some by name. */
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import {
  type BuiltInComponent,
  createApp,
  type RenderOptions,
  Resurface,
  type SceneData,
  savePicture,
} from '../index.js';
import { ELEMENT_NAMES } from '../plugins/resurfacing/elements/element.js';

const scenes = join(PACKAGE_FOLDER, 'scenes');
const wanted = process.argv.slice(2);
const app = createApp({ samples: 16 });

async function shoot(
  name: string,
  scene: string | SceneData<BuiltInComponent>,
  options: RenderOptions = {},
): Promise<void> {
  if (wanted.length > 0 && !wanted.some((start) => name.startsWith(start))) return;
  await app.loadScene(scene);
  await savePicture(await app.capture(options), join(PACKAGE_FOLDER, 'docs', 'pictures', `${name}.jpg`));
}

for (const file of readdirSync(scenes).filter((name) => name.endsWith('.jsonc'))) {
  await shoot(basename(file, '.jsonc'), join(scenes, file));
}

await app.loadScene(join(scenes, 'gallery.jsonc'));
const portraits = ELEMENT_NAMES.map((element) => {
  const { material } = [app.get(app.find(element) ?? -1, Resurface)].flat()[0] ?? {};
  return { element, material };
});
for (const { element, material } of portraits) {
  const mesh = { primitive: { type: 'plane', size: 1, segments: 1 }, visible: false } as const;
  const resurface = { element, material, placement: 'faces', resolution: 96, scale: 1, lod: false } as const;
  await shoot(
    `elements/${element}`,
    { environment: { background: '#14171d' }, entities: [{ mesh, resurface }] },
    { size: [240, 240] },
  );
}
await app.dispose();
