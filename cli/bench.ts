import { createApp, type InputOf, type Resurface, type Statistics } from '../index.js';
import { formatSpread, interleave, type Spread, spreadOf } from './benchmarks/interleave.js';
import { type MailResult, measureMail } from './benchmarks/mail.js';
import { BENCH_SIZE, elementScene } from './benchmarks/scenes.js';
import type { DeviceFlags } from './options.js';
import { printJson, printTable, withProgress } from './terminal.js';

const CASES: Record<string, InputOf<typeof Resurface>> = {
  'tori 8x8, LOD off': { resolution: [8, 8], lod: false },
  'tori 16x16, LOD on': { resolution: [16, 16] },
};
const PIPELINES = ['mesh', 'paper'] as const;

interface Row extends Pick<Statistics, 'pipeline' | 'elements' | 'triangles' | 'memory'> {
  scene: string;
  geometryMs: Spread;
  frameMs: Spread;
  /** The geometry time of `paper` over this pipeline's. */
  speedup: number;
}

function rowsOf(scene: string, results: Statistics[][]): Row[] {
  // A device without timestamps gives only whole frames.
  const geometry = results.map((frames) => spreadOf(frames.map(({ gpuMs, frameMs }) => gpuMs.geometry ?? frameMs)));
  return results.map((frames, index) => {
    const { pipeline, elements, triangles, memory } = frames[0];
    const speedup = geometry[PIPELINES.indexOf('paper')].median / geometry[index].median;
    const frameMs = spreadOf(frames.map((frame) => frame.frameMs));
    return { scene, pipeline, elements, triangles, memory, geometryMs: geometry[index], frameMs, speedup };
  });
}

async function measure(
  device: string | undefined,
  rounds: number,
  report: (share: number) => void,
): Promise<{ device: string; results: Row[]; mail: MailResult }> {
  const app = createApp({ device, size: BENCH_SIZE, samples: 1 });
  const contestants = PIPELINES.map((pipeline) => async (): Promise<Statistics> => {
    await app.render({ pipeline });
    return app.statistics();
  });
  const cases = Object.entries(CASES);
  const results: Row[] = [];
  try {
    for (const [index, [name, resurface]] of cases.entries()) {
      await app.loadScene(elementScene(resurface));
      results.push(
        ...rowsOf(name, await interleave(contestants, rounds, (share) => report((index + share) / (cases.length + 1)))),
      );
    }
    const mail = await measureMail(app, rounds, (share) => report((cases.length + share) / (cases.length + 1)));
    return { device: (await app.statistics()).device, results, mail };
  } finally {
    await app.dispose();
  }
}

export async function bench(flags: DeviceFlags & { json?: boolean; rounds: number }): Promise<void> {
  const { rounds } = flags;
  const { device, results, mail } = await withProgress('Measuring', (report) => measure(flags.device, rounds, report));
  if (flags.json) return printJson({ device, size: BENCH_SIZE, samples: 1, rounds, results, mail });
  console.log(
    `${device}, ${BENCH_SIZE.join(' x ')}, one sample; medians of ${rounds} interleaved rounds, with their range\n`,
  );
  printTable([
    ['Scene', 'Pipeline', 'Elements', 'Triangles', 'Rasterized', 'Geometry ms', 'Frame ms', 'Against paper'],
    ...results.map(({ scene, pipeline, elements, triangles, geometryMs, frameMs, speedup }) => [
      scene,
      pipeline,
      ...[elements.drawn, triangles.generated, triangles.rasterized].map(String),
      ...[geometryMs, frameMs].map(formatSpread),
      `${speedup.toFixed(2)}x`,
    ]),
  ]);
  const inFrames = (ms: number): string => `${(ms / mail.stillFrameMs.median).toFixed(2)}x`;
  console.log();
  printTable([
    [`A knight in ${mail.rings} rings of 16x8, LOD off`, 'ms', 'Against a still frame'],
    ['Still frame', formatSpread(mail.stillFrameMs), inFrames(mail.stillFrameMs.median)],
    ['Frame with a playing clip', formatSpread(mail.playingFrameMs), inFrames(mail.playingFrameMs.median)],
    ['Placing the rings, first time', mail.firstPlacingMs.toFixed(1), inFrames(mail.firstPlacingMs)],
    ['Placing them again', formatSpread(mail.placingMs), inFrames(mail.placingMs.median)],
  ]);
}
