import { type Entity, Mesh } from '../../../engine/index.js';
import {
  type Bounds,
  builtInShader,
  type ExportedMesh,
  type Frame,
  GBUFFER_FORMATS,
  type GeometryPass,
  type GpuBuffer,
  GrowingBuffer,
  type MeshAsset,
  type PackedArrays,
  PipelineSet,
  packArrays,
  packMaterial,
  type RenderContext,
  ResourceCache,
  SHADOW_FORMATS,
  type StructValue,
} from '../../../engine/toolkit.js';
import { pixelErrorOf } from '../common-fields.js';
import { splitIntoDraws } from '../drawing/draws.js';
import { checkExportSize } from '../drawing/export.js';
import { grownOutline } from '../drawing/outline.js';
import { chooseTuning, type Tuning } from '../drawing/tuning.js';
import { COMPUTE_GROUP_SIZE, MAX_GROUPS_PER_TASK, RUN_FLAGS } from '../layout.js';
import { exportPebbles, vertexStarts } from './export.js';
import {
  NOISES,
  PEBBLE_TILES,
  PEBBLES_PER_TASK,
  PebbleDrawPush,
  PebblePlacePush,
  PebbleRecord,
  PebbleRunRecord,
  type PebbleStyleRecord,
  PROFILE_SPANS,
} from './layout.js';
import { type Paving, Pebbles } from './pebbles.js';
import type { PebbleSites } from './sites.js';

/** `version` is that of the pose that the buffer holds. */
type PlacedPebbles = GpuBuffer & { version: number | undefined };

interface Run {
  entity: Entity;
  /** The address of the posed mesh, if there is one. */
  posed?: bigint;
  paving: Paving;
  style: StructValue<typeof PebbleStyleRecord>;
  sites: bigint;
  pebbles: PlacedPebbles;
}

/** The mesh workgroups that the pebble with the most corners takes. */
function mostTiles({ sites, settings: { level } }: Paving): number {
  const [width, height] = PEBBLE_TILES[Math.min(level, PEBBLE_TILES.length - 1)];
  const columns = sites.columnCounts.reduce((most, count) => Math.max(most, count));
  return (Math.ceil((columns << level) / width) * (PROFILE_SPANS << level)) / height;
}

/** Draws the `pebbles` of every entity in one batch. */
export class PebblePass implements GeometryPass {
  readonly name = 'pebbles';
  readonly castsShadows = true;
  private readonly pipelines: PipelineSet;
  private readonly records: GrowingBuffer;
  private readonly tuning: Tuning;
  private readonly sites = new ResourceCache<PebbleSites, PackedArrays<'sites' | 'columns'>>();
  private readonly placed = new ResourceCache<Paving, PlacedPebbles>();
  private runs: Run[] = [];
  /** For the tuned pipeline, and for `paper`. */
  private taskTotals = [0, 0];
  private noises = 0;
  private version = -1;

  constructor(private readonly context: RenderContext) {
    this.pipelines = new PipelineSet(context.gpu);
    this.records = new GrowingBuffer(context.gpu);
    this.tuning = chooseTuning(context.gpu.info);
  }

  prepare(): void {
    const { world, poseOf } = this.context;
    const hasOtherPoses = this.runs.some(({ entity, posed }) => posed !== poseOf(entity)?.halfEdges);
    if (world.version(Pebbles) !== this.version || hasOtherPoses) this.rebuild();
    for (const run of this.runs) {
      const version = poseOf(run.entity)?.version;
      if (version !== run.pebbles.version) this.place(run);
      run.pebbles.version = version;
    }
  }

  private rebuild(): void {
    const { world } = this.context;
    this.runs = world.query(Pebbles, Mesh).flatMap((entity) => {
      const paving = world.loaded(entity, Pebbles);
      return paving?.sites.count ? [this.createRun(entity, world.loaded(entity, Mesh) as MeshAsset, paving)] : [];
    });
    this.noises = this.runs.reduce((bits, { style }) => bits | style.noise, 0);
    this.taskTotals = [0, 0];
    this.records.write(PebbleRunRecord.packAll(this.runs.map((run) => this.append(run))));
    this.sites.sweep();
    this.placed.sweep();
    this.version = world.version(Pebbles);
  }

  draw({ commands, address, pipeline: name, isDiagnostic, isShadow }: Frame): void {
    if (this.runs.length === 0) return;
    const isPaper = +(name === 'paper');
    const { output, taskLanes, meshLanes, rejectTriangles } = this.tuning;
    const variant = isDiagnostic ? 'DIAGNOSTIC' : undefined;
    const pipeline = this.pipelines.get(`${name} ${variant} ${isShadow} ${this.noises}`, () => ({
      shaders: {
        task: builtInShader('resurfacing/pebbles/cull.task'),
        mesh: builtInShader(`resurfacing/pebbles/${isPaper ? 'direct' : output}.mesh`, variant),
        ...(!isShadow && { fragment: builtInShader('resurfacing/grids/surface.frag', variant) }),
      },
      constants: isPaper ? [this.noises, 1, 32, 0] : [this.noises, taskLanes, meshLanes, +rejectTriangles],
      ...(isShadow ? SHADOW_FORMATS : GBUFFER_FORMATS),
    }));
    for (const draw of splitIntoDraws(this.taskTotals[isPaper])) {
      const push = { frame: address, runs: this.records.address, runCount: this.runs.length, isPaper, ...draw };
      commands.drawMeshTasks(pipeline, PebbleDrawPush.pack(push), draw.taskCount);
    }
  }

  *bounds(): Iterable<[Entity, Bounds]> {
    for (const { entity, paving, style } of this.runs) {
      const { extrusion, variation } = paving.settings;
      yield* grownOutline(
        this.context,
        entity,
        (extrusion * (1 + variation) ** 2 + style.amplitude) * paving.sites.largestSize,
      );
    }
  }

  fullSize(): { vertices: number; triangles: number } {
    const size = { vertices: 0, triangles: 0 };
    for (const { paving } of this.runs) {
      const { sites, settings } = paving;
      const columns = sites.columnCounts.reduce((sum, count) => sum + count, 0) * 2 ** settings.level;
      const rows = PROFILE_SPANS << settings.level;
      size.vertices += (columns + sites.count) * (rows + 1);
      // The last row meets in a point, so its quads are single triangles.
      size.triangles += columns * (2 * rows - 1);
    }
    return size;
  }

  /** Every pebble has a shape of its own, so an instanced export holds them as triangles too. */
  async *export(): AsyncIterable<[Entity, ExportedMesh]> {
    checkExportSize(
      this.runs.reduce((sum, { paving }) => sum + (vertexStarts(paving).at(-1) ?? 0), 0),
      "lower the pebbles' level",
    );
    for (const run of this.runs) yield [run.entity, await exportPebbles(this.context.gpu, this.pipelines, run)];
  }

  private createRun(entity: Entity, mesh: MeshAsset, paving: Paving): Run {
    const { gpu } = this.context;
    const { sites, settings } = paving;
    const { roundness, gap, noise } = settings;
    const { addresses } = this.sites.get(sites, () =>
      packArrays(gpu, { sites: sites.records, columns: sites.columns }),
    );
    const { amplitude = 0, frequency = 0 } = noise || {};
    const type = !noise ? 0 : noise.type === 'perlin' ? NOISES.NOISE_PERLIN : NOISES.NOISE_GABOR;
    const posed = this.context.poseOf(entity)?.halfEdges;
    const style = {
      mesh: posed ?? this.context.halfEdgesOf(mesh),
      columns: addresses.columns,
      roundness,
      gap,
      noise: type,
      amplitude,
      frequency,
    };
    const pebbles = this.placed.get(paving, () => ({
      ...gpu.createBuffer(sites.count * PebbleRecord.size),
      version: -1,
    }));
    return { entity, posed, paving, style, sites: addresses.sites, pebbles };
  }

  private place({ paving, style, sites, pebbles }: Run): void {
    const { seed, extrusion, variation, jitter } = paving.settings;
    const { count } = paving.sites;
    const tint = { color: paving.finish.color, colorJitter: jitter.color, hueJitter: jitter.hue };
    const push = PebblePlacePush.pack({
      style,
      sites,
      pebbles: pebbles.address,
      count,
      seed,
      extrusion,
      variation,
      ...tint,
    });
    const pipeline = this.pipelines.get('place', () => ({
      shaders: { compute: builtInShader('resurfacing/pebbles/place.comp') },
    }));
    this.context.gpu.commands.dispatch(pipeline, push, Math.ceil(count / COMPUTE_GROUP_SIZE));
  }

  /** Adds a run to the totals, and returns its record. */
  private append({ entity, paving, style, pebbles }: Run): StructValue<typeof PebbleRunRecord> {
    const { settings, sites, finish, firstId } = paving;
    const tiles = mostTiles(paving);
    const pebblesPerTask = Math.min(Math.max(Math.floor(MAX_GROUPS_PER_TASK / tiles), 1), PEBBLES_PER_TASK);
    const tasksPerPebble = Math.ceil(tiles / MAX_GROUPS_PER_TASK);
    const firstTask = this.taskTotals;
    this.taskTotals = [pebblesPerTask, 1].map(
      (perTask, index) => firstTask[index] + Math.ceil(sites.count / perTask) * tasksPerPebble,
    );
    return {
      ...{ style, entity, firstId, firstTask, pebblesPerTask, tasksPerPebble },
      pebbles: pebbles.address,
      pebbleCount: sites.count,
      finish: packMaterial(finish).slice(1),
      level: settings.level,
      flags: settings.cull ? RUN_FLAGS.RUN_CULLS : 0,
      pixelError: pixelErrorOf(settings.lod),
    };
  }
}
