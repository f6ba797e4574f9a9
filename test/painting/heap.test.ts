import { Triangle, Vector3 } from 'three';
import { describe, expect, test, vi } from 'vitest';
import { seededRandom } from '../../engine/toolkit.js';
import { Mesh } from '../../index.js';
import { range, vectorsOf } from '../helpers/meshes.js';
import { contentOf, distanceToStroke, PLANE, usePainting } from './helpers.js';

const { app, seen, load, heaps, entity, geometry, detail, prepare } = usePainting();

const QUADS = { type: 'sphere', segments: 6 };
const TRIANGLES = { type: 'icosphere', subdivisions: 2 };
const ERASE_ALL = { type: 'erase', points: [[0, 0, 0]], radius: 9 };

function randomStroke(random) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const start = new Vector3(random() - 0.5, random() - 0.5, random() - 0.5).normalize();
  const points = range(pick(1, 2, 5, 20)).map(() =>
    start
      .add(new Vector3(random() - 0.5, random() - 0.5, random() - 0.5).multiplyScalar(0.3))
      .normalize()
      .toArray(),
  );
  const type = pick('color', 'color', 'displace', 'displace', 'vector', 'erase');
  return {
    ...{ type, points, radius: 0.1 + random() * (type === 'erase' ? 0.9 : 0.4) },
    ...{ color: [random(), random(), random()], amount: (random() - 0.4) * 0.3, accumulate: pick(true, true, false) },
    resolution: pick('full', 'half', 'quarter'),
    ...(random() < 0.2 && { stamp: { size: [1, 0.5, 2], angle: 360 * random() } }),
  };
}

/** Every block is in exactly one place: free, an element's, or replaced by the stroke that is being drawn. */
function expectSound(all, facets) {
  for (const { blocks, before, pools, tiles } of all.filter(Boolean)) {
    const replaced = before.filter((block, element) => block && String(block) !== String(blocks[element]));
    for (const [pool, { capacity, free }] of pools.entries()) {
      const used = [...blocks, ...replaced].filter((block) => block?.[0] === pool).map(([, index]) => index);
      expect([...used, ...free].sort((a, b) => a - b)).toEqual(range(capacity));
    }
    expect(tiles).toBe(blocks.slice(0, facets).filter(Boolean).length);
  }
}

const usedBlocks = (all) => all.flatMap((heap) => heap?.blocks.filter(Boolean) ?? []).length;

describe.each([
  ['quads', QUADS, 216],
  ['triangles', TRIANGLES, 320],
])('%s', (_, mesh, facets) => {
  test.each([
    ['lasts', undefined, 1],
    ['decays', { after: 0.5, over: 1 }, 2],
  ])(
    'used and free make up the capacity through random strokes, erasures and undoing, where paint %s',
    async (_, decay, seed) => {
      const random = seededRandom(seed);
      const canvas = await load(mesh, { tileSize: 8, decay });
      let most = 0;
      for (let turn = 0; turn < 40; turn++) {
        const { points, ...stroke } = randomStroke(random);
        canvas.begin({ ...stroke, points: points.slice(0, 1) });
        if (turn % 3 === 0) expectSound(await heaps(), facets);
        canvas.extend(...points.slice(1));
        canvas.end();
        if (turn % 13 === 12) canvas.undo();
        await app.step(random() * 0.3);
        const all = await heaps();
        expectSound(all, facets);
        // The CPU's forecast has always left enough room.
        expect(all.map((heap) => heap?.refusals).filter(Boolean)).toEqual([]);
        most = Math.max(most, usedBlocks(all));
      }
      expect(most).toBeGreaterThan(facets / 2);

      // What was painted dab by dab and frame by frame equals what is painted at once.
      const [gradual, strokes, time] = [contentOf(await heaps()), canvas.strokes, app.time];
      await load(mesh, { tileSize: 8, decay, strokes });
      app.seek(time);
      expect(contentOf(await heaps())).toEqual(gradual);

      if (decay) app.seek(time + 1.51);
      else (await load(mesh, { tileSize: 8, strokes })).add(ERASE_ALL);
      const emptied = await heaps();
      expectSound(emptied, facets);
      expect(usedBlocks(emptied)).toBe(0);
    },
  );

  test('a stroke takes the faces that brute force finds, and no others', async () => {
    const random = seededRandom(7);
    for (let turn = 0; turn < 8; turn++) {
      const stroke = { ...randomStroke(random), type: 'color', hardness: 1, resolution: 'full', stamp: undefined };
      await load(mesh, { tileSize: 16, strokes: [stroke] });
      const [{ blocks }] = await heaps();
      const { triangles } = app.world.loaded(entity(), Mesh);
      const points = vectorsOf(geometry().positions);
      const corners = stroke.points.map((point) => new Vector3(...point));
      const probes = corners.flatMap((end, index) =>
        range(9).map((step) => corners[Math.max(index - 1, 0)].clone().lerp(end, step / 8)),
      );
      const gaps = range(facets).map(() => Infinity);
      for (let at = 0; at < triangles.length; at += 3) {
        const triangle = new Triangle(
          ...range(3).map((turn) => points[geometry().cornerVertices[triangles[at + turn]]]),
        );
        const face = geometry().edgeFaces[triangles[at]];
        for (const probe of probes)
          gaps[face] = Math.min(
            gaps[face],
            distanceToStroke(triangle.closestPointToPoint(probe, new Vector3()), stroke),
          );
      }
      // A face is touched if a sample is, and a triangle's own samples start a texel within it.
      const texel = 0.35 / 16;
      expect(range(facets).filter((face) => gaps[face] < stroke.radius - 2 * texel && !blocks[face])).toEqual([]);
      expect(range(facets).filter((face) => gaps[face] > stroke.radius + 1e-3 && blocks[face])).toEqual([]);
      expect(blocks.filter(Boolean).length).toBeGreaterThan(0);
    }
  });
});

test('a stroke finds a face where it has been displaced to', async () => {
  const hill = { type: 'displace', points: [[0.125, 0, 0.125]], radius: 0.12, amount: 1.5 };
  const canvas = await load(PLANE, { tileSize: 8, strokes: [hill] });
  canvas.add({ points: [[0.125, 1.7, 0.125]], radius: 0.1 });
  expect((await heaps())[0]?.tiles ?? 0).toBe(0);
  canvas.add({ points: [[0.125, 1.5, 0.125]], radius: 0.1 });
  expect((await heaps())[0].tiles).toBe(1);
});

test('tiles take the finest resolution that a stroke has asked for', async () => {
  const dab = (resolution, radius) => ({
    type: 'displace',
    points: [[0.125, 0, 0.125]],
    radius,
    resolution,
    amount: 0.001,
  });
  await load(PLANE, { tileSize: 16, strokes: [dab('half', 0.3), dab('full', 0.1), dab('quarter', 0.55)] });
  const { blocks, pools } = (await heaps())[1];
  expect(range(3).map((pool) => blocks.filter((block) => block?.[0] === pool).length)).toEqual([1, 8, 16]);
  expect(pools.slice(0, 3).map(({ blockWords }) => blockWords - 2)).toEqual([17 * 17, 9 * 9, 5 * 5]);
});

test('the heap grows, and at its limit warns and keeps all work', async () => {
  const dab = (x, z, color = '#ff0000') => ({ points: [[x, 0, z]], radius: 0.1, color });
  const tileBytes = 4 * (2 + 9 * 9 + 5 * 5 + 3 * 3 + 2 * 2);
  const canvas = await load(PLANE, { tileSize: 8, maxMemory: (20.5 * tileBytes) / 2 ** 20 });
  const spots = range(20).map((index) => [-0.875 + 0.25 * (index % 8), -0.875 + 0.25 * Math.floor(index / 8)]);
  canvas.add(dab(...spots[0]));
  const first = (await heaps())[0].pools[0].capacity;
  for (const spot of spots.slice(1)) canvas.add(dab(...spot));
  const full = await heaps();
  expect([full[0].tiles, seen.warnings]).toEqual([20, []]);
  expect(full[0].pools[0].capacity).toBeGreaterThan(first);

  canvas.add(dab(0.875, 0.875));
  expect(contentOf(await heaps())).toEqual(contentOf(full));
  expect(seen.warnings).toEqual([
    expect.stringMatching(/paint on "thing" has reached its limit.*at 20 tiles.*maxMemory/),
  ]);

  // Tiles that are there can still be painted and erased, and that makes room.
  canvas.add(dab(...spots[0], '#0000ff'));
  expect(contentOf(await heaps())).not.toEqual(contentOf(full));
  canvas.add({ ...dab(...spots[1]), type: 'erase', radius: 0.12 });
  expect((await heaps())[0].tiles).toBe(19);
  canvas.add(dab(0.875, 0.875));
  const after = await heaps();
  expectSound(after, 64);
  expect([after[0].tiles, after[0].blocks.at(-1) ?? after[0].blocks[56], seen.warnings.length]).toEqual([
    20,
    expect.anything(),
    1,
  ]);
});

test('a dab reads nothing back, and costs the same however much came before', async () => {
  const canvas = await load({ ...PLANE, segments: 32 }, { tileSize: 8 });
  canvas.add({ points: [[0, 0, 0]], radius: 3 });
  canvas.add({ points: [[0, 0, 0]], radius: 3, strength: 0.5 });
  canvas.begin({ points: [[-0.9, 0, 0]], radius: 0.05, color: '#00ff00' });
  await prepare();
  const { gpu } = seen.context;
  const [reads, dabs] = [vi.spyOn(gpu, 'readBuffer'), vi.spyOn(detail().stages, 'dab')];
  const uploads = [];
  for (const step of range(30)) {
    const before = gpu.usage.uploadedBytes;
    canvas.extend([-0.84 + 0.06 * step, 0, 0]);
    await prepare();
    uploads.push(gpu.usage.uploadedBytes - before);
  }
  canvas.add({ points: [[0, 0, 0.5]], radius: 0.05 });
  await prepare();
  expect([reads.mock.calls.length, dabs.mock.calls.length]).toEqual([0, 31]);
  expect(Math.max(...uploads.slice(20))).toBeLessThanOrEqual(1.5 * Math.max(...uploads.slice(0, 10)));
  await app.step(1);
  await prepare();
  expect(dabs.mock.calls.length).toBe(31);
  reads.mockRestore();
});
