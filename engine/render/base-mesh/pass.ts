import type { Entity } from '../../ecs/component.js';
import type { ExportedMesh } from '../../formats/exported-mesh.js';
import type { Bounds } from '../../geometry/polygon-mesh.js';
import { GrowingBuffer } from '../../gpu/growing-buffer.js';
import type { PipelineOptions } from '../../gpu/pipelines.js';
import { Material } from '../components/material.js';
import { Mesh } from '../components/mesh.js';
import { PHASES } from '../culling/layout.js';
import {
  type Frame,
  type FrameImages,
  GBUFFER_FORMATS,
  type GeometryFrame,
  type GeometryPass,
  type RenderContext,
  SHADOW_FORMATS,
} from '../pass.js';
import { PipelineSet } from '../pipeline-set.js';
import type { PosedSurface } from '../posing/character.js';
import { builtInShader } from '../shaders.js';
import { type Batch, batchParts, type Variant } from './batches.js';
import { exportPart, restSurface } from './export.js';
import { MeshPush, MeshRecord } from './layout.js';
import { MaterialTable } from './material-table.js';
import { type Part, visibleParts } from './parts.js';
import { Peeling } from './peeling.js';

/** A shadow map needs a fragment shader only for what has holes or is see-through. */
function shadersOf(variant: Variant, isShadow: boolean, isPeeled: boolean): PipelineOptions['shaders'] {
  const define = variant === 'PLAIN' ? undefined : variant;
  const hasHoles = define === 'CUTOUT' || define === 'BLENDED';
  const fragment = isShadow ? hasHoles && `${define}_SHADOW` : isPeeled ? 'PEELED' : define;
  return {
    task: builtInShader('render/base-mesh/draw.task'),
    mesh: builtInShader('render/base-mesh/draw.mesh', hasHoles ? 'TEXTURED' : define),
    ...(fragment !== false && { fragment: builtInShader('render/base-mesh/draw.frag', fragment) }),
  };
}

/** Draws every visible `mesh`, in one batch for each variant of the shaders. */
export class BaseMeshPass implements GeometryPass {
  readonly name = 'mesh';
  readonly castsShadows = true;
  private readonly pipelines: PipelineSet;
  private readonly records: GrowingBuffer;
  private readonly materials: MaterialTable;
  private readonly peeling: Peeling;
  private parts: Part[] = [];
  private batches: Batch[] = [];
  private version = -1;

  constructor(private readonly context: RenderContext) {
    const { gpu } = context;
    this.pipelines = new PipelineSet(gpu);
    this.records = new GrowingBuffer(gpu);
    this.materials = new MaterialTable(gpu);
    this.peeling = new Peeling(gpu);
  }

  get phases(): number[] {
    return this.batches.length > 0 ? [PHASES.PHASE_OCCLUDERS, PHASES.PHASE_MIDDLE] : [];
  }

  async prepare(): Promise<void> {
    const { world, poses } = this.context;
    const version = world.version(Mesh, Material) + poses.population;
    if (version === this.version) return;
    this.parts = visibleParts(world);
    const { batches, records } = batchParts(this.context, this.parts, await this.materials.write(this.parts));
    this.records.update(MeshRecord.packAll(records));
    this.batches = batches;
    if (!batches.some(({ variant }) => variant === 'BLENDED')) this.peeling.sweep();
    this.version = version;
  }

  draw(frame: GeometryFrame): void {
    for (const batch of this.batches) {
      if (frame.isShadow) this.castShadow(frame, batch);
      else if (frame.isDiagnostic) this.drawBatch(frame, batch, 'DIAGNOSTIC');
      else if (batch.variant !== 'BLENDED') this.drawBatch(frame, batch, batch.variant);
      // The views that show data take a see-through surface as solid.
      else if (frame.view !== 'shaded') this.drawBatch(frame, batch, 'CUTOUT');
    }
  }

  blend(frame: Frame, images: FrameImages): void {
    const batch = this.batches.find(({ variant }) => variant === 'BLENDED');
    if (!batch) return;
    const whole = { ...frame, phase: PHASES.PHASE_ALL, pyramid: 0n };
    this.peeling.blend(frame, images, (layer, output) => this.drawBatch(whole, batch, 'BLENDED', output, layer));
  }

  *bounds(): Iterable<[Entity, Bounds]> {
    for (const entity of new Set(this.parts.map((part) => part.entity))) {
      for (const box of this.context.outlineOf(entity)) yield [entity, box];
    }
  }

  async *export(): AsyncIterable<[Entity, ExportedMesh]> {
    let last: { entity: Entity; rest: PosedSurface; posed?: PosedSurface } | undefined;
    for (const part of this.parts) {
      const { entity, mesh } = part;
      if (last?.entity !== entity)
        last = { entity, rest: restSurface(mesh), posed: await this.context.poses.of(entity)?.read() };
      yield [entity, exportPart(part, last.rest, last.posed ?? last.rest)];
    }
  }

  /** Wireframes cast none. */
  private castShadow(frame: GeometryFrame, batch: Batch): void {
    const { variant } = batch;
    if (variant === 'DIAGNOSTIC') return;
    this.drawBatch(frame, batch, variant === 'CUTOUT' || variant === 'BLENDED' ? variant : 'PLAIN', SHADOW_FORMATS);
  }

  private drawBatch(
    { commands, address, hasHdr = false, isShadow = false, phase, pyramid }: GeometryFrame,
    { firstRecord, drawCount, taskCount }: Batch,
    variant: Variant,
    output: Omit<PipelineOptions, 'shaders'> = GBUFFER_FORMATS,
    layer = 0,
  ): void {
    const isLitByHdr = hasHdr && variant === 'BLENDED';
    const pipeline = this.pipelines.get(`${variant} ${output.over} ${isLitByHdr} ${isShadow}`, () => ({
      shaders: shadersOf(variant, isShadow, variant === 'BLENDED' && !output.over),
      constants: [+isLitByHdr, +isShadow],
      ...output,
    }));
    const draws = this.records.address + BigInt(firstRecord * MeshRecord.size);
    const push = MeshPush.pack({
      frame: address,
      draws,
      materials: this.materials.address,
      drawCount,
      layer,
      phase,
      pyramid,
    });
    commands.drawMeshTasks(pipeline, push, taskCount);
  }
}
