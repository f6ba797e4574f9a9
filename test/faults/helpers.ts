import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';

export const SCENE = `// A ball.
{
  "entities": [
    { "name": "camera", "transform": { "position": [0, 0, 4] }, "camera": {} },
    { "name": "ball", "mesh": { "primitive": { "type": "sphere", "segments": 6 } }, "material": { "roughness": 0.5 } },
  ],
}
`;
export const SMALL = '--size 96x64 --samples 1';
export const isLinux = process.platform === 'linux';

const IN_OWN_MOUNTS = ['unshare', '--map-root-user', '--mount'];
/** A disk that really fills up is a tiny tmpfs, which only the command can see. Some systems allow none. */
export const canMountDisk =
  isLinux &&
  spawnSync(IN_OWN_MOUNTS[0], [...IN_OWN_MOUNTS.slice(1), 'mount', '-t', 'tmpfs', 'none', tmpdir()]).status === 0;

/** A project folder `work` with a scene, and a temporary folder `tmp`, for one test. */
export function createProject(scene = SCENE) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'resurface-faults-')));
  const path = (name) => join(root, name);
  for (const name of ['work', 'tmp', 'disk']) mkdirSync(path(name));
  writeFileSync(path('work/scene.jsonc'), scene);
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));

  /** Runs the built command in `work`. `shell` is a script that runs it as "$@"; with `diskKib`, `disk` is that small. */
  function start(line, { env = {}, shell = 'exec "$@"', diskKib = 0 } = {}) {
    const hook = pathToFileURL(join(import.meta.dirname, 'lose-device.mjs')).href;
    const node = [process.execPath, ...(env.LOST_COMMANDS ? ['--import', hook] : [])];
    const mount = diskKib ? `mount -t tmpfs -o size=${diskKib}k none ../disk || exit 99; ` : '';
    const [program, ...words] = [
      ...(diskKib ? IN_OWN_MOUNTS : []),
      ...['/bin/sh', '-c', mount + shell, 'sh', ...node, join(PACKAGE_FOLDER, 'dist/cli/main.js'), ...line.split(' ')],
    ];
    const options = { cwd: path('work'), env: { ...process.env, TMPDIR: path('tmp'), ...env }, detached: true };
    const child = spawn(program, words, options);
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
    const ended = once(child, 'close').then(([status, signal]) => {
      expect(output.stderr).not.toMatch(/^\s+at /m);
      return { status: signal ?? status, ...output };
    });
    /** As a terminal does it: to the command and all that it has started. */
    const pressCtrlC = () => process.kill(-child.pid, 'SIGINT');
    return { child, output, ended, pressCtrlC };
  }

  return {
    path,
    start,
    run: (line, options) => start(line, options).ended,
    list: (name) => readdirSync(path(name), { recursive: true }).sort(),
    read: (name) => readFileSync(path(name), 'utf8'),
    write: (name, content) => writeFileSync(path(name), content),
  };
}
