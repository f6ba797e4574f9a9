import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { pictureFormatOf } from '../engine/formats/picture.js';
import { VIEWS } from '../engine/render/layout.js';
import { PIPELINES } from '../engine/render/settings.js';
import { writeFileAtomically } from '../engine/support/files.js';
import { median } from '../engine/support/median.js';
import { type App, type RenderOptions, type Statistics, savePicture } from '../index.js';
import { advanceTo, withScene } from './open-scene.js';
import { numberFrom, parseCount, parseSize, type SceneFlags, withSceneFlags } from './options.js';
import { printable, withProgress } from './terminal.js';

interface RenderFlags extends SceneFlags, Omit<RenderOptions, 'hdr'> {
  out: string;
  frames: number;
  fps: number;
  stats?: string;
}

const FRAME_NUMBER = /%(0\d{1,2})?d/;

const numbered = (name: string, frame: number): string =>
  name.replace(FRAME_NUMBER, (_, width = '0') => String(frame).padStart(Number(width), '0'));

/** The last frame's counts, with the median times. The first frame also loads and compiles, so it is left out. */
function summarize(frames: Statistics[]): Statistics & { frames: number } {
  const last = frames[frames.length - 1];
  const timed = frames.length > 1 ? frames.slice(1) : frames;
  const typical = (time: (frame: Statistics) => number): number => Math.round(median(timed.map(time)) * 1000) / 1000;
  const gpuMs = Object.fromEntries(
    Object.keys(last.gpuMs).map((pass) => [pass, typical((frame) => frame.gpuMs[pass])]),
  );
  return { ...last, frames: frames.length, frameMs: typical((frame) => frame.frameMs), gpuMs };
}

async function renderFrames(app: App, flags: RenderFlags, report: (share: number) => void): Promise<Statistics[]> {
  const { out, frames, fps, time, size, samples, view, pipeline } = flags;
  const options = { size, samples, view, pipeline, hdr: pictureFormatOf(out) === 'hdr' };
  const statistics: Statistics[] = [];
  for (let frame = 0; frame < frames; frame++) {
    await advanceTo(app, time + frame / fps);
    const onProgress = (share: number): void => report((frame + share) / frames);
    if (FRAME_NUMBER.test(out) || frame === frames - 1)
      await savePicture(await app.capture(options, onProgress), numbered(out, frame));
    else await app.render(options, onProgress);
    if (flags.stats) statistics.push(await app.statistics());
  }
  return statistics;
}

async function render(file: string, flags: RenderFlags): Promise<void> {
  pictureFormatOf(flags.out);
  await withScene(file, flags, async (app) => {
    const statistics = await withProgress('Rendering', (report) => renderFrames(app, flags, report));
    if (flags.stats) await writeFileAtomically(flags.stats, `${JSON.stringify(summarize(statistics), null, 2)}\n`);
  });
  console.log(printable(resolve(flags.out)));
}

export function addRender(program: Command): void {
  withSceneFlags(program.command('render').description('draw a scene or a model into a picture'))
    .requiredOption('-o, --out <file>', 'a .png, .jpg or .hdr file; name-%04d.png writes every frame')
    .option('--size <WxH>', 'the size in pixels (default: 1280x720)', parseSize)
    .option('--frames <count>', 'how many frames to draw', parseCount, 1)
    .option('--fps <rate>', 'frames per second of scene time', numberFrom(0.001, 1e4), 24)
    .option('--samples <count>', 'samples per pixel; 1 turns anti-aliasing off (default: 8)', parseCount)
    .addOption(new Option('--view <name>', 'what to show').choices(VIEWS).default('shaded'))
    .addOption(new Option('--pipeline <name>', 'how to draw').choices(PIPELINES).default('mesh'))
    .option('--stats <file>', 'write counts and times as JSON')
    .action(render);
}
