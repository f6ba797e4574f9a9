import { pixelErrorOf } from '../common-fields.js';
import { clusterOrder } from '../culling/cluster-order.js';
import { sitePositions } from '../culling/site-clusters.js';
import type { Sections } from '../culling/visible-list.js';
import type { ElementRun } from '../drawing/element-run.js';
import type { Shape } from '../drawing/shapes.js';
import type { SurfaceSet } from '../drawing/surface-set.js';
import { PROFILE_SPANS } from '../pebbles/layout.js';
import type { PebbleRun } from '../pebbles/pebble-run.js';
import type { Span } from './span-indices.js';

/** What a pipeline that evaluates surfaces is specialised for. */
export type Surfaces = Pick<SurfaceSet, 'types' | 'programs' | 'key'>;

/** A run as these pipelines see it: items that are each a row of spans. An element is one span, and a pebble several. */
export interface Items extends Sections {
  count: number;
  /** The span at each level in use. */
  levels: Span[];
  /** 1 or -1 where the items usually show only one side, as a shape's; otherwise 0. */
  outside: number;
  /** Only elements have one. */
  shape?: Shape;
  /** Only pebbles have these: each one's number of spans. */
  spanCounts?: Uint32Array;
  /** Runs with the same placed items and the same shape have the same triangles. */
  placed: object;
  /** The order in which culling lists them. */
  order(): Uint32Array;
  poseVersion(): number;
}

/** All that differs between elements and pebbles, outside the shaders. */
export interface Kind<Run> {
  name: 'elements' | 'pebbles';
  surfacesOf(runs: readonly Run[]): Surfaces;
  itemsOf(runs: readonly (Run & Sections)[]): Items[];
}

export const ELEMENTS: Kind<ElementRun> = {
  name: 'elements',
  surfacesOf: (runs) => runs[0].surfaces,
  itemsOf: (runs) =>
    runs.map(({ firstSection, endSection, mesh, growth: { sites, layer }, shape, elements }) => ({
      ...{ firstSection, endSection, shape },
      count: sites.count,
      levels: shape.ladder
        .slice(0, pixelErrorOf(layer.lod) > 0 ? undefined : 1)
        .map(({ resolution: [columns, rows] }) => ({ columns, rows, isPointed: false })),
      outside: shape.outside,
      placed: elements,
      order: () => clusterOrder(sitePositions(mesh.geometry, sites)),
      poseVersion: () => elements.boundVersion,
    })),
};

export const PEBBLES: Kind<PebbleRun> = {
  name: 'pebbles',
  surfacesOf(runs) {
    const types = runs.reduce((bits, { style }) => bits | style.noise, 0);
    return { types, programs: [], key: String(types) };
  },
  itemsOf(runs) {
    const isPointed = runs.every(({ paving }) => paving.sites.pointedSpans.size === 0);
    return runs.map(({ firstSection, endSection, paving: { sites, settings }, pebbles }) => ({
      ...{ firstSection, endSection },
      count: sites.count,
      levels: Array.from({ length: settings.level + 1 }, (_, level) => ({
        columns: 1 << level,
        rows: PROFILE_SPANS << level,
        isPointed,
      })),
      outside: 1,
      spanCounts: sites.columnCounts,
      placed: pebbles,
      order: () => clusterOrder(sites.centers),
      poseVersion: () => pebbles.version,
    }));
  },
};

/** Joins neighbouring runs that can share their draws: all pebbles, and elements of one shape. */
export function groupsOf(runs: readonly Items[]): Pick<Items, keyof Sections | 'levels' | 'outside' | 'shape'>[] {
  const groups: Items[] = [];
  for (const run of runs) {
    const last = groups.at(-1);
    if (!last || last.shape !== run.shape) groups.push({ ...run });
    else {
      last.endSection = run.endSection;
      if (run.levels.length > last.levels.length) last.levels = run.levels;
    }
  }
  return groups;
}
