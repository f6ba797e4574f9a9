/** Renders the pictures in docs/pictures: every scene, and a close-up of each element. Arguments choose some by name. */
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { createApp, Resurface, savePicture } from '../index.js';
import { ELEMENT_NAMES } from '../plugins/resurfacing/elements/element.js';
import { loadForPicture } from './picture-times.js';

const scenes = join(PACKAGE_FOLDER, 'scenes');
const wanted = process.argv.slice(2);
const app = createApp({ samples: 16 });

const isWanted = (name: string): boolean => wanted.length === 0 || wanted.some((start) => name.startsWith(start));
const pathOf = (name: string): string => join(PACKAGE_FOLDER, 'docs', 'pictures', `${name}.jpg`);

for (const name of readdirSync(scenes)
  .filter((file) => file.endsWith('.jsonc'))
  .map((file) => basename(file, '.jsonc'))) {
  if (!isWanted(name)) continue;
  await loadForPicture(app, join(scenes, `${name}.jsonc`));
  await savePicture(await app.capture(), pathOf(name));
}

await app.loadScene(join(scenes, 'gallery.jsonc'));
const portraits = ELEMENT_NAMES.map((element) => ({
  element,
  material: [app.get(app.find(element) ?? -1, Resurface)].flat()[0]?.material,
}));
for (const { element, material } of portraits.filter(({ element }) => isWanted(`elements/${element}`))) {
  const mesh = { primitive: { type: 'plane', size: 1, segments: 1 }, visible: false } as const;
  const resurface = { element, material, placement: 'faces', resolution: 96, scale: 1, lod: false } as const;
  const background = '#14171d';
  await app.loadScene({
    environment: { background },
    entities: [
      { transform: { position: [5, 8, 10], lookAt: [0, 0.8, 0] }, camera: { fov: 24 } },
      { mesh, resurface },
    ],
  });
  const { pixels, width, height } = await app.capture({ size: [900, 900], samples: 1 });
  const trimmed = sharp(pixels, { raw: { width, height, channels: 4 } }).trim({ threshold: 1 });
  const portrait = trimmed
    .resize(160, 160, { fit: 'contain', background })
    .extend({ top: 16, bottom: 16, left: 16, right: 16, background });
  await portrait.jpeg({ quality: 92 }).toFile(pathOf(`elements/${element}`));
}
await app.dispose();
