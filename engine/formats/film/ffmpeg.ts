import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { SystemError } from '../../support/errors.js';
import { guard, scratchError } from '../../support/unfinished-files.js';

const run = promisify(execFile);
const COMMAND = 'ffmpeg';
/** Enough of ffmpeg's last words to hold the cause of a failure. */
const KEPT_CHARACTERS = 600;

/** ffmpeg 5 only mentions a failure to write the end of a file, and still exits with status 0. */
const WRITE_FAILURES = {
  ENOSPC: /No space left on device/,
  EDQUOT: /Dis[ck] quota exceeded/,
  EFBIG: /File too large|SIGXFSZ/,
  EIO: /Error (writing trailer|closing file)/,
};

export const FFMPEG_ADVICE =
  'Install ffmpeg (Debian and Ubuntu: apt-get install ffmpeg; macOS: brew install ffmpeg; Windows: winget install ffmpeg).';

/** The version of the ffmpeg on PATH, or undefined where there is none. */
export async function ffmpegVersion(): Promise<string | undefined> {
  const result = await run(COMMAND, ['-version']).catch(() => undefined);
  return result && (/version (\S+)/.exec(result.stdout)?.[1] ?? 'unknown');
}

/** The names of ffmpeg's video encoders, or undefined where there is no ffmpeg. */
export async function ffmpegEncoders(): Promise<string[] | undefined> {
  const result = await run(COMMAND, ['-hide_banner', '-encoders']).catch(() => undefined);
  return result && Array.from(result.stdout.matchAll(/^ V\S+ (\w\S*)/gm), ([, name]) => name);
}

/**
 * Runs ffmpeg to its end, with `input` on its standard input. The next chunk is asked for only when the last has been
 * taken, so a slow encoder holds the maker back and memory stays flat. `file` is what a failure is said to be about.
 */
export async function runFfmpeg(
  file: string,
  flags: string[],
  input: AsyncIterable<Uint8Array> | Uint8Array[] = [],
): Promise<void> {
  const child = spawn(COMMAND, ['-nostdin', '-loglevel', 'error', ...flags], { stdio: ['pipe', 'ignore', 'pipe'] });
  let complaints = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaints = (complaints + text).slice(-KEPT_CHARACTERS);
  });
  // A broken pipe also reaches the callback of the write that met it.
  child.stdin.on('error', () => {});
  const failure: Promise<string | undefined> = once(child, 'close').then(
    ([status, signal]) => (status === 0 ? undefined : `it ended with ${signal ?? `status ${status}`}`),
    (error: Error) => error.message,
  );
  void failure.then(guard(() => child.kill('SIGKILL')));

  let isCutShort = false;
  try {
    for await (const chunk of input) {
      isCutShort = await new Promise<boolean>((done) => child.stdin.write(chunk, (error) => done(Boolean(error))));
      if (isCutShort) break;
    }
  } catch (error) {
    child.kill('SIGKILL');
    await failure;
    throw error;
  }
  child.stdin.end();
  const cause = (await failure) ?? (isCutShort ? 'it stopped before the last frame' : undefined);
  const [code] = Object.entries(WRITE_FAILURES).find(([, words]) => words.test(`${complaints}${cause}`)) ?? [];
  if (code) throw new SystemError(`${file}: ffmpeg could not make the film: ${scratchError({ code }).message}`);
  if (cause) throw new SystemError(`${file}: ffmpeg could not make the film: ${complaints.trim() || cause}`);
}
