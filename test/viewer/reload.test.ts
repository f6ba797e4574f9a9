import { readFileSync, renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cameraAt, differingPixels, useApp, useScratch } from '../helpers/gpu.js';
import { startViewer, until } from './helpers.js';

const app = useApp();
const scratch = useScratch();

const shipped = (name) => readFileSync(new URL(`../../assets/cages/${name}.obj`, import.meta.url));
const quad = (side) => `v -1 0 1\nv ${side} 0 1\nv ${side} 0 -1\nv -1 0 -1\nvt 0 0\nf 1/1 2/1 3/1 4/1\n`;
const dome = (height) =>
  `vec3 surface(vec2 uv) {\n  return vec3(uv.x - 0.5, ${height} * uv.x * uv.y, 0.5 - uv.y);\n}\n`;
const paint = (color) => scratch.image('paint.png', 2, 2, () => color);

function sceneText(background, resurface) {
  const model = { mesh: { src: 'quad.obj' }, material: { colorTexture: 'paint.png' }, resurface };
  return JSON.stringify({ environment: { background }, entities: [cameraAt([0, 3, 3]), model] }, null, 2);
}

async function writeFiles(resurface) {
  scratch.write('quad.obj', quad(1));
  scratch.write('cage.obj', shipped('spike'));
  scratch.write('dome.glsl', dome('0.5'));
  await paint([255, 0, 0]);
  return scratch.write('scene.jsonc', sceneText('#000000', resurface));
}

test('every kind of file is reloaded, with the camera and the time kept', async () => {
  const layers = [
    { element: { type: 'bspline', cage: 'cage.obj' }, placement: 'vertices', scale: 0.1 },
    { element: { type: 'custom', glsl: 'dome.glsl' }, placement: 'faces', scale: 0.4 },
  ];
  const scene = await writeFiles(layers);
  const { viewer, frames, errors, after, drag } = await startViewer(app, scene);
  viewer.set({ isPaused: true });
  viewer.seek(7);
  const start = await after(() => drag('left', [0.5, 0.5], [0.6, 0.55]));
  let loads = 0;
  viewer.on('scene', () => loads++);
  const reloaded = async (change) => {
    const before = loads;
    await change();
    await until(() => loads > before);
    return after(() =>
      viewer.edit(
        () => app.setEnvironment({}),
        () => {},
      ),
    );
  };

  let previous = start;
  for (const change of [
    () => renameSync(scratch.write('scene.tmp', sceneText('#336699', layers)), scene),
    () => scratch.write('quad.obj', quad(0.4)),
    () => paint([0, 255, 0]),
    () => scratch.write('cage.obj', shipped('stud')),
    () => scratch.write('dome.glsl', dome('1.5')),
  ]) {
    const picture = await reloaded(change);
    expect(differingPixels(picture, previous), String(change)).toBeGreaterThan(20);
    previous = picture;
  }
  await writeFiles(layers);
  await until(async () => differingPixels(await frames.at(-1).picture(), start) === 0);
  expect(app.time).toBe(7);
  expect(errors).toEqual([]);
});

test('a broken edit leaves the last good scene running, until the next good one', async () => {
  const scene = await writeFiles();
  const { viewer, errors, first, after } = await startViewer(app, scene);
  scratch.write('scene.jsonc', sceneText('#000000').replace('"fov": 40', '"fov": "wide"'));
  await until(() => viewer.state.error);
  const line =
    readFileSync(scene, 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('wide')) + 1;
  expect(errors).toEqual([expect.stringContaining(`scene.jsonc:${line}:`)]);
  const { time } = app;
  await until(() => app.time > time);
  expect(differingPixels(await after(() => app.setEnvironment({})), first)).toBe(0);

  rmSync(scratch.path('quad.obj'));
  scratch.write('scene.jsonc', sceneText('#000000'));
  await until(() => viewer.state.error.includes('quad.obj'));
  scratch.write('quad.obj', quad(0.4));
  await until(() => viewer.state.error === undefined);
  expect(differingPixels(await after(() => app.setEnvironment({})), first)).toBeGreaterThan(100);
});

test('an error in a system pauses the scene, and mending the script resumes it', async () => {
  scratch.write(
    'script.ts',
    'export default ({ input }) => {\n  if (input.isDown("Space")) throw new Error("tripped");\n};\n',
  );
  const scene = scratch.write(
    'scripted.jsonc',
    '{ "script": "script.ts", "entities": [{ "mesh": { "primitive": "box" } }] }',
  );
  const { viewer } = await startViewer(app, scene);
  viewer.send({ type: 'key', code: 'Space', isDown: true });
  await until(() => viewer.state.error);
  expect(viewer.state).toMatchObject({ isPaused: true, error: expect.stringMatching(/script\.ts:2: tripped/) });
  scratch.write('script.ts', 'export default () => {};\n');
  await until(() => !viewer.state.error);
  expect(viewer.state.isPaused).toBe(false);
});

test("the viewer's own save is not loaded again, and another file can be opened", async () => {
  const scene = await writeFiles();
  const other = scratch.write('other.jsonc', '{ "entities": [{ "name": "box", "mesh": { "primitive": "box" } }] }');
  const { viewer } = await startViewer(app, scene);
  const files = [];
  viewer.on('scene', () => files.push(viewer.state.file));
  // The second save is slow, so that the watcher reports the first in the middle of it.
  for (const [color, ms] of [
    ['#000000', 0],
    ['#ffffff', 500],
  ]) {
    await viewer.save(async () => {
      await new Promise((done) => setTimeout(done, ms));
      scratch.write('scene.jsonc', sceneText(color));
      return sceneText(color);
    });
  }
  // Scene time runs on the same timers as the watcher, which needs two of its rounds.
  const { time } = app;
  await until(() => app.time > time + 1);

  viewer.open(scratch.path('absent.jsonc'));
  await until(() => viewer.state.error);
  expect(viewer.state.file).toBe(scene);
  viewer.open(other);
  await until(() => files.length > 0);
  expect(files).toEqual([other]);
  expect(app.find('box')).toBeDefined();
});
