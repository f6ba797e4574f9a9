import { isDeepStrictEqual } from 'node:util';
import type { Entity } from '../../engine/index.js';
import { PipelineSet, type RenderContext, ResourceCache, type SurfacePass } from '../../engine/toolkit.js';
import type { Canvas, CanvasSettings } from './canvas.js';
import { Kernels } from './kernels.js';
import { Paint } from './paint.js';
import { PaintedEntity } from './painted-entity.js';
import { FacetedMesh } from './surface/faceted-mesh.js';
import { PaintedSurface } from './surface/painted-surface.js';

/** Whether the same tiles serve both. */
function storeAlike(a: CanvasSettings, b: CanvasSettings): boolean {
  const [first, second] = [a, b].map(({ mesh: _, showColor: __, ...storage }) => storage);
  return a.mesh === b.mesh && isDeepStrictEqual(first, second);
}

/** Keeps the GPU's side of every entity that has `paint`. */
export class PaintPass implements SurfacePass {
  details = new Map<Entity, PaintedEntity>();
  private readonly pipelines: PipelineSet;
  private readonly meshes = new ResourceCache<string, FacetedMesh>();
  /** A mesh that is read again keeps its key, so each gets a number. */
  private readonly meshNumbers = new WeakMap<object, number>();
  private meshCount = 0;
  private version = -1;

  constructor(private readonly context: RenderContext) {
    this.pipelines = new PipelineSet(context.gpu);
  }

  async prepare(): Promise<void> {
    const { world, poseOf } = this.context;
    if (this.version !== world.version(Paint)) this.followWorld();
    this.version = world.version(Paint);
    for (const [entity, painted] of this.details) await painted.update(poseOf(entity));
  }

  async statistics(): Promise<Record<string, unknown>> {
    if (this.details.size === 0) return {};
    const paint = { tilesUsed: 0, heapBytes: 0 };
    for (const { surface } of this.details.values()) {
      paint.tilesUsed += (await surface.readCounts()).tiles;
      for (const heap of surface.heaps) paint.heapBytes += heap?.bytes ?? 0;
    }
    return { paint };
  }

  private followWorld(): void {
    const { world } = this.context;
    const old = this.details;
    this.details = new Map();
    for (const entity of world.query(Paint)) {
      const canvas = world.loaded(entity, Paint);
      if (!canvas) continue;
      const known = old.get(entity);
      const mesh = this.meshFor(canvas.settings);
      const isKept = known?.canvas === canvas && storeAlike(known.surface.settings, canvas.settings);
      this.details.set(entity, isKept ? known : this.create(entity, canvas, mesh));
      if (isKept) old.delete(entity);
    }
    for (const painted of old.values()) painted.dispose();
    this.meshes.sweep();
  }

  private meshFor({ mesh, smooth }: CanvasSettings): FacetedMesh {
    if (!this.meshNumbers.has(mesh)) this.meshNumbers.set(mesh, this.meshCount++);
    const key = `${this.meshNumbers.get(mesh)} ${smooth}`;
    return this.meshes.get(key, () => new FacetedMesh(this.context.gpu, mesh, smooth));
  }

  private create(entity: Entity, canvas: Canvas, mesh: FacetedMesh): PaintedEntity {
    const { gpu, world, cornerNormalsOf } = this.context;
    const { settings } = canvas;
    const name = world.nameOf(entity) === undefined ? settings.mesh.name : `"${world.nameOf(entity)}"`;
    const kind = { sides: mesh.facets.sides, isSmooth: settings.smooth, decays: settings.decay !== undefined };
    const kernels = new Kernels(gpu, this.pipelines, kind);
    return new PaintedEntity(canvas, new PaintedSurface(kernels, mesh, settings, cornerNormalsOf(settings.mesh)), name);
  }
}
