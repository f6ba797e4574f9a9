import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { InputError, SystemError } from '../../engine/support/errors.js';
import { fileError } from '../../engine/support/file-errors.js';
import { MAX_INPUT_BYTES, readInputFile, writeFileAtomically } from '../../engine/support/files.js';

let folder: string;
let file: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'resurface-files-'));
  file = join(folder, 'out.txt');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

function nodeArguments(code: string): string[] {
  const module = new URL('../../engine/support/files.ts', import.meta.url).href;
  return ['--import', 'tsx', '--input-type=module', '-e', `import { writeFileAtomically } from '${module}'; ${code}`];
}

describe('readInputFile', () => {
  test('reads the bytes', async () => {
    fs.writeFileSync(file, 'ab');
    expect([...(await readInputFile(file))]).toEqual([97, 98]);
  });

  test('names the file and the cause', async () => {
    const refusal = (reason: string, path: string): InputError => new InputError(reason, { file: path });
    await expect(readInputFile(file)).rejects.toEqual(refusal('cannot read it: no such file or folder', file));
    await expect(readInputFile(folder)).rejects.toEqual(refusal('cannot read it: it is a folder, not a file', folder));
    fs.writeFileSync(file, '');
    fs.truncateSync(file, MAX_INPUT_BYTES + 1);
    await expect(readInputFile(file)).rejects.toEqual(refusal('the file is too large: the limit is 1 GiB', file));
  });
});

describe('writeFileAtomically', () => {
  test('makes folders, and joins chunks even from a reused buffer', async () => {
    async function* chunks(): AsyncGenerator<string | Uint8Array> {
      yield 'é';
      const buffer = Uint8Array.of(97);
      yield buffer;
      yield buffer.fill(98);
      yield new Uint8Array(300_000).fill(99);
    }
    const deep = join(folder, 'a', 'b', 'out.txt');
    await writeFileAtomically(deep, chunks());
    expect(fs.readFileSync(deep, 'utf8')).toBe(`éab${'c'.repeat(300_000)}`);
    expect(fs.readdirSync(join(deep, '..'))).toEqual(['out.txt']);
  });

  test("leaves everything as it was when the data fails, and passes on the data's own error", async () => {
    const failure = Object.assign(new Error('no more'), { code: 'ENOENT' });
    function* failing(): Generator<Uint8Array> {
      yield new Uint8Array(300_000);
      throw failure;
    }
    fs.writeFileSync(file, 'old');
    const listeners = process.listenerCount('SIGINT');
    await expect(writeFileAtomically(file, failing())).rejects.toBe(failure);
    await expect(writeFileAtomically(join(folder, 'a', 'b', 'c'), failing())).rejects.toBe(failure);
    expect(fs.readdirSync(folder)).toEqual(['out.txt']);
    expect(fs.readFileSync(file, 'utf8')).toBe('old');
    expect(process.listenerCount('SIGINT')).toBe(listeners);
  });

  test('refuses a path that cannot be a file', async () => {
    fs.writeFileSync(file, 'old');
    for (const path of [folder, `${folder}/new/`, join(file, 'inside.txt')]) {
      await expect(writeFileAtomically(path, 'x')).rejects.toBeInstanceOf(InputError);
    }
  });

  test('blames the machine for a full disk, and the path for a lack of permission', () => {
    expect(fileError({ code: 'ENOSPC' }, 'write', 'a.png')).toBeInstanceOf(SystemError);
    expect(fileError({ code: 'ENOSPC' }, 'write', 'a.png').message).toMatch(/^a\.png: .*disk is full/);
    expect(fileError({ code: 'EACCES' }, 'read', 'a.obj')).toBeInstanceOf(InputError);
  });
});

describe.skipIf(process.platform === 'win32')('writeFileAtomically on POSIX', () => {
  test('follows a link, even to a file that is not there yet, and keeps permissions', async () => {
    const link = join(folder, 'link');
    fs.symlinkSync('out.txt', link);
    await writeFileAtomically(link, 'first');
    fs.chmodSync(file, 0o600);
    await writeFileAtomically(link, 'second');
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(fs.readFileSync(file, 'utf8')).toBe('second');
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  });

  test('writes into a pipe without replacing it', async () => {
    execFileSync('mkfifo', [file]);
    const [bytes] = await Promise.all([fs.promises.readFile(file), writeFileAtomically(file, 'piped')]);
    expect(Buffer.from(bytes).toString()).toBe('piped');
    expect(fs.statSync(file).isFIFO()).toBe(true);
  });

  test('writes to standard output', () => {
    const output = execFileSync(
      process.execPath,
      nodeArguments("await writeFileAtomically('/dev/stdout', ['a', 'b'])"),
    );
    expect(output.toString()).toBe('ab');
  }, 30_000);

  test('leaves nothing behind after Ctrl-C', async () => {
    fs.writeFileSync(file, 'old');
    const code = `await writeFileAtomically(${JSON.stringify(file)}, (async function* () {
      yield new Uint8Array(300000);
      console.log('halfway');
      await new Promise((done) => setTimeout(done, 30000));
    })())`;
    const child = spawn(process.execPath, nodeArguments(code));
    await once(child.stdout, 'data');
    expect(fs.readdirSync(folder)).toHaveLength(2);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(fs.readdirSync(folder)).toEqual(['out.txt']);
    expect(fs.readFileSync(file, 'utf8')).toBe('old');
  }, 30_000);
});
