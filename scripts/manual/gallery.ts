/** The scenes that ship, and their pictures. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Sharp } from 'sharp';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { pageAt } from './pages.js';

export interface Exhibit {
  /** From the package's folder, as the gallery's command names it. */
  scene: string;
  /** Of its picture and its thumbnail, in docs/pictures. */
  name: string;
  /** The `--time` of that command. */
  time: number;
}

export const GALLERY = pageAt('docs/gallery.md');

export const EXHIBITS: Exhibit[] = readdirSync(join(PACKAGE_FOLDER, 'scenes'), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.jsonc'))
  .map((file) => {
    const scene = `scenes/${file.replaceAll('\\', '/')}`;
    const time = Number(new RegExp(`render ${scene} --time (\\S+)`).exec(GALLERY.text)?.[1] ?? 0);
    return { scene, time, name: scene.replace(/^scenes\/(demos\/)?|(\/scene)?\.jsonc$/g, '') };
  });

/** How the tests draw. Ambient occlusion and LOD depend on it, so thumbnails are drawn in the same way. */
export const SMALL = { size: [320, 180], samples: 1 } as const;

export const picturePath = (name: string): string => join(PACKAGE_FOLDER, 'docs', 'pictures', `${name}.jpg`);
export const thumbnailPath = (name: string): string =>
  join(PACKAGE_FOLDER, 'docs', 'pictures', 'thumbnails', `${name}.png`);

/** So coarse that the noise of one sample, which differs between devices, averages out. */
export const thumbnailOf = (image: Sharp): Sharp => image.resize(32, 18).removeAlpha();
