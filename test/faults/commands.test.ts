import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { until } from '../viewer/helpers.js';
import { canMountDisk, createProject, isLinux, SCENE, SMALL } from './helpers.js';

const RENDER = `render scene.jsonc ${SMALL}`;
const withScript = SCENE.replace('"entities"', '"script": "script.js", "entities"');
const withRings = (resolution) =>
  SCENE.replace('"material"', `"resurface": { "resolution": ${resolution} }, "material"`);

describe.runIf(isLinux)('a signal', () => {
  test('leaves whole frames of a sequence, and says how to draw the rest', async () => {
    const { start, list, path } = createProject();
    const { ended, pressCtrlC } = start(`${RENDER} --frames 9000 --out %04d.png`);
    await until(() => list('work').includes('0002.png'));
    pressCtrlC();
    const { status, stderr } = await ended;
    const [, next, rest] = /stopped by SIGINT.*--first-frame (\d+) --frames (\d+)/.exec(stderr).map(Number);
    const frames = list('work').filter((name) => name !== 'scene.jsonc');
    expect([status, next + rest]).toEqual(['SIGINT', 9000]);
    expect([next, next + 1]).toContain(frames.length);
    for (const name of frames)
      expect(
        await sharp(path(`work/${name}`))
          .raw()
          .toBuffer(),
      ).toHaveLength(96 * 64 * 3);
  });

  test.each(['SIGINT', 'SIGTERM'])('%s leaves an earlier film as it was, and no scratch file', async (signal) => {
    const { start, list, read, write } = createProject();
    write('work/film.mp4', 'earlier');
    const { child, ended, pressCtrlC } = start(`${RENDER} --frames 90000 --out film.mp4`);
    await until(() => list('tmp').length > 1);
    if (signal === 'SIGINT') pressCtrlC();
    else child.kill(signal);
    const stderr = `error: stopped by ${signal}; film.mp4 was not written\n`;
    expect(await ended).toMatchObject({ status: signal, stderr });
    expect([list('work'), list('tmp'), read('work/film.mp4')]).toEqual([['film.mp4', 'scene.jsonc'], [], 'earlier']);
  });

  test('takes away a half-written export, with the folder that was made for it', async () => {
    const { start, list } = createProject(withRings(48));
    const { ended, pressCtrlC } = start('export scene.jsonc --out new/rings.obj');
    await until(() => list('work').some((name) => name.endsWith('.part')));
    pressCtrlC();
    expect(await ended).toMatchObject({ status: 'SIGINT', stderr: expect.stringContaining('was not written') });
    expect(list('work')).toEqual(['scene.jsonc']);
  });

  test('cuts off loading at once, even where that never returns', async () => {
    const { start, list, write } = createProject(withScript);
    write('work/script.js', 'console.log("loading"); for (;;);');
    const { ended, output, pressCtrlC } = start(`${RENDER} --out film.mp4`);
    await until(() => output.stdout);
    pressCtrlC();
    expect([(await ended).status, list('work'), list('tmp')]).toEqual(['SIGINT', ['scene.jsonc', 'script.js'], []]);
  });
});

describe.runIf(isLinux)('output that is lost', () => {
  test('a reader of standard output that has gone is no failure, and a full one is', async () => {
    const { start, run, list } = createProject();
    const { child, ended } = start(`${RENDER} --out ball.png`);
    child.stdout.destroy();
    expect([await ended, list('work')]).toMatchObject([{ status: 0, stderr: '' }, ['ball.png', 'scene.jsonc']]);
    expect(await run('inspect scene.jsonc', { shell: 'exec "$@" >/dev/full' })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: cannot write to standard output: the disk is full.*\n$/),
    });
  });

  test('an export into a pipe whose reader has gone says so', async () => {
    const { run, path } = createProject(withRings(8));
    execFileSync('mkfifo', [path('work/pipe.obj')]);
    expect(await run('export scene.jsonc --out pipe.obj', { shell: 'head -c 1 pipe.obj & exec "$@"' })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: pipe.obj: .*reading it has stopped\n$/),
    });
  });

  test('statistics do not replace the scene, and a folder that cannot be made is no endless loop', async () => {
    const { run, read } = createProject();
    expect([(await run(`${RENDER} --out a.png --stats scene.jsonc`)).status, read('work/scene.jsonc')]).toEqual([
      2,
      SCENE,
    ]);
    expect((await run('export scene.jsonc --out /proc/new/a.obj')).status).toBe(2);
  });

  test('a path that cannot be written is refused before the scene is read', async () => {
    const { run } = createProject('not a scene');
    for (const line of [`${RENDER} --out a.png --stats scene.jsonc/a`, 'export scene.jsonc --out scene.jsonc/a.glb'])
      expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('is a file, not a folder') });
  });
});

describe.runIf(canMountDisk)('a full disk leaves what was there, and nothing else', () => {
  /** The disk's one page holds an earlier file. Afterwards the shell prints every name on it, and that file. */
  const onFullDisk = (name) => ({
    diskKib: 4,
    shell: `printf earlier >../disk/${name}; "$@"; status=$?; ls -A ../disk; cat ../disk/${name}; exit $status`,
  });

  test.each([
    ['a.png', `${RENDER} --out`],
    ['a.mp4', `${RENDER} --out`],
    ['a.json', `${RENDER} --out ball.png --stats`],
    ['a.glb', 'export scene.jsonc --out'],
  ])('for %s', async (name, line) => {
    const { run, list } = createProject();
    expect(await run(`${line} ../disk/${name}`, onFullDisk(name))).toEqual({
      status: 1,
      stdout: `${name}\nearlier`,
      stderr: `error: ../disk/${name}: cannot write it: the disk is full; free some space or choose another place\n`,
    });
    expect(list('tmp')).toEqual([]);
  });

  const withElement = SCENE.replace(
    '"material"',
    `"resurface": { "element": { "type": "custom", "glsl": "element.glsl" } }, "material"`,
  );
  test.each([
    ['ffmpeg, which exits with status 0 then', SCENE, 'a.webm', 4],
    ['the shader compiler, which does so too', withElement, 'a.png', 12],
  ])('under the scratch files of %s', async (_, scene, out, diskKib) => {
    const { run, path, write } = createProject(scene);
    // The path makes it a shader that no cache holds.
    write('work/element.glsl', `// ${path('.')}\nvec3 surface(vec2 uv) { return vec3(uv.x, 0, uv.y); }`);
    expect(await run(`${RENDER} --out ${out}`, { ...onFullDisk('a'), diskKib, env: { TMPDIR: path('disk') } })).toEqual(
      {
        status: 1,
        stdout: 'a\nearlier',
        stderr: expect.stringMatching(/^error: .*temporary folder .*TMPDIR.*the disk is full.*\n$/),
      },
    );
    expect(existsSync(path(`work/${out}`))).toBe(false);
  });
});

describe.runIf(isLinux)('other failures end with status 1 and one message', () => {
  test.each(['vkQueueSubmit', 'vkWaitForFences'])('a lost device, injected at %s during a film', async (command) => {
    const { start, list, path, write } = createProject();
    const env = { LOST_COMMANDS: path('lost') };
    const { ended } = start(`${RENDER} --frames 90000 --out film.mp4 --validate`, { env });
    await until(() => list('tmp').length > 1);
    write('lost', `${command} vkDeviceWaitIdle vkGetPipelineCacheData`);
    const stderr = expect.stringMatching(`^error: the GPU stopped responding.*${command}.*\n$`);
    expect(await ended).toMatchObject({ status: 1, stderr });
    expect([list('work'), list('tmp')]).toEqual([['scene.jsonc'], []]);
  });

  test("an error in a script's timer", async () => {
    const { run, list, write } = createProject(withScript);
    const late = 'setInterval(() => { throw new Error("too late"); })';
    write('work/script.js', `export default ({ time }) => { if (time > 0.2) ${late}; };`);
    expect(await run(`${RENDER} --frames 90000 --out film.mp4`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: too late\n.*RESURFACE_DEBUG.*\n$/),
    });
    expect([list('work'), list('tmp')]).toEqual([['scene.jsonc', 'script.js'], []]);
  });

  test('too little address space', async () => {
    expect(await createProject().run(`${RENDER} --out a.png`, { shell: 'ulimit -v 3000000; exec "$@"' })).toMatchObject(
      {
        status: 1,
        stderr: expect.stringMatching(/^error: the machine ran out of memory.*\n$/),
      },
    );
  });
});
