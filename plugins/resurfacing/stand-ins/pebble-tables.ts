import {
  builtInShader,
  type Gpu,
  type GpuBuffer,
  HalfEdgeRecord,
  PipelineSet,
  packArrays,
  ResourceCache,
  type StructValue,
} from '../../../engine/toolkit.js';
import { pixelErrorOf } from '../common-fields.js';
import { COMPUTE_GROUP_SIZE } from '../layout.js';
import { MOST_MODEL_CORNERS, PebbleModelPush, PROFILE_SPANS } from '../pebbles/layout.js';
import type { PebbleRun } from '../pebbles/pebble-run.js';
import { LEAST_ITEMS, ModelPointRecord, VIEW_COUNT } from './layout.js';
import type { Model, StandIns } from './stand-ins.js';

/** Finer than this, a model's triangles are smaller than a texel. */
const FINEST_MODEL_LEVEL = 2;

type Look = Pick<PebbleRun, 'paving' | 'style'>;

function keyOf({ paving: { settings } }: Look): string {
  const { level, extrusion, roundness, gap, noise } = settings;
  return JSON.stringify([Math.min(level, FINEST_MODEL_LEVEL), extrusion, roundness, gap, noise]);
}

/** Of area 1, counter-clockwise about +Y from +X. */
function regularPolygon(corners: number): Float32Array {
  const step = (2 * Math.PI) / corners;
  const radius = Math.sqrt(2 / (corners * Math.sin(step)));
  const points = Array.from({ length: corners }, (_, corner) => [Math.cos(corner * step), 0, -Math.sin(corner * step)]);
  return Float32Array.from(points.flat(), (value) => value * radius);
}

/** Each pebble has a shape of its own. Its stand-in is that of a regular polygon with as many corners, stretched to fit. */
export class PebbleTables {
  private readonly tables = new ResourceCache<string, GpuBuffer>();
  private readonly pipelines: PipelineSet;

  constructor(
    private readonly gpu: Gpu,
    private readonly standIns?: StandIns,
  ) {
    this.pipelines = new PipelineSet(gpu);
  }

  /** Each run's tables, and a bit for each number of corners that has one. It frees all other tables. */
  assign(runs: readonly Look[]): Pick<PebbleRun, 'standIns' | 'standInCorners'>[] {
    const { standIns } = this;
    const keys = runs.map((run) => (pixelErrorOf(run.paving.settings.lod) > 0 ? keyOf(run) : ''));
    const counts = new Map(keys.map((key) => [key, new Uint32Array(MOST_MODEL_CORNERS + 1)]));
    for (const [index, { paving }] of runs.entries()) {
      const byCorners = counts.get(keys[index]) as Uint32Array;
      for (const columns of paving.sites.columnCounts) byCorners[Math.min(columns >> 1, MOST_MODEL_CORNERS)]++;
    }
    const assigned = runs.map((run, index) => {
      const byCorners = counts.get(keys[index]) as Uint32Array;
      const corners = [...byCorners.keys()].filter((count) => byCorners[count] >= LEAST_ITEMS);
      if (!standIns || !keys[index] || corners.length === 0) return { standIns: 0n, standInCorners: 0 };
      const { address } = this.tables.get(`${keys[index]} ${corners}`, () =>
        standIns.bake(corners.map((count) => this.model(run, count))),
      );
      return { standIns: address, standInCorners: corners.reduce((bits, count) => bits | (1 << count), 0) };
    });
    this.tables.sweep();
    return assigned;
  }

  /** Its buffers last until the commands that are being recorded have run. */
  private model({ paving: { settings }, style }: Look, corners: number): Model {
    const { gpu } = this;
    const level = Math.min(settings.level, FINEST_MODEL_LEVEL);
    const resolution = [(2 * corners) << level, PROFILE_SPANS << level];
    const pointsPerView = (resolution[0] + 1) * (resolution[1] + 1);
    const face = packArrays(gpu, {
      positions: regularPolygon(corners),
      cornerVertices: new Uint32Array(corners).map((_, corner) => corner),
    });
    const unused = Object.fromEntries(Object.keys(HalfEdgeRecord.fields).map((name) => [name, 0n]));
    const mesh = gpu.createBuffer(
      HalfEdgeRecord.pack({ ...unused, ...face.addresses } as StructValue<typeof HalfEdgeRecord>),
    );
    const points = gpu.createBuffer(VIEW_COUNT * pointsPerView * ModelPointRecord.size);
    const pipeline = this.pipelines.get('model', () => ({
      shaders: { compute: builtInShader('resurfacing/pebbles/model.comp') },
    }));
    const push = { style: { ...style, mesh: mesh.address }, points: points.address, extrusion: settings.extrusion };
    const groups = Math.ceil((VIEW_COUNT * pointsPerView) / COMPUTE_GROUP_SIZE);
    gpu.commands.dispatch(pipeline, PebbleModelPush.pack({ ...push, corners, level }), groups);
    for (const resource of [face, mesh, points]) resource.dispose();
    return { points: points.address, resolution, pointsPerView };
  }
}
