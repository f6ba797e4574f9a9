import { Line3, Vector3 } from 'three';
import { canvasOf, definePlugin, Mesh } from '../../index.js';
import { COUNTS, POOLS } from '../../plugins/painting/layout.js';
import { useApp } from '../helpers/gpu.js';

/** An app, and ways into what it keeps for the entity named "thing". */
export function usePainting(options = {}) {
  const seen = { warnings: [] };
  const spy = (context) => {
    seen.context = context;
    return { draw() {} };
  };
  const plugins = [definePlugin({ name: 'spy', passes: { post: [spy] } })];
  const app = useApp({ plugins, onWarning: (text) => seen.warnings.push(text), ...options });
  const entity = () => app.find('thing');
  const prepare = () => app.useGraphics(({ gpu, renderer }) => renderer.prepare().then(() => gpu.submit()), true);
  const wordsOf = async (buffer) => new Uint32Array(buffer ? await seen.context.gpu.readBuffer(buffer) : []);
  return {
    app,
    seen,
    entity,
    prepare,
    canvas: () => canvasOf(app.world, entity()),
    geometry: () => app.world.loaded(entity(), Mesh).geometry,
    detail: () => seen.context.detailOf(entity()),
    async load(mesh, paint, ...others) {
      seen.warnings.length = 0;
      await app.loadScene({
        entities: [{ name: 'thing', mesh: mesh.type ? { primitive: mesh } : mesh, paint }, ...others],
      });
      return canvasOf(app.world, entity());
    },
    /** By layer: the owners' blocks as `[pool, index]`, and each pool's capacity, free list and content. */
    async heaps() {
      await prepare();
      const { surface } = seen.context.detailOf(entity());
      const all = [];
      for (const [layer, heap] of surface.heaps.entries()) {
        if (!heap) continue;
        const [tables, counts] = [await wordsOf(heap.tables), await wordsOf(heap.counts)];
        const named = (names) =>
          Array.from(names, (name) => (name ? [name >>> 29, (name & 0x1fffffff) - 1] : undefined));
        const pools = [];
        for (let pool = 0; pool < POOLS.POOL_COUNT; pool++) {
          const { capacity, blockWords, free, words } = heap.pools[pool];
          pools.push({
            capacity,
            blockWords,
            free: [...(await wordsOf(free)).subarray(0, counts[pool])],
            words: await wordsOf(words),
          });
        }
        const [blocks, before] = [
          named(tables.subarray(0, surface.elements)),
          named(tables.subarray(surface.elements)),
        ];
        all[layer] = {
          blocks,
          before,
          pools,
          tiles: counts[COUNTS.COUNT_TILES],
          refusals: counts[COUNTS.COUNT_REFUSED],
        };
      }
      return all;
    },
  };
}

/** What each element holds, wherever in the heap that is. */
export const contentOf = (heaps) =>
  [0, 1, 2, 3].map((layer) =>
    (heaps[layer]?.blocks ?? []).flatMap((block, element) => {
      if (!block) return [];
      const { words, blockWords } = heaps[layer].pools[block[0]];
      return `${element} ${block[0]} ${words.subarray(block[1] * blockWords, (block[1] + 1) * blockWords)}`;
    }),
  );

export function distanceToStroke(point, { points }) {
  const corners = points.map((each) => new Vector3(...each));
  const distances = corners.map((end, index) =>
    index === 0 || end.equals(corners[index - 1])
      ? point.distanceTo(end)
      : new Line3(corners[index - 1], end).closestPointToPoint(point, true, new Vector3()).distanceTo(point),
  );
  return Math.min(...distances);
}

/** The manual's falloff. */
export function weightAt(point, stroke, hardness = 0) {
  const t = Math.min(Math.max((1 - distanceToStroke(point, stroke) / stroke.radius) / (1 - hardness), 0), 1);
  return t * t * (3 - 2 * t);
}

export const PLANE = { type: 'plane', size: 2, segments: 8 };
