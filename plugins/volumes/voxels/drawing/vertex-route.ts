import { type Commands, DrawCommand, type Gpu, type GpuBuffer, type Pipeline } from '../../../../engine/toolkit.js';
import type { KeptList } from '../../drawing/kept-list.js';
import { KeptTotals } from '../../drawing/layout.js';
import { QUAD } from './export.js';
import { ClusterFaces, MOST_CLUSTER_FACES } from './layout.js';

/** Draws without mesh shaders: what a task would hand on goes into a buffer, with an indirect draw for each cluster. */
export class VertexRoute {
  private readonly indices: GpuBuffer;
  private readonly faces: GpuBuffer;
  private readonly draws: GpuBuffer;

  /** For at most so many clusters. */
  constructor(
    gpu: Gpu,
    readonly capacity: number,
  ) {
    this.indices = gpu.createBuffer(
      Uint32Array.from({ length: 6 * MOST_CLUSTER_FACES }, (_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]),
    );
    this.faces = gpu.createBuffer(capacity * ClusterFaces.size);
    this.draws = gpu.createBuffer(capacity * DrawCommand.size);
  }

  get addresses(): { faces: bigint; draws: bigint } {
    return { faces: this.faces.address, draws: this.draws.address };
  }

  /** Call once the list has been counted. */
  gather(commands: Commands, pipeline: Pipeline, push: DataView, kept: KeptList): void {
    commands.clear(this.draws);
    commands.barrier();
    commands.dispatchIndirect(pipeline, push, kept.groups);
  }

  draw(commands: Commands, pipeline: Pipeline, push: DataView, kept: KeptList, count: number): void {
    const used = { buffer: kept.groups, offset: KeptTotals.offsets.count };
    commands.drawIndirect(pipeline, push, { commands: this.draws, first: 0, count, used, indices: this.indices });
  }

  dispose(): void {
    for (const buffer of [this.indices, this.faces, this.draws]) buffer.dispose();
  }
}
