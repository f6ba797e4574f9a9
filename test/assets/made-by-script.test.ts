import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { shippedCageName } from '../../plugins/resurfacing/elements/element.js';
import { CAGES, cageToObj } from '../../scripts/assets/cages.js';
import { makeSerpent } from '../../scripts/assets/serpent.js';
import { makeBands, makeSerpentSkin } from '../../scripts/assets/textures.js';

const asset = (name) => readFileSync(join(PACKAGE_FOLDER, 'assets', name));
const pixelsOf = (png) => sharp(png).raw().toBuffer();

test('the cages, the serpent and the images are what their scripts make; if not, run `npm run assets`', async () => {
  for (const [type, cage] of Object.entries(CAGES))
    expect(String(asset(`cages/${shippedCageName(type)}`))).toBe(cageToObj(cage));
  expect(String(asset('serpent.obj'))).toBe(makeSerpent());
  expect((await pixelsOf(asset('bands.png'))).equals(await pixelsOf(await makeBands()))).toBe(true);
  expect((await pixelsOf(asset('serpent-skin.png'))).equals(await pixelsOf(await makeSerpentSkin()))).toBe(true);
});
