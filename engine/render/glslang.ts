import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { readCached, writeCached } from '../support/cache.js';
import { SystemError } from '../support/errors.js';
import { noteRead } from '../support/read-log.js';
import { SHADER_FOLDER, sourceHash } from './shaders.js';

const run = promisify(execFile);
const COMMAND = 'glslangValidator';

export const GLSLANG_ADVICE =
  'Install glslang 12 or later (Debian and Ubuntu: glslang-tools; macOS: brew install glslang; Windows: the Vulkan SDK).';

/** The compiler refused a shader. Its messages have the form `ERROR: file:line: cause`. */
export class GlslError extends Error {
  override readonly name = 'GlslError';
}

export interface GlslOptions {
  defines?: readonly string[];
  /** Texts that the shader may include, by file name. */
  includes?: Record<string, string>;
}

/** The version of the GLSL compiler, or undefined where there is none. */
export async function glslangVersion(): Promise<string | undefined> {
  const result = await run(COMMAND, ['--version']).catch(() => undefined);
  return result && (/(\d+\.\d+\.\d+)/.exec(result.stdout)?.[1] ?? 'unknown');
}

/** Compiles a GLSL file, whose extension names its stage. It may include the engine's files, such as "render/frame.glsl". */
export async function compileGlsl(
  file: string,
  { defines = [], includes = {} }: GlslOptions = {},
): Promise<Uint8Array> {
  noteRead(file);
  const folder = await mkdtemp(join(tmpdir(), 'resurface-'));
  try {
    for (const [name, text] of Object.entries(includes)) await writeFile(join(folder, basename(name)), text);
    const output = join(folder, 'shader.spv');
    const flags = ['--target-env', 'vulkan1.3', '--quiet', '-g0', `-I${SHADER_FOLDER}`, `-I${folder}`, '-o', output];
    await run(COMMAND, [...flags, ...defines.map((name) => `-D${name}`), file], { timeout: 120_000 });
    return await readFile(output);
  } catch (error) {
    const { code, stdout, syscall } = error as { code?: unknown; stdout?: string; syscall?: string };
    if (code === 'ENOENT' && syscall?.startsWith('spawn'))
      throw new SystemError(`${COMMAND} was not found. ${GLSLANG_ADVICE}`);
    throw stdout ? new GlslError(stdout.trim()) : error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Compiles one of the engine's own shaders with more code. The result is kept on disk, by content. */
export async function recompileBuiltIn(source: string, options: GlslOptions): Promise<Uint8Array> {
  const hash = createHash('sha256').update(JSON.stringify([sourceHash(source), options]));
  const name = join('shaders', hash.digest('hex'));
  const cached = readCached(name);
  if (cached) return cached;
  const code = await compileGlsl(join(SHADER_FOLDER, source), options);
  writeCached(name, code);
  return code;
}
