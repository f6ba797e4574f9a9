import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { type App, type BuiltInComponent, Mesh } from '../../index.js';
import { estimateRingCount, weaveMail } from '../../plugins/resurfacing/lattice/weave.js';
import { interleave, type Spread, spreadOf } from './interleave.js';
import { BENCH_LIGHT } from './scenes.js';

const RINGS = 25_000;
const mesh = { src: join(PACKAGE_FOLDER, 'assets', 'knight.glb') };

export interface MailResult {
  rings: number;
  /** Without the disk cache. The first run also compiles the solver, as a command's only run does. */
  firstPlacingMs: number;
  placingMs: Spread;
  stillFrameMs: Spread;
  playingFrameMs: Spread;
}

/** The knight's hauberk, in about 25,000 rings of 16 × 8 with LOD off. */
export async function measureMail(
  app: App<BuiltInComponent>,
  rounds: number,
  report: (share: number) => void,
): Promise<MailResult> {
  await app.loadScene({ entities: [{ mesh }] });
  const asset = app.world.loaded(app.world.query(Mesh)[0], Mesh);
  const labels = asset?.geometry.materials;
  if (!asset || !labels) throw new Error('the knight has no materials');
  const faces = Uint8Array.from(labels.ofFace, (set) => +labels.sets[set].includes('hauberk'));
  const area = asset.geometry.faceAreas.reduce((sum, each, face) => sum + each * faces[face], 0);
  const ringRadius = 0.001 * Math.sqrt(estimateRingCount(area, 0.001) / RINGS);
  const timed = async (work: () => unknown): Promise<number> => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const place = (): Promise<number> =>
    timed(() => weaveMail({ mesh: asset.geometry, triangles: asset.triangles, faces }, ringRadius, 0.18 * ringRadius));
  const firstPlacingMs = await place();

  const chainMail = { ringRadius, resolution: [16, 8] as [number, number], lod: false, mask: { materials: 'hauberk' } };
  await app.loadScene({
    environment: { ambientOcclusion: false },
    entities: [
      { transform: { position: [0.8, 1.3, 3], lookAt: [0, 1, 0] }, camera: {} },
      { transform: { position: BENCH_LIGHT.position, lookAt: [0, 0, 0] }, light: { shadows: false } },
      { mesh, chainMail, animator: { clip: 'Walk' } },
    ],
  });
  // The still frame repeats the pose of the playing one, so both draw the same. The frame after placing finds cold
  // caches, and is not counted.
  const frame = (seconds: number) => (): Promise<number> =>
    timed(async () => {
      await app.step(seconds);
      await app.render();
      await app.statistics();
    });
  const [placingMs, , playingFrameMs, stillFrameMs] = (
    await interleave([place, frame(0), frame(1 / 24), frame(0)], rounds, report)
  ).map(spreadOf);
  return { rings: (await app.statistics()).elements.total, firstPlacingMs, placingMs, stillFrameMs, playingFrameMs };
}
