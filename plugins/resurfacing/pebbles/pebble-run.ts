import type { Entity } from '../../../engine/index.js';
import { type GpuBuffer, type Pose, packMaterial, type StructValue } from '../../../engine/toolkit.js';
import { pixelErrorOf } from '../common-fields.js';
import type { Clustered } from '../culling/culler.js';
import type { CullRun } from '../culling/visible-list.js';
import { MAX_GROUPS_PER_TASK, RUN_FLAGS } from '../layout.js';
import type { PaintedPaving } from '../painted/painted-paving.js';
import { itemsPerTaskOf } from '../shapes/tiling.js';
import { spreadOf } from '../stand-ins/layout.js';
import { PEBBLE_TILES, PEBBLES_PER_TASK, PebbleRunRecord, type PebbleStyleRecord, PROFILE_SPANS } from './layout.js';
import type { Paving } from './pebbles.js';

/** `version` is that of the pose that the buffer holds. */
export type PlacedPebbles = GpuBuffer & Clustered & { version: number };

/** The pebbles of one entity. */
export interface PebbleRun {
  entity: Entity;
  pose?: Pose;
  paving: Paving;
  style: StructValue<typeof PebbleStyleRecord>;
  sites: bigint;
  pebbles: PlacedPebbles;
  /** Only on an entity with paint. It has the mesh and the sites above. */
  painted?: PaintedPaving;
  /** As in its record. */
  standIns: bigint;
  standInCorners: number;
}

/** The mesh workgroups that the pebble with the most corners takes. */
function mostTiles({ sites }: Paving, level: number): number {
  const [width, height] = PEBBLE_TILES[Math.min(level, PEBBLE_TILES.length - 1)];
  return (Math.ceil((sites.mostColumns << level) / width) * (PROFILE_SPANS << level)) / height;
}

const tasksPerPebble = (paving: Paving): number =>
  Math.ceil(mostTiles(paving, paving.settings.level) / MAX_GROUPS_PER_TASK);
const flagsOf = ({ settings }: Paving): number => (settings.cull ? RUN_FLAGS.RUN_CULLS : 0);

export const paperTasksOf = ({ paving }: PebbleRun): number => paving.sites.count * tasksPerPebble(paving);

export function packRuns(runs: readonly PebbleRun[]): DataView {
  let tasks = 0;
  return PebbleRunRecord.packAll(
    runs.map((run) => {
      const { entity, paving, style, pebbles, standIns, standInCorners } = run;
      const { settings, sites, finish, firstId } = paving;
      const firstTask = tasks;
      tasks += paperTasksOf(run);
      return {
        ...{ style, entity, firstId, firstTask, standIns, standInCorners },
        pebbles: pebbles.address,
        pebbleCount: sites.count,
        tasksPerPebble: tasksPerPebble(paving),
        finish: packMaterial(finish).slice(1),
        spread: spreadOf([1, settings.extrusion, 1]),
        level: settings.level,
        flags: flagsOf(paving),
        pixelError: pixelErrorOf(settings.lod),
      };
    }),
  );
}

export function cullRunOf({ entity, paving, painted, pebbles: { clusters, order, itemCount } }: PebbleRun): CullRun {
  const levels = Array.from({ length: paving.settings.level + 1 }, (_, level) => ({
    tileCount: mostTiles(paving, level),
    elementsPerGroup: 1,
  }));
  return {
    ...{ entity, clusters, order, itemCount },
    absent: painted?.reader.absent ?? 0n,
    flags: flagsOf(paving),
    // A pebble's size, to its cluster, is the radius of its sphere.
    reach: 1,
    itemsPerTask: itemsPerTaskOf(levels, PEBBLES_PER_TASK),
    tasksPerItem: tasksPerPebble(paving),
  };
}
