import type { Entity } from '../../../engine/index.js';
import { type MeshAsset, type Pose, packMaterial } from '../../../engine/toolkit.js';
import { pixelErrorOf } from '../common-fields.js';
import type { CullRun } from '../culling/visible-list.js';
import type { Growth } from '../growth.js';
import { RUN_FLAGS, RunRecord } from '../layout.js';
import type { PlacedElements } from './placer.js';
import type { Shape } from './shapes.js';
import type { SurfaceSet } from './surface-set.js';

/** The elements of one entity that have one shape and one finish. */
export interface ElementRun {
  entity: Entity;
  mesh: MeshAsset;
  pose?: Pose;
  growth: Growth;
  shape: Shape;
  /** Those of the whole batch. */
  surfaces: SurfaceSet;
  elements: PlacedElements;
  /** The address of its shape's table of views, or 0. */
  standIns: bigint;
}

function flagsOf({ layer: { cull, normalThreshold } }: Growth): number {
  return cull ? RUN_FLAGS.RUN_CULLS | (normalThreshold === undefined ? 0 : RUN_FLAGS.RUN_CULLS_BY_NORMAL) : 0;
}

export function packRuns(runs: readonly ElementRun[]): DataView {
  let total = 0;
  return RunRecord.packAll(
    runs.map(({ entity, growth, shape, elements, standIns }) => {
      const { layer, sites, finish } = growth;
      const pixelError = pixelErrorOf(layer.lod);
      total += sites.count;
      return {
        entity,
        pixelError,
        standIns,
        elements: elements.items,
        placing: elements.placing,
        firstElement: total - sites.count,
        elementCount: sites.count,
        shape: shape.address,
        spread: shape.spread,
        finish: packMaterial(finish).slice(1),
        flags: flagsOf(growth),
        levelCount: pixelError > 0 ? shape.ladder.length : 1,
        normalThreshold: layer.normalThreshold ?? 1,
      };
    }),
  );
}

export function cullRunOf({ entity, growth, shape, elements }: ElementRun): CullRun {
  const { clusters, order, itemCount, painted } = elements;
  return {
    entity,
    clusters,
    order,
    itemCount,
    absent: painted?.reader.absent ?? 0n,
    flags: flagsOf(growth),
    reach: Math.hypot(...shape.center) + shape.radius,
    itemsPerTask: shape.itemsPerTask,
    tasksPerItem: 1,
  };
}
