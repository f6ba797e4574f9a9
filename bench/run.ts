/** Times whole frames beside three.js `InstancedMesh`, which draws our own export of the same scene. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatSpread, interleave, spreadOf } from '../cli/benchmarks/interleave.js';
import { BENCH_SIZE, elementScene } from '../cli/benchmarks/scenes.js';
import { printTable } from '../cli/terminal.js';
import { createApp } from '../index.js';
import { openInThree } from './three.js';

const ROUNDS = 9;

const app = createApp({ size: BENCH_SIZE, samples: 1 });
await app.loadScene(elementScene({ resolution: [8, 8], lod: false }));
const folder = await mkdtemp(join(tmpdir(), 'resurface-bench-'));
await app.export(join(folder, 'scene.glb'), { instanced: true });
const three = await openInThree(join(folder, 'scene.glb')).finally(() => rm(folder, { recursive: true }));
try {
  const mask = await app.capture({ view: 'mask' });
  const { triangles, device } = await app.statistics();
  const drawn = [
    { triangles: triangles.generated, covered: mask.pixels.filter((value, at) => at % 4 === 0 && value > 0).length },
    await three.drawn(),
  ];
  if (drawn[0].triangles !== drawn[1].triangles || Math.abs(drawn[0].covered / drawn[1].covered - 1) > 0.01) {
    throw new Error(`the two do not draw the same thing: ${JSON.stringify(drawn)}`);
  }
  const ours = async (): Promise<number> => {
    await app.render();
    return (await app.statistics()).frameMs;
  };
  const times = (await interleave([ours, three.frameMs], ROUNDS)).map(spreadOf);
  console.log(`${BENCH_SIZE.join(' x ')}, one sample; medians of ${ROUNDS} interleaved rounds, with their range\n`);
  printTable([
    ['Renderer', 'Triangles', 'Covered pixels', 'Frame ms', 'Against three.js', 'Device'],
    ...['Resurface', 'three.js'].map((name, index) => [
      name,
      String(drawn[index].triangles),
      String(drawn[index].covered),
      formatSpread(times[index]),
      `${(times[1].median / times[index].median).toFixed(2)}x`,
      [device, three.driver][index],
    ]),
  ]);
} finally {
  await three.close();
  await app.dispose();
}
