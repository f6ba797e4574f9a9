import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Vector3 } from 'three';
import { describe, expect, test, vi } from 'vitest';
import { boundsOf } from '../../engine/geometry/polygon-mesh.js';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { ChainMail, createApp, Mesh } from '../../index.js';
import { dataPath, testData } from '../helpers/data.js';
import { exportScene, meanOf, rasterize } from '../helpers/exports.js';
import { cameraAt, covered, differingPixels, useApp, useScratch } from '../helpers/gpu.js';
import { analyseLinks, areLinked } from '../helpers/linking.js';
import { largest, range, smallest } from '../helpers/meshes.js';
import { instancesAt, shareOf } from '../helpers/rings.js';

const scratch = useScratch();
const app = useApp();
const at = (time) => instancesAt(app, scratch.path('rings.glb'), time);

const SHEET = { primitive: { type: 'plane', size: 1, segments: [1, 3] }, visible: false };
const KNIGHT = { src: join(PACKAGE_FOLDER, 'assets', 'knight.glb'), visible: false };

describe('the weave', () => {
  test.each([
    ['a sheet', SHEET, ({ x, z }) => Math.max(Math.abs(x), Math.abs(z)) < 0.42],
    [
      'a cylinder',
      { primitive: { type: 'cylinder', radius: 0.24, height: 1.2 }, visible: false },
      ({ y }) => Math.abs(y) < 0.48,
    ],
  ])('on %s, inner rings link exactly four and touch none', async (_, mesh, isInner) => {
    await app.loadScene({ entities: [{ mesh, chainMail: { ringRadius: 0.02 } }] });
    const rings = await at(0);
    const { neighbors, touches } = analyseLinks(rings);
    const inner = range(rings.ids.length).filter((ring) => isInner(new Vector3().fromArray(rings.centers, ring * 3)));
    expect(inner.length).toBeGreaterThan(1000);
    expect(shareOf(inner, (ring) => neighbors[ring].length === 4 && !touches[ring])).toBeGreaterThanOrEqual(0.99);
  });

  test('the default ring on a sliver is not so small that weaving takes minutes', async () => {
    const src = scratch.write('sliver.obj', 'v 0 0 0\nv 1 0 0\nv 0.5 0 -1e-7\nf 1 2 3\n');
    await app.loadScene({ entities: [{ mesh: { src }, chainMail: {} }] });
    await app.render();
    expect((await app.statistics()).elements.total).toBeLessThan(20_000);
  });

  test('a ring too large for the mesh gets a warning', async () => {
    const onWarning = vi.fn();
    const other = createApp({ onWarning });
    await other.loadScene({ entities: [{ mesh: { primitive: 'box' }, chainMail: { ringRadius: 8 } }] });
    await other.dispose();
    expect(onWarning).toHaveBeenCalledWith(expect.stringMatching(/no ring of radius 8 fits on the mesh; try 0\.0/));
  });

  test('distant mail takes fewer triangles, and keeps its coverage', async () => {
    const draw = async (lod) => {
      const entities = [cameraAt([0, 4, 1.65]), { mesh: SHEET, chainMail: { ringRadius: 0.015, lod } }];
      await app.loadScene({ entities });
      const pixels = covered(await app.capture({ view: 'mask' }));
      return { pixels, triangles: (await app.statistics()).triangles.generated };
    };
    const [full, reduced] = [await draw(false), await draw(true)];
    expect(full.triangles / reduced.triangles).toBeGreaterThan(5);
    expect(Math.abs(reduced.pixels / full.pixels - 1)).toBeLessThan(0.05);
  });

  test('rings have their radii in world units, lie on the body, and are drawn as exported', async () => {
    const camera = cameraAt([1, 2, 2]);
    const entity = {
      transform: { scale: 2 },
      mesh: SHEET,
      chainMail: { ringRadius: 0.1, wireRadius: 0.015, resolution: [12, 6], lod: false },
    };
    const { elements } = await exportScene(app, scratch, [camera, entity]);
    for (const { points } of elements) {
      const center = meanOf(points.filter((_, index) => index % 13 < 12 && index < 13 * 6));
      const distances = points.map((point) => point.distanceTo(center));
      expect([smallest(distances), largest(distances)]).toEqual([expect.closeTo(0.085, 4), expect.closeTo(0.115, 4)]);
      expect(smallest(points.map(({ y }) => y))).toBeGreaterThan(-1e-3);
    }
    const picture = await app.capture({ view: 'mask' });
    expect(differingPixels(picture, rasterize(elements, camera, [320, 240]))).toBeLessThan(covered(picture) / 500);
    expect(await app.statistics()).toMatchObject({ elements: { total: elements.length }, draws: { chainMail: 3 } });
  });

  test('a lattice gives other elements even rows along the flow', async () => {
    const resurface = { placement: { type: 'lattice', spacing: 0.05 }, flow: [0, 0, 1], scale: 1 };
    await app.loadScene({ entities: [{ mesh: SHEET, resurface }] });
    const { centers, turns, scales } = await at(0);
    expect([turns.length / 400, scales[0]]).toEqual([expect.closeTo(1, 0), expect.closeTo(0.05, 6)]);
    expect(smallest(turns.map((turn) => new Vector3(1, 0, 0).applyQuaternion(turn).z))).toBeGreaterThan(0.999);
    expect(
      new Set(turns.map((_, index) => Math.round((centers[index * 3 + 2] - centers[2]) / 0.01))).size,
    ).toBeLessThanOrEqual(21);
  });

  test.each([
    [{ ringRadius: 1e-5 }, /would place about \d+ elements, and the limit is 2000000/],
    [{ ringRadius: 0.1, wireRadius: 0.1 }, /must be at most half the ring's radius/],
    [{ mask: { joints: 'hed' } }, /knight.glb: .*"hed".*Did you mean "head"/],
  ])('%j is refused', async (chainMail, message) => {
    await expect(app.loadScene({ entities: [{ mesh: KNIGHT, chainMail }] })).rejects.toThrow(message);
  });

  test('placement reports progress, is cached by content, and survives a damaged cache', async () => {
    vi.stubEnv('RESURFACE_CACHE_DIR', scratch.path('cache'));
    const weave = async (ringRadius) => {
      const shares = [];
      const other = createApp({ onLoading: (_, share) => shares.push(share) });
      await other.loadScene({ entities: [{ name: 'sheet', mesh: SHEET, chainMail: { ringRadius } }] });
      const [{ sites }] = other.world.loaded(other.find('sheet'), ChainMail);
      return { last: shares.at(-1), bytes: Buffer.from(sites.points.buffer).toString('base64') };
    };
    try {
      const first = await weave(0.015);
      expect([first.last, await weave(0.015)]).toEqual([1, { last: undefined, bytes: first.bytes }]);
      writeFileSync(scratch.path(`cache/placements/${readdirSync(scratch.path('cache/placements'))[0]}`), 'damaged');
      expect(await weave(0.015)).toEqual(first);
      expect((await weave(0.016)).last).toBe(1);
    } finally {
      vi.unstubAllEnvs();
    }
  });
});

describe('masks by joint', () => {
  const heightsOf = async (mask) => {
    await app.loadScene({ entities: [{ mesh: KNIGHT, resurface: { placement: 'faces', mask } }] });
    const heights = (await at(0)).centers.filter((_, index) => index % 3 === 1);
    return [smallest([...heights]), largest([...heights])];
  };

  test('take descendants or not, and can be turned round', async () => {
    expect((await heightsOf({ joints: 'thigh.L' }))[0]).toBeLessThan(0.05);
    expect((await heightsOf({ joints: 'thigh.L', descendants: false }))[0]).toBeGreaterThan(0.3);
    expect((await heightsOf({ joints: 'neck', invert: true }))[1]).toBeLessThan(1.7);
  });
});

describe.skipIf(!testData)('on public characters, with rings of 1/300 of the diagonal', () => {
  test.each([
    ['CesiumMan.glb', 0, 2, 0.9],
    ['Fox.glb', 'Walk', 0.7083, 0.85],
  ])('%s', async (name, clip, duration, leastWithFour) => {
    const mesh = { src: dataPath(`gltf/${name}`), visible: false };
    await app.loadScene({ entities: [{ name: 'it', mesh }] });
    const { min, max } = boundsOf(app.world.loaded(app.find('it'), Mesh).geometry.positions);
    const chainMail = { ringRadius: new Vector3(...min).distanceTo(new Vector3(...max)) / 300 };
    await app.loadScene({ entities: [{ mesh, chainMail }] });
    const { neighbors, touches } = analyseLinks(await at(0));
    const links = neighbors.flatMap((others, ring) =>
      others.filter((other) => other > ring).map((other) => [ring, other]),
    );

    await app.loadScene({ entities: [{ mesh, chainMail, animator: { clip } }] });
    let held = links;
    for (const step of range(24)) {
      const rings = await at((duration * step) / 24);
      held = held.filter(([a, b]) => areLinked(rings, a, b));
    }
    const figures = {
      four: shareOf(neighbors, ({ length }) => length === 4),
      twoOrMore: shareOf(neighbors, ({ length }) => length >= 2),
      free: shareOf(touches, (touching) => !touching),
      held: held.length / links.length,
    };
    expect(figures.four).toBeGreaterThanOrEqual(leastWithFour);
    expect(figures.twoOrMore).toBeGreaterThanOrEqual(0.98);
    expect(figures.free).toBeGreaterThanOrEqual(0.98);
    expect(figures.held).toBeGreaterThanOrEqual(0.93);
  });
});
