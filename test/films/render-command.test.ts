import { type ChildProcess, execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { probe, scratchFolder } from './helpers.js';

const CHECKOUT = join(import.meta.dirname, '../..');
const FROM_SOURCE = [
  '--import',
  pathToFileURL(join(CHECKOUT, 'node_modules/tsx/dist/loader.mjs')).href,
  join(CHECKOUT, 'cli/main.ts'),
];
const SCENE = { version: 1, entities: [{ mesh: { primitive: 'sphere' } }] };
const RENDER = ['render', 'scene.json', '--size', '48x32', '--samples', '2'];

interface Ending {
  status: number | string;
  stdout: string;
  stderr: string;
}

function folderWithScene(): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'scene.json'), JSON.stringify(SCENE));
  return folder;
}

function resurface(
  cwd: string,
  flags: string[],
  env: NodeJS.ProcessEnv = {},
): Promise<Ending> & { child: ChildProcess } {
  let finish: (ending: Ending) => void;
  const ending = new Promise<Ending>((done) => {
    finish = done;
  });
  const child = execFile(
    process.execPath,
    [...FROM_SOURCE, ...flags],
    { cwd, env: { ...process.env, ...env } },
    (error, stdout, stderr) => finish({ status: error?.signal ?? error?.code ?? 0, stdout, stderr }),
  );
  onTestFinished(() => void child.kill());
  return Object.assign(ending, { child });
}

test.skipIf(process.platform === 'win32')(
  'writes a film under a name that looks like a flag and an address',
  async () => {
    const folder = folderWithScene();
    const name = '-y pipe:1 $HOME.mp4';
    const ending = await resurface(folder, [
      ...RENDER,
      '--frames',
      '3',
      '--fps',
      '12',
      `--out=${name}`,
      '--stats',
      'stats.json',
    ]);
    expect(ending).toMatchObject({ status: 0 });
    expect(probe(join(folder, name))).toMatchObject({
      width: 48,
      height: 32,
      nb_read_frames: '3',
      r_frame_rate: '12/1',
    });
    expect(JSON.parse(readFileSync(join(folder, 'stats.json'), 'utf8')).frames).toBe(3);
  },
);

test('a split sequence has the numbers and the bytes of the whole', async () => {
  const folder = folderWithScene();
  const knight = join(PACKAGE_FOLDER, 'assets', 'knight.glb');
  const sequence = ['render', knight, ...'--chain-mail --size 64x64 --samples 1 --time 0.11 --fps 7'.split(' ')];
  await resurface(folder, [...sequence, '--frames', '4', '--out', 'whole/%02d.png']);
  await resurface(folder, [...sequence, '--frames', '2', '--first-frame', '2', '--out', 'part/%02d.png']);
  const read = (name: string): Buffer => readFileSync(join(folder, name));
  expect(readdirSync(join(folder, 'part'))).toEqual(['02.png', '03.png']);
  expect([read('part/02.png'), read('part/03.png')]).toEqual([read('whole/02.png'), read('whole/03.png')]);
  expect(read('whole/02.png')).not.toEqual(read('whole/03.png'));
});

test('a missing ffmpeg is reported before the scene is even read', async () => {
  const folder = scratchFolder();
  const { status, stderr } = await resurface(folder, [...RENDER, '--out', 'film.webm'], { PATH: folder });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: film\.webm: .*not found.*apt-get install ffmpeg/);
});

test.each([
  [['--out', 'film.avi'], '.mp4, .webm or .gif'],
  [['--out', 'film.mp4', '--first-frame', '-1'], 'from 0 to'],
])('refuses %j', async (flags, message) => {
  const ending = await resurface(scratchFolder(), [...RENDER, ...flags]);
  expect(ending).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('doctor gives the version of ffmpeg', async () => {
  const { stdout } = await resurface(scratchFolder(), ['doctor', '--json']);
  expect(JSON.parse(stdout).ffmpeg).toMatch(/\d/);
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves the old film, and nothing else', async () => {
  const [folder, temporary] = [folderWithScene(), scratchFolder()];
  writeFileSync(join(folder, 'film.mp4'), 'old');
  const running = resurface(folder, [...RENDER, '--frames', '999999', '--out', 'film.mp4'], { TMPDIR: temporary });
  const scratch = (): string[] => readdirSync(temporary).filter((name) => name.startsWith('resurface-film-'));
  await vi.waitUntil(() => scratch().some((name) => existsSync(join(temporary, name, 'film.mp4'))), 100_000);
  running.child.kill('SIGINT');
  expect(await running).toMatchObject({ status: 'SIGINT' });
  expect(readFileSync(join(folder, 'film.mp4'), 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['film.mp4', 'scene.json']);
  expect(scratch()).toEqual([]);
});
