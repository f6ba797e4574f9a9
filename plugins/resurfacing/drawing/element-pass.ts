import { type Component, type Entity, Mesh, type z } from '../../../engine/index.js';
import {
  type Bounds,
  type ExportedMesh,
  type Frame,
  type FrameStyle,
  type GeometryPass,
  GrowingBuffer,
  type MeshAsset,
  type Pipeline,
  packMaterial,
  type RenderContext,
  type StructValue,
} from '../../../engine/toolkit.js';
import { pixelErrorOf } from '../common-fields.js';
import type { Growth } from '../growth.js';
import { DrawPush, ELEMENTS_PER_TASK, MAX_GROUPS_PER_TASK, RUN_FLAGS, RunRecord } from '../layout.js';
import { Sampler } from '../shapes/sampler.js';
import { splitIntoDraws } from './draws.js';
import { checkExportSize, exportElements, vertexCountOf } from './export.js';
import { grownOutline } from './outline.js';
import { ElementPipelines } from './pipelines.js';
import { type PlacedElements, Placer } from './placer.js';
import { type Shape, Shapes } from './shapes.js';

interface Run {
  entity: Entity;
  mesh: MeshAsset;
  growth: Growth;
  shape: Shape;
  elements: PlacedElements;
  isPosed: boolean;
}

/** Draws what one component grows on every entity in one batch. */
export class ElementPass implements GeometryPass {
  readonly name: string;
  readonly castsShadows = true;
  private readonly sampler: Sampler;
  private readonly shapes: Shapes;
  private readonly placer: Placer;
  private readonly pipelines: ElementPipelines;
  private readonly records: GrowingBuffer;
  private runs: Run[] = [];
  private totals = { tasks: 0, elements: 0 };
  private pipelineFor?: (isShadow?: boolean) => Pipeline;
  private version = -1;

  constructor(
    private readonly context: RenderContext,
    private readonly component: Component<string, z.ZodType, Growth[]>,
  ) {
    this.name = component.name;
    const { gpu } = context;
    this.sampler = new Sampler(gpu);
    this.shapes = new Shapes(gpu, this.sampler);
    this.placer = new Placer(context);
    this.pipelines = new ElementPipelines(gpu);
    this.records = new GrowingBuffer(gpu);
  }

  async prepare(style?: FrameStyle): Promise<void> {
    const { world, poseOf } = this.context;
    const version = world.version(this.component);
    const hasOtherPoses = this.runs.some(({ entity, isPosed }) => isPosed !== (poseOf(entity) !== undefined));
    if (version !== this.version || hasOtherPoses) await this.rebuild();
    this.version = version;
    for (const { entity, elements } of this.runs) elements.follow(poseOf(entity));
    this.pipelineFor = style && this.runs.length > 0 ? await this.pipelines.get(style) : undefined;
  }

  draw({ commands, address, pipeline, isShadow }: Frame): void {
    const tasks = pipeline === 'paper' ? this.totals.elements : this.totals.tasks;
    if (!this.pipelineFor) return;
    for (const { firstTask, taskCount } of splitIntoDraws(tasks)) {
      const push = DrawPush.pack({
        frame: address,
        runs: this.records.address,
        runCount: this.runs.length,
        firstTask,
        taskCount,
      });
      commands.drawMeshTasks(this.pipelineFor(isShadow), push, taskCount);
    }
  }

  *bounds(): Iterable<[Entity, Bounds]> {
    for (const { entity, growth, shape } of this.runs) {
      const { sites, scale, layer } = growth;
      const reach =
        (Math.hypot(...shape.center) + shape.radius + Math.abs(layer.offset)) * scale * (1 + layer.jitter.size);
      yield* grownOutline(this.context, entity, reach * sites.largestSize);
    }
  }

  fullSize(): { vertices: number; triangles: number } {
    const size = { vertices: 0, triangles: 0 };
    for (const { growth } of this.runs) {
      size.vertices += vertexCountOf(growth);
      size.triangles += growth.sites.count * 2 * growth.resolution[0] * growth.resolution[1];
    }
    return size;
  }

  async *export({ instanced }: { instanced: boolean }): AsyncIterable<[Entity, ExportedMesh]> {
    const vertices = this.runs.reduce((sum, { growth }) => sum + vertexCountOf(growth), 0);
    if (!instanced) checkExportSize(vertices, 'lower the resolution, or export with --instanced');
    for (const { entity, growth, elements } of this.runs) {
      yield [entity, await exportElements(this.context.gpu, this.sampler, growth, elements.buffer, instanced)];
    }
  }

  private async rebuild(): Promise<void> {
    const { world } = this.context;
    const wanted = world.query(this.component, Mesh).flatMap((entity) => {
      const mesh = world.loaded(entity, Mesh) as MeshAsset;
      return (world.loaded(entity, this.component) ?? []).map((growth) => ({ entity, mesh, growth }));
    });
    this.pipelines.setForms(wanted.map(({ growth }) => growth.form));
    this.runs = [];
    for (const run of wanted) {
      const { form, resolution } = run.growth;
      const shape = await this.shapes.get(form, resolution, this.pipelines.programOf(form));
      const isPosed = this.context.poseOf(run.entity) !== undefined;
      this.runs.push({
        ...run,
        shape,
        isPosed,
        elements: this.placer.get(run.mesh, run.growth, isPosed ? run.entity : undefined),
      });
    }
    this.totals = { tasks: 0, elements: 0 };
    this.records.write(RunRecord.packAll(this.runs.map((run) => this.append(run))));
    this.shapes.sweep();
    this.placer.sweep();
  }

  /** Adds a run to the totals, and returns its record. */
  private append({ entity, growth: { layer, sites, finish }, shape, elements }: Run): StructValue<typeof RunRecord> {
    const { tasks: firstTask, elements: firstElement } = this.totals;
    const elementsPerTask = Math.min(ELEMENTS_PER_TASK, Math.floor(MAX_GROUPS_PER_TASK / shape.tileCount));
    this.totals = { tasks: firstTask + Math.ceil(sites.count / elementsPerTask), elements: firstElement + sites.count };
    const pixelError = pixelErrorOf(layer.lod);
    const cullsByNormal = layer.cull && layer.normalThreshold !== undefined;
    return {
      ...{ entity, elementsPerTask, firstTask, firstElement, pixelError },
      elements: elements.buffer.address,
      elementCount: sites.count,
      shape: shape.address,
      finish: packMaterial(finish).slice(1),
      flags: (layer.cull ? RUN_FLAGS.RUN_CULLS : 0) | (cullsByNormal ? RUN_FLAGS.RUN_CULLS_BY_NORMAL : 0),
      levelCount: pixelError > 0 ? shape.ladder.length : 1,
      normalThreshold: layer.normalThreshold ?? 1,
    };
  }
}
