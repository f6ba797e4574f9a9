import { join } from 'node:path';
import { framingViewpoint } from '../../../engine/render/viewpoint.js';
import { PACKAGE_FOLDER } from '../../../engine/support/package-folder.js';
import { Camera, ChainMail, type Entity, Light } from '../../../index.js';
import { interleave } from '../interleave.js';
import { type BenchApp, summarize, timeFrame, withApps } from '../race.js';
import type { Bench, Report } from '../suite.js';
import { formatCount, formatRatio, formatSpread, ratioOf } from '../tables.js';

/**
 * Loads this share of the scene's characters, with its camera and its first light. Scenery and effects go, since a cost
 * that both frames have would flatter the ratio.
 */
async function loadCrowd(app: BenchApp, share: number): Promise<Entity[]> {
  const { world } = app;
  await app.loadScene(join(PACKAGE_FOLDER, 'scenes', 'crowd.jsonc'));
  app.setEnvironment({ ambientOcclusion: false, hdr: undefined, bloom: 0 });
  const [sun] = world.query(Light);
  app.set(sun, Light, { shadows: false });
  const all = world.query(ChainMail);
  const characters = all.slice(0, Math.max(Math.round(all.length * share), 1));
  const kept = new Set([sun, ...world.query(Camera), ...characters]);
  const tops = world.query().filter((entity) => world.parentOf(entity) === undefined);
  for (const entity of tops) if (!kept.has(entity)) app.despawn(entity);
  return characters;
}

/** Replaces the camera with the nearest one that holds the whole character. */
async function fillPicture(app: BenchApp, character: Entity, aspect: number): Promise<void> {
  const corners = await app.useGraphics(async ({ renderer }) => {
    await renderer.prepare();
    return renderer.camera.corners((entity) => entity === character);
  }, true);
  const { eye, forward, fov, near } = framingViewpoint(corners, aspect);
  const lookAt = eye.map((value, axis) => value + forward[axis]) as typeof eye;
  for (const camera of app.world.query(Camera)) app.despawn(camera);
  app.spawn({ transform: { position: eye, lookAt }, camera: { fov, near } });
}

export function run(bench: Bench): Promise<Report> {
  return withApps(bench, async (open) => {
    const apps = [open(), open()];
    const casts = [await loadCrowd(apps[0], 0), await loadCrowd(apps[1], bench.scale)];
    await fillPicture(apps[0], casts[0][0], bench.size[0] / bench.size[1]);
    const turns = apps.map((app) => () => timeFrame(app, { step: 1 / 24 }));
    const data = (await interleave(turns, bench.rounds, bench.report)).map((frames, index) => ({
      characters: casts[index].length,
      ...summarize(frames),
    }));
    const rows = data.map(({ characters, elements, triangles, geometryMs, frameMs }) => [
      ...[characters, elements.total, elements.drawn, triangles.generated].map(formatCount),
      ...[geometryMs, frameMs].map(formatSpread),
      formatRatio(ratioOf(frameMs, data[0].frameMs)),
    ]);
    const head = ['Characters', 'Rings', 'Drawn', 'Triangles', 'Geometry ms', 'Frame ms', 'Against one'];
    const value = ratioOf(data[1].frameMs, data[0].frameMs);
    return {
      data,
      tables: [{ title: 'One animated character that fills the picture, and the crowd', rows: [head, ...rows] }],
      goals: [{ figure: "The crowd's frame against one character's", value, atMost: 5, unit: '×' }],
    };
  });
}
