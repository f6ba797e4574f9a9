/** Draws many random scenes under the validation layer, and plays a demo for a long time. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGE_FOLDER } from '../engine/support/package-folder.js';
import { type App, createApp } from '../index.js';
import { playFor } from './soak/long-run.js';
import { drawRandomScene, type Tally } from './soak/random-scenes.js';

const { values } = parseArgs({
  options: {
    scenes: { type: 'string', default: '200' },
    first: { type: 'string', default: '1' },
    frames: { type: 'string', default: '2000' },
    demo: { type: 'string', default: join(PACKAGE_FOLDER, 'scenes/demos/steer.jsonc') },
  },
});
/** By how much memory may grow from the first quarter of the frames to the end. */
const TOLERATED_GROWTH = 1.05;

function fail(reason: unknown): void {
  console.error(reason);
  process.exitCode = 1;
}

async function drawScenes(first: number, count: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'resurface-soak-'));
  const app = createApp({ validate: true, onWarning: () => {} }) as unknown as App;
  const tally: Tally = { used: {}, refused: 0, visible: 0 };
  for (let seed = first; seed < first + count; seed++) {
    const [seen, start] = [app.validationMessages.length, performance.now()];
    await drawRandomScene(app, seed, folder, tally).catch(fail);
    for (const message of new Set(app.validationMessages.slice(seen))) fail(message);
    console.log(`scene ${seed}: ${Math.round(performance.now() - start)} ms`);
  }
  await app.dispose();
  rmSync(folder, { recursive: true });
  console.log({ ...tally, validationMessages: app.validationMessages.length });
  if (app.validationMessages.length > 0) fail('the validation layer has complaints');
}

async function playDemo(frames: number): Promise<void> {
  const app = createApp({ size: [160, 90], samples: 1 }) as unknown as App;
  await app.loadScene(values.demo);
  const levels = await playFor(
    app,
    [1, 2, 3, 4].map((quarter) => Math.ceil((frames * quarter) / 4)),
  );
  await app.dispose();
  console.table(levels);
  for (const kind of ['script', 'native', 'reserved', 'gpu'] as const)
    if (levels[3][kind] > levels[0][kind] * TOLERATED_GROWTH) fail(`${kind} memory has grown`);
}

if (Number(values.scenes) > 0) await drawScenes(Number(values.first), Number(values.scenes));
if (Number(values.frames) >= 4) await playDemo(Number(values.frames));
