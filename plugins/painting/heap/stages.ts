import { groupsFor } from '../kernels.js';
import { EditPush, LAYERS, PlanRecord, REVIEWS, SIZES, STEPS } from '../layout.js';
import type { PaintedSurface } from '../surface/painted-surface.js';
import { mipCount } from './blocks.js';
import { Compaction } from './compaction.js';

const { REVIEW_FINISHED, REVIEW_CHANGED, REVIEW_DRAWN } = REVIEWS;

interface Job {
  layer: number;
  time: number;
  dab?: bigint;
  cells?: number;
  lists?: Compaction;
}

/**
 * Records the work on a surface's heaps. Each round classifies all elements, compacts them into lists, and then runs
 * kernels over those lists, in dispatches that the GPU sizes itself.
 */
export class Stages {
  /** For the rounds that change the heaps. */
  readonly lists: Compaction;
  /** The facets that have any paint. */
  readonly drawn: Compaction;
  /** Tells what was touched since the last refresh from what was touched before. */
  private update = 1;

  constructor(private readonly surface: PaintedSurface) {
    this.lists = new Compaction(surface.kernels, surface.elements);
    this.drawn = new Compaction(surface.kernels, surface.mesh.facets.count);
  }

  /** Applies a `Dab` to a layer, in blocks that are the stroke's own. */
  dab(layer: number, dab: bigint, time: number): void {
    const job = { layer, time, dab };
    this.timed('paintIntersect', () => this.classify('heap/intersect', 0, job));
    this.timed('paintScan', () => this.lists.scan());
    this.timed('paintManage', () => this.manage(REVIEW_CHANGED, [STEPS.STEP_ALLOCATE], job));
    this.timed('paintEdit', () => this.runOver('sampleGroups', 'edit', 0, job));
  }

  /** Gives back the blocks that a stroke has replaced, and those that hold nothing at this time. */
  release(layer: number, time: number): void {
    this.timed('paintManage', () => this.review(REVIEW_FINISHED, { layer, time }));
  }

  /** Works out what follows from the samples that have changed: normals, mip levels and the facets to draw. */
  refresh(time: number, changes: { color: boolean; shape: boolean }): void {
    const { heaps, kernels, takenTriangles, surveys } = this.surface;
    this.timed('paintRefresh', () => {
      if (changes.shape && heaps[LAYERS.LAYER_BEND]) {
        const job = { layer: LAYERS.LAYER_BEND, time };
        this.review(REVIEW_FINISHED, job);
        this.review(REVIEW_CHANGED, job);
        this.runOver('sampleGroups', 'bends', 0, job);
        this.filter(job);
      }
      if (changes.color && heaps[LAYERS.LAYER_COLOR] && kernels.kind.sides === 4) {
        const job = { layer: LAYERS.LAYER_COLOR, time };
        this.review(REVIEW_CHANGED, job);
        this.filter(job);
      }
      for (const buffer of [takenTriangles, surveys]) kernels.gpu.commands.clear(buffer);
      this.review(REVIEW_DRAWN, { layer: 0, time, lists: this.drawn });
    });
    this.update++;
  }

  dispose(): void {
    this.lists.dispose();
    this.drawn.dispose();
  }

  private review(kind: number, job: Job): void {
    const { STEP_ALLOCATE, STEP_FREE_REPLACED, STEP_FREE_EMPTY } = STEPS;
    const allocates = kind === REVIEW_CHANGED && job.layer === LAYERS.LAYER_BEND;
    this.classify('heap/review', kind, job);
    (job.lists ?? this.lists).scan();
    const steps = kind === REVIEW_FINISHED ? [STEP_FREE_REPLACED, STEP_FREE_EMPTY] : allocates ? [STEP_ALLOCATE] : [];
    this.manage(steps.length > 0 ? kind : REVIEW_DRAWN, steps, job);
  }

  private classify(kernel: string, step: number, job: Job): void {
    (job.lists ?? this.lists).begin();
    const items = job.lists ? this.surface.mesh.facets.count : this.surface.elements;
    this.surface.kernels.run(kernel, step, this.pushOf(job), groupsFor(items / SIZES.ELEMENTS_PER_LANE));
  }

  private manage(plan: number, steps: readonly number[], job: Job): void {
    this.surface.kernels.run('heap/plan', plan, this.pushOf(job), 1);
    for (const step of steps) this.runOver('entryGroups', 'heap/manage', step, job);
  }

  private filter(job: Job): void {
    const { kernels, settings } = this.surface;
    for (let mip = 1; mip <= mipCount(kernels.kind, job.layer, settings.tileSize); mip++)
      this.runOver('sampleGroups', 'mips', 0, { ...job, cells: settings.tileSize >> mip });
  }

  private runOver(groups: 'entryGroups' | 'sampleGroups', kernel: string, step: number, job: Job): void {
    const { kernels } = this.surface;
    const { commands } = kernels.gpu;
    commands.dispatchIndirect(kernels.get(kernel, step), this.pushOf(job), this.lists.plan, PlanRecord.offsets[groups]);
    commands.barrier();
  }

  private pushOf({ layer, time, dab = 0n, cells = 0, lists = this.lists }: Job): DataView {
    const { address: surface } = this.surface;
    return EditPush.pack({
      surface,
      dab,
      plan: lists.plan.address,
      lists: lists.record,
      layer,
      time,
      update: this.update,
      cells,
    });
  }

  private timed(name: string, record: () => void): void {
    this.surface.kernels.gpu.commands.time(name, record);
  }
}
