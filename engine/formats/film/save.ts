import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { InputError, SystemError } from '../../support/errors.js';
import { checkWritable, writeFileAtomically } from '../../support/files.js';
import { withScratchFolder } from '../../support/unfinished-files.js';
import type { Picture } from '../picture.js';
import { FFMPEG_ADVICE, ffmpegEncoders, runFfmpeg } from './ffmpeg.js';
import { type FilmFormat, filmFormatOf } from './formats.js';

type Pictures = AsyncIterable<Picture> | Iterable<Picture>;
type Frame = Picture & { pixels: Uint8Array };

export interface FilmOptions {
  /** Frames per second. */
  fps?: number;
}

/** Fails unless this machine can make the film that the name asks for. It is quick, so call it before rendering. */
export async function checkFilm(file: string): Promise<FilmFormat> {
  const format = filmFormatOf(file);
  if (!format) throw new InputError('a film must be named .mp4, .webm or .gif', { file });
  const encoders = await ffmpegEncoders();
  if (!encoders) throw new SystemError(`${file}: films are made by ffmpeg, which was not found. ${FFMPEG_ADVICE}`);
  if (!encoders.includes(format.encoder)) {
    throw new SystemError(
      `${file}: this ffmpeg lacks the ${format.encoder} encoder. Install a build that has it, or choose another format.`,
    );
  }
  return format;
}

/**
 * Writes pictures of one size as an .mp4, .webm or .gif film, through ffmpeg. They are asked for one at a time, and
 * only once the file is known to be writable. It appears whole or not at all.
 *
 * @example
 * async function* frames() {
 *   for (let frame = 0; frame < 48; frame++) {
 *     yield await app.capture();
 *     await app.step(1 / 24);
 *   }
 * }
 * await saveFilm(frames(), 'walk.mp4', { fps: 24 });
 */
export async function saveFilm(pictures: Pictures, file: string, { fps = 24 }: FilmOptions = {}): Promise<void> {
  if (!(fps > 0 && Number.isFinite(fps))) throw new InputError(`fps must be above 0, but is ${fps}`, { file });
  const format = await checkFilm(file);
  await checkWritable(file);
  const frames = ofOneSize(pictures, file);
  const { value: first } = await frames.next();
  if (!first) throw new InputError('a film needs at least one picture', { file });
  await withScratchFolder('resurface-film-', async (folder) => {
    const film = await encode(first, frames, { file, format, fps, folder });
    await writeFileAtomically(file, createReadStream(film));
  }).finally(() => frames.return());
}

async function* ofOneSize(pictures: Pictures, file: string): AsyncGenerator<Frame, void> {
  let first: string | undefined;
  for await (const { width, height, pixels } of pictures) {
    const size = `${width}x${height}`;
    first ??= size;
    if (pixels instanceof Float32Array)
      throw new InputError('a film needs pictures captured with hdr: false', { file });
    if (size !== first) throw new InputError(`a film has one size, but a ${size} picture follows ${first}`, { file });
    yield { width, height, pixels };
  }
}

/** ffmpeg works in a scratch folder, where it can seek. It never sees the user's name, and so cannot misread it. */
async function encode(
  first: Frame,
  others: AsyncIterable<Frame>,
  { file, format, fps, folder }: { file: string; format: FilmFormat; fps: number; folder: string },
): Promise<string> {
  const frames = async function* (): AsyncGenerator<Uint8Array> {
    yield first.pixels;
    for await (const { pixels } of others) yield pixels;
  };
  const { width, height } = first;
  const rawInput = [
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgb0',
    '-s',
    `${width}x${height}`,
    '-framerate',
    `${fps}`,
    '-i',
    'pipe:0',
  ];
  const passes = format.passes({ width, height, fps });
  const address = (name: string): string => `file:${join(folder, name)}`;
  for (const { inputs, flags, output } of passes) {
    const sources = inputs?.flatMap((name) => ['-i', address(name)]) ?? rawInput;
    await runFfmpeg(file, [...sources, ...flags, address(output)], inputs ? [] : frames());
  }
  return join(folder, passes[passes.length - 1].output);
}
