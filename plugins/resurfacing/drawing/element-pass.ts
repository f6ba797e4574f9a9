import { Animator, type Component, type Entity, type z } from '../../../engine/index.js';
import {
  type Bounds,
  type ExportedMesh,
  type FrameStyle,
  type GeometryFrame,
  type GeometryPass,
  type MeshAsset,
  type RenderContext,
  Surface,
} from '../../../engine/toolkit.js';
import type { Growth } from '../growth.js';
import { DetailWatch } from '../painted/detail-watch.js';
import { grownElements } from '../painted/grown.js';
import { PaintedElements } from '../painted/painted-elements.js';
import { Sampler } from '../shapes/sampler.js';
import { ElementTables } from '../stand-ins/element-tables.js';
import { BatchDrawing } from './batch-drawing.js';
import { ELEMENT_DRAWERS } from './drawers.js';
import { cullRunOf, type ElementRun, packRuns } from './element-run.js';
import { checkExportSize, exportElements, vertexCountOf } from './export.js';
import { grownOutline } from './outline.js';
import { type PlacedElements, Placer } from './placer.js';
import { Shapes } from './shapes.js';
import { SurfaceSet } from './surface-set.js';

/** Draws what one component grows on every entity in one batch. */
export class ElementPass implements GeometryPass {
  readonly name: string;
  readonly castsShadows = true;
  private readonly sampler: Sampler;
  private readonly shapes: Shapes;
  private readonly placer: Placer;
  private readonly tables: ElementTables;
  private readonly drawing: BatchDrawing<ElementRun>;
  private readonly details: DetailWatch;
  private readonly paint: PaintedElements;
  private runs: ElementRun[] = [];
  private posed: PlacedElements[] = [];
  /** Those that follow a pose or paint. */
  private changing: PlacedElements[] = [];
  private size = { vertices: 0, triangles: 0 };
  private versions = { own: -1, animator: -1 };

  constructor(
    private readonly context: RenderContext,
    private readonly component: Component<string, z.ZodType, Growth[]>,
  ) {
    this.name = component.name;
    this.sampler = new Sampler(context.gpu);
    this.shapes = new Shapes(context.gpu, this.sampler);
    this.drawing = new BatchDrawing(context, 'elements', ELEMENT_DRAWERS);
    this.placer = new Placer(context, this.drawing.culler);
    this.details = new DetailWatch(context);
    this.paint = new PaintedElements(context.gpu);
    this.tables = new ElementTables(context.gpu, this.drawing.standIns);
  }

  get phases(): readonly number[] {
    return this.drawing.phases;
  }

  async prepare(style?: FrameStyle): Promise<void> {
    const { world, poseOf } = this.context;
    const versions = { own: world.version(this.component), animator: world.version(Animator) };
    const hasOtherPoses =
      versions.animator !== this.versions.animator &&
      this.runs.some(({ entity, pose }) => pose !== poseOf(entity, [0, 0]));
    const isStale = this.details.hasChanged() || versions.own !== this.versions.own || hasOtherPoses;
    if (isStale) await this.rebuild();
    this.versions = versions;
    const changing = isStale ? this.runs.map(({ elements }) => elements) : this.changing;
    if (changing.length > 0) this.placer.update(changing, this.drawing.readsAllItems(style));
    await this.drawing.prepare(style);
  }

  cull(frame: GeometryFrame): void {
    this.drawing.cull(frame, this.posed.length > 0);
  }

  draw(frame: GeometryFrame): void {
    this.drawing.draw(frame);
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
    return this.size;
  }

  async *export({ instanced }: { instanced: boolean }): AsyncIterable<[Entity, ExportedMesh]> {
    const { gpu } = this.context;
    const runs = await Promise.all(this.runs.map((run) => grownElements(gpu, run)));
    try {
      const vertices = runs.reduce((sum, { growth }) => sum + vertexCountOf(growth), 0);
      if (!instanced) checkExportSize(vertices, 'lower the resolution, or export with --instanced');
      for (const { entity, growth, buffer } of runs) {
        if (growth.sites.count > 0) yield [entity, await exportElements(gpu, this.sampler, growth, buffer, instanced)];
      }
    } finally {
      for (const run of runs) run.dispose();
    }
  }

  private async rebuild(): Promise<void> {
    const { world } = this.context;
    const entities = world.query(this.component);
    this.details.watch(entities);
    const wanted = entities.flatMap((entity) => {
      const mesh = world.loaded(entity, Surface) as MeshAsset;
      return (world.loaded(entity, this.component) ?? [])
        .filter(({ layer }) => this.details.mayGrow(entity, layer))
        .map((growth) => ({ entity, mesh, growth }));
    });
    const surfaces = new SurfaceSet(wanted.map(({ growth }) => growth.form));
    const placed: Omit<ElementRun, 'standIns'>[] = [];
    const size = { vertices: 0, triangles: 0 };
    for (const run of wanted) {
      const { form, resolution, sites } = run.growth;
      const shape = await this.shapes.get(form, resolution, surfaces.programOf(form));
      const { entity, mesh, growth } = run;
      const detail = this.context.detailOf(entity);
      const painted = detail && this.paint.get(mesh, growth, detail, this.context.poseOf(entity));
      const elements = this.placer.get(entity, mesh, growth, painted);
      placed.push({ entity, mesh, growth, shape, surfaces, elements, pose: this.context.poseOf(entity, [0, 0]) });
      size.vertices += vertexCountOf(run.growth);
      size.triangles += sites.count * 2 * resolution[0] * resolution[1];
    }
    const tables = this.tables.assign(placed);
    const runs = placed.map((run, index) => Object.assign(run, { standIns: tables[index] }));
    // The runs of a shape follow one another, so that each of its levels is one range of the list.
    const byShape = new Map(runs.map(({ shape }): [unknown, ElementRun[]] => [shape, []]));
    for (const run of runs) byShape.get(run.shape)?.push(run);
    const sorted = [...byShape.values()].flat();
    this.drawing.setRuns(sorted, packRuns(sorted), cullRunOf);
    this.runs = runs;
    this.posed = runs.flatMap(({ elements }) => (elements.posed ? [elements] : []));
    this.changing = runs.flatMap(({ elements }) => (elements.posed || elements.painted ? [elements] : []));
    this.size = size;
    this.shapes.sweep();
    this.placer.sweep();
    this.paint.sweep();
  }
}
