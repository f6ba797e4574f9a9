import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { canvasOf, createApp, Material } from '../../index.js';
import { useApp } from '../helpers/gpu.js';
import { connect, eventually, inspect } from '../inspector/helpers.js';
import { canMountDisk, createProject, isLinux, SCENE, SMALL } from './helpers.js';

const app = useApp();
const SPARES = ['scene-ball.unsaved.paint', 'scene.jsonc', 'scene.unsaved.jsonc'];

/** Changes a field and paints a stroke, as the page does. */
async function work(url) {
  const page = await connect(url);
  await eventually(() => page.pictures.length).toBe(1);
  expect(await page.set('ball', ['material', 'roughness'], 0.125)).toBeUndefined();
  expect(await page.run({ type: 'tool', name: 'brush', path: ['tool'], value: 'color' })).toBeUndefined();
  const events = [{ type: 'pointer', x: 0.5, y: 0.5 }];
  for (const isDown of [true, false]) events.push({ type: 'button', button: 'left', isDown });
  for (const event of events) page.send({ type: 'input', event });
  await eventually(() => page.overview.tools.isUnsaved).toBe(true);
  return page;
}

async function startWork(project, options = {}, scene = 'scene.jsonc') {
  const view = project.start(`view ${scene} --headless ${SMALL}`, options);
  await eventually(() => view.output.stdout).toMatch(/http:.*\n/);
  return { ...view, page: await work(/http:\S+/.exec(view.output.stdout)[0]) };
}

async function expectWorkIn(scene) {
  const reader = createApp();
  await reader.loadScene(scene);
  const ball = reader.find('ball');
  expect([reader.get(ball, Material).roughness, canvasOf(reader.world, ball).strokes.length]).toEqual([0.125, 1]);
  expect(readFileSync(scene, 'utf8')).toMatch(/^\/\/ A ball/);
}

describe.runIf(isLinux)('edits and strokes outlast', () => {
  test('Ctrl-C that arrives twice, as under npx, after the output has been closed', async () => {
    const project = createProject();
    const { child, ended, pressCtrlC } = await startWork(project);
    child.stdout.destroy();
    pressCtrlC();
    setTimeout(() => child.kill('SIGINT'), 5);
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
    expect([project.list('work'), project.read('work/scene.jsonc')]).toEqual([SPARES, SCENE]);
    await expectWorkIn(project.path('work/scene.unsaved.jsonc'));
  });

  test('a lost device, which is injected as lose-device.mjs says', async () => {
    const project = createProject();
    const { page, ended } = await startWork(project, { env: { LOST_COMMANDS: project.path('lost') } });
    project.write('lost', 'vkQueueSubmit vkDeviceWaitIdle');
    page.send({ type: 'input', event: { type: 'wheel', notches: 1 } });
    expect(await ended).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`Unsaved edits are in ${project.path('work/scene.unsaved.jsonc')}`),
      stderr: expect.stringMatching(/^error: the GPU stopped responding/),
    });
    await expectWorkIn(project.path('work/scene.unsaved.jsonc'));
  });

  test("an error in a script's timer", async () => {
    const project = createProject(SCENE.replace('"entities"', '"script": "script.js", "entities"'));
    const script = 'setInterval(() => { if (existsSync("../now")) throw new Error("too late"); }, 5);';
    project.write('work/script.js', `import { existsSync } from 'node:fs'; ${script} export default () => {};`);
    const { ended } = await startWork(project);
    project.write('now', '');
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/^error: too late\n[^\n]*\n$/) });
    project.write('work/script.js', 'export default () => {};');
    await expectWorkIn(project.path('work/scene.unsaved.jsonc'));
  });

  test('a crash, and the next viewer says where they are and leaves them alone', async () => {
    const project = createProject();
    const crashed = await startWork(project);
    await expect.poll(() => project.read('work/scene.unsaved.jsonc'), { timeout: 30_000 }).toContain('unsaved.paint');
    crashed.child.kill('SIGKILL');
    await crashed.ended;
    const next = await startWork(project);
    expect(next.output.stderr).toContain(`an earlier run are in ${project.path('work/scene.unsaved.jsonc')}`);
    next.child.kill('SIGHUP');
    expect((await next.ended).status).toBe(0);
    for (const name of ['scene', 'scene-2']) await expectWorkIn(project.path(`work/${name}.unsaved.jsonc`));
  });

  test.runIf(canMountDisk)('a save to a full disk, which works once there is room', async () => {
    const project = createProject();
    const shell = 'cp scene.jsonc ../disk; head -c 99999 /dev/zero >../disk/filler 2>/dev/null; exec "$@"';
    const { page, child, ended } = await startWork(project, { diskKib: 32, shell }, '../disk/scene.jsonc');
    const onDisk = (name) => `/proc/${child.pid}/root${project.path(`disk/${name}`)}`;
    expect(await page.run({ type: 'save' })).toMatch(/scene-ball.paint: cannot write it: the disk is full/);
    const spares = [/-scene-ball.unsaved.paint$/, /-scene.unsaved.jsonc$/].map((name) => expect.stringMatching(name));
    await eventually(() => project.list('tmp')).toEqual(spares);

    // Room for the strokes, but not for the scene.
    writeFileSync(onDisk('filler'), Buffer.alloc(24 * 1024));
    expect(await page.run({ type: 'save' })).toMatch(/cannot write it: the disk is full/);
    expect(readFileSync(onDisk('scene.jsonc'), 'utf8')).toBe(SCENE);

    rmSync(onDisk('filler'));
    expect(await page.run({ type: 'save' })).toBeUndefined();
    await expectWorkIn(onDisk('scene.jsonc'));
    child.kill('SIGTERM');
    expect([(await ended).status, project.list('tmp')]).toEqual([0, []]);
  });
});

test('the copies go when the work is undone or saved, and stay when another file is opened', async () => {
  const { path, list, write } = createProject();
  const { viewer, url } = await inspect(app, path('work/scene.jsonc'));
  const page = await work(url);
  const after = async (commands, files) => {
    for (const type of commands) expect(await page.run({ type })).toBeUndefined();
    await eventually(() => list('work')).toEqual(files);
  };
  await after([], SPARES);
  await after(['undo', 'undo', 'undo'], ['scene.jsonc']);
  await after(['redo', 'redo', 'redo'], SPARES);
  await after(['save'], ['scene-ball.paint', 'scene.jsonc']);

  await page.set('ball', ['material', 'metallic'], 0.75);
  write('tmp/other.jsonc', SCENE);
  viewer.open(path('tmp/other.jsonc'));
  await eventually(() => viewer.state.file).toBe(path('tmp/other.jsonc'));
  await viewer.close();
  await expectWorkIn(path('work/scene.unsaved.jsonc'));
  expect([readFileSync(path('work/scene.unsaved.jsonc'), 'utf8'), list('tmp')]).toEqual([
    expect.stringContaining('0.75'),
    ['other.jsonc'],
  ]);
});
