import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { Resurface } from '../index.js';
import { loadForPicture } from '../scripts/picture-times.js';
import { referencePages } from '../scripts/reference/pages.js';
import { covered, useApp, useScratch } from './helpers/gpu.js';

const app = useApp({ size: [160, 90] });
const scratch = useScratch();

const inPackage = (...parts) => join(PACKAGE_FOLDER, ...parts);
const read = (path) => readFileSync(inPackage(path), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(inPackage('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = (pages, language) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => [page, text]),
  );

test('the reference and the JSON schema match the components; if not, run `npm run reference`', () => {
  for (const [path, text] of Object.entries(referencePages())) expect(read(path)).toBe(text);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, link]) => link);
  expect(links.filter((link) => !existsSync(inPackage(dirname(page), link)))).toEqual([]);
});

describe('examples', () => {
  mkdirSync(scratch.path('node_modules'));
  mkdirSync(scratch.path('scenes'));
  symlinkSync(PACKAGE_FOLDER, scratch.path('node_modules/resurface-engine'));
  symlinkSync(inPackage('assets'), scratch.path('assets'));

  test.each(readdirSync(inPackage('scenes')).filter((name) => name.endsWith('.jsonc')))(
    'scenes/%s draws elements, and looks as its picture in the docs does',
    async (name) => {
      await loadForPicture(app, inPackage('scenes', name));
      expect(covered(await app.capture({ view: 'mask' }))).toBeGreaterThan(1000);
      expect((await app.statistics()).elements.drawn).toBeGreaterThan(100);
      // The stored picture only guards against change; after a wanted one, run `npm run pictures`.
      // It is drawn at the stored size, because ambient occlusion is measured in pixels.
      const { pixels, width, height } = await app.capture({ size: [1280, 720], samples: 2 });
      const thumbnail = (image) => image.resize(32, 18).removeAlpha().raw().toBuffer();
      const drawn = await thumbnail(sharp(pixels, { raw: { width, height, channels: 4 } }));
      const stored = await thumbnail(sharp(inPackage('docs', 'pictures', name.replace('.jsonc', '.jpg'))));
      expect(drawn.reduce((sum, value, at) => sum + Math.abs(value - stored[at]), 0) / drawn.length).toBeLessThan(3);
    },
  );

  test.each(examples(PAGES, 'jsonc'))('a scene or an entity in %s draws (%#)', async (_, text) => {
    const written = parse(text, [], { allowTrailingComma: true });
    await app.loadScene(
      scratch.write('scenes/example.jsonc', written.entities ? text : JSON.stringify({ entities: [written] })),
    );
    expect(covered(await app.capture({ view: 'mask' }))).toBeGreaterThan(100);
  });

  test('the programs type-check and run against the package', () => {
    const files = examples(['docs/api.md', 'docs/tutorial.md'], 'ts').map(([, text], index) =>
      scratch.write(`example${index}.mts`, text),
    );
    const run = (...words) => execFileSync(process.execPath, words, { cwd: scratch.path('.'), encoding: 'utf8' });
    run(
      inPackage('node_modules/typescript/bin/tsc'),
      ...'--strict --skipLibCheck --module nodenext --target es2023'.split(' '),
      ...files,
    );
    for (const file of files) run(file.replace(/mts$/, 'mjs'));
    expect(readdirSync(scratch.path('.'))).toEqual(expect.arrayContaining(['knot.png', 'box.png']));
  });

  test("the tutorial's game can be played", async () => {
    const [[, scene], [, script]] = ['jsonc', 'ts'].flatMap((language) => examples(['docs/tutorial.md'], language));
    scratch.write('game.ts', script);
    await app.loadScene(scratch.write('game.jsonc', scene.replace('"version": 1,', '$& "script": "game.ts",')));
    await app.step(0);
    const entities = app.world.query().length;
    app.input.send({ type: 'key', code: 'ArrowRight', isDown: true });
    for (let step = 0; step < 60; step++) await app.step(1 / 60);
    expect([app.world.query().length, app.get(app.find('ball'), Resurface).scale]).toEqual([entities - 2, 1.4]);
    expect(covered(await app.capture({ view: 'mask' }))).toBeGreaterThan(1000);
  });
});
