import { cpSync, existsSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { driverFolder, isDriverIntact, MANIFEST, manifestFor } from '../../engine/support/cached-driver.mjs';
import { withCacheIn } from '../helpers/cache.js';
import { canMountDisk, createProject, isLinux, SCENE, SMALL } from './helpers.js';

/** It fills all three caches: pipelines, placements and compiled GLSL. */
const CACHING_SCENE = SCENE.replace(
  '"material"',
  `"resurface": { "element": { "type": "custom", "glsl": "element.glsl" }, "resolution": 1, "placement": { "type": "lattice", "spacing": 0.07 } }, "material"`,
);
const RENDER = `render scene.jsonc ${SMALL} --out a.png`;
const OK = { status: 0, stderr: '' };

describe.runIf(isLinux)('caches', () => {
  test('damaged entries are made again, and a cache that is full or no folder is done without', async () => {
    const { run, path, list, write } = createProject(CACHING_SCENE);
    write('work/element.glsl', 'vec3 surface(vec2 uv) { return vec3(uv.x, 0, uv.y); }');
    const render = async (cache, options = {}) => {
      const ending = await run(RENDER, { env: withCacheIn(path(cache)), ...options });
      expect(ending).toMatchObject(OK);
      return { ...ending, picture: readFileSync(path('work/a.png')) };
    };
    const { picture } = await render('cache');
    const entries = list('cache').filter((name) => name.includes('/'));
    expect(new Set(entries.map((name) => name.split('/')[0]))).toEqual(new Set(['pipelines', 'placements', 'shaders']));

    const files = entries.map((name) => path(`cache/${name}`));
    const good = files.map((file) => readFileSync(file));
    for (const [index, file] of files.entries()) {
      const bytes = good[index];
      writeFileSync(file, index % 2 ? bytes.subarray(0, bytes.length / 2) : Buffer.from(bytes).fill(7, 40));
    }
    expect((await render('cache')).picture).toEqual(picture);
    for (const [index, file] of files.entries())
      if (!file.includes('pipelines')) expect(readFileSync(file).equals(good[index])).toBe(true);

    expect((await render('work/scene.jsonc/cache')).picture).toEqual(picture);
    if (!canMountDisk) return;
    const shell = 'echo full >../disk/filler; "$@" >/dev/null && find ../disk -type f';
    expect(await render('disk', { diskKib: 4, shell })).toMatchObject({ picture, stdout: '../disk/filler\n' });
  });

  test.runIf(isDriverIntact())('a software driver that has been cut off since its last use is not loaded', async () => {
    const { run, path } = createProject();
    const library = path('cache/driver/libvulkan_lvp.so');
    cpSync(driverFolder(), path('cache/driver'), { recursive: true });
    writeFileSync(path(`cache/driver/${MANIFEST}`), manifestFor(library));
    // The system's own drivers are found through these folders.
    const env = { RESURFACE_CACHE_DIR: path('cache'), XDG_DATA_DIRS: path('tmp'), VK_ADD_DRIVER_FILES: '' };
    const options = { env: { ...env, RESURFACE_DEVICE: 'software' } };
    expect(await run('doctor', options)).toMatchObject(OK);
    truncateSync(library, statSync(library).size >> 1);
    expect(await run(RENDER, options)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*driver in .* is damaged.*resurface setup.*\n$/),
    });
    expect(existsSync(path('work/a.png'))).toBe(false);
  });
});
