import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { exportedCorners, near, scratchFiles, TestModel, TRIANGLE } from '../helpers/gltf.js';

const scratch = scratchFiles();
let file = '';

const run = (...words: string[]): { status: number | null; stdout: string; stderr: string } =>
  spawnSync(process.execPath, ['--import', 'tsx', 'cli/main.ts', ...words], { encoding: 'utf8' });

beforeAll(async () => {
  const model = new TestModel();
  const node = model.node('body', model.primitive(TRIANGLE, undefined, model.document.createMaterial('fur')));
  for (const [index, clip] of ['Idle', 'Walk backwards', 'Walk'].entries())
    model.animate(clip, node, 'translation', { times: [0, 2], values: [0, 0, 0, 2 * index + 2, 0, 0] });
  file = await model.save(scratch('.glb'));
});

test.each([
  [[], 3],
  [['--clip', '1'], 2],
])('a model exported with %j plays the clip that moves it by %i', async (flags, x) => {
  const out = scratch('.glb');
  expect(run('export', file, '--time', '1', '--out', out, '--validate', ...flags)).toMatchObject({ status: 0 });
  expect((await exportedCorners(out))[0]).toEqual(near([x, 0, 0]));
});

test('an unknown clip ends with status 2 and lists the clips', () => {
  const { status, stderr } = run('render', file, '--clip', 'Run', '--out', scratch('.png'));
  expect(status).toBe(2);
  expect(stderr).toContain('Choose from: Idle, Walk backwards, Walk.');
});

test('inspect lists the names in a file', () => {
  expect(JSON.parse(run('inspect', file, '--json').stdout)).toMatchObject({
    kind: 'gltf',
    triangles: 1,
    joints: 0,
    animations: [{ name: 'Idle', duration: 2 }, {}, {}],
    meshes: ['body mesh', 'body'],
    materials: ['fur'],
  });
});
