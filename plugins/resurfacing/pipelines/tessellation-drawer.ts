import type { FrameStyle, GeometryFrame, Gpu } from '../../../engine/toolkit.js';
import type { Batch, Drawer } from '../drawing/drawer.js';
import { type Bucket, BucketDraws } from './bucket-draws.js';
import { Holdings } from './holdings.js';
import { groupsOf, type Items, type Kind, type Surfaces } from './kinds.js';
import { PATCH_SEGMENTS } from './layout.js';
import { type PipelineFor, Programs } from './programs.js';

/** Lavapipe numbers the tessellated vertices of one instance with 16 bits, which 15 full patches stay within. */
const PATCHES_PER_DRAW = 15;

function bucketsOf(runs: readonly Items[]): Bucket[] {
  let mostSpans = 1;
  for (const { spanCounts = [] } of runs) for (const spans of spanCounts) mostSpans = Math.max(mostSpans, spans);
  return groupsOf(runs).flatMap(({ levels, ...group }) =>
    levels.flatMap(({ columns, rows }, level) => {
      const patches = Math.ceil((mostSpans * columns) / PATCH_SEGMENTS) * Math.ceil(rows / PATCH_SEGMENTS);
      return Array.from({ length: Math.ceil(patches / PATCHES_PER_DRAW) }, (_, draw) => {
        const first = draw * PATCHES_PER_DRAW;
        return { ...group, level, first, count: Math.min(patches - first, PATCHES_PER_DRAW), vertexOffset: 0 };
      });
    }),
  );
}

/** Has the tessellator make each item's grid, in patches of up to 64 × 64 quads. */
export class TessellationDrawer<Run> implements Drawer<Run> {
  private readonly programs: Programs;
  private readonly held: Holdings;
  private prepared?: { batch: Batch<Run>; surfaces: Surfaces; draws: BucketDraws };
  private pipelineFor!: PipelineFor;

  constructor(
    gpu: Gpu,
    private readonly kind: Kind<Run>,
  ) {
    this.programs = new Programs(gpu, kind.name);
    this.held = new Holdings(gpu);
  }

  async prepare(batch: Batch<Run>, { isDiagnostic }: FrameStyle): Promise<void> {
    const { programs, kind } = this;
    if (batch !== this.prepared?.batch) {
      this.release();
      const runs = kind.itemsOf(batch.runs);
      const draws = await BucketDraws.create(programs, this.held, batch, { runs, buckets: bucketsOf(runs) });
      this.prepared = { batch, draws, surfaces: kind.surfacesOf(batch.runs) };
    }
    const { surfaces } = this.prepared;
    const variant = programs.variant(isDiagnostic ? 'DIAGNOSTIC' : undefined);
    const shaders = {
      vertex: await programs.shader('patch.vert'),
      tessellationControl: await programs.shader('patch.tesc', programs.variant()),
      tessellationEvaluation: await programs.shader('patch.tese', variant, surfaces),
    };
    this.pipelineFor = programs.drawing({ shaders }, isDiagnostic, surfaces);
  }

  arrange(frame: GeometryFrame): void {
    this.prepared?.draws.arrange(frame);
  }

  draw(frame: GeometryFrame): void {
    this.prepared?.draws.draw(frame, this.pipelineFor(frame.isShadow));
  }

  release(): void {
    this.held.release();
    this.prepared = undefined;
  }
}
