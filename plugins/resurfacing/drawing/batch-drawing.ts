import {
  type FrameStyle,
  type GeometryFrame,
  GrowingBuffer,
  PHASES,
  type RenderContext,
} from '../../../engine/toolkit.js';
import { Culler, type ItemKind } from '../culling/culler.js';
import { type CullRun, VisibleList } from '../culling/visible-list.js';
import { StandIns } from '../stand-ins/stand-ins.js';
import { type Batch, type Drawer, type Drawers, listPush } from './drawer.js';
import { chooseTuning } from './tuning.js';

/** The part of a pass that elements and pebbles share: it culls a batch, and hands the rest to a pipeline's drawer. */
export class BatchDrawing<Run> {
  readonly culler: Culler;
  /** None if they are switched off. */
  readonly standIns?: StandIns;
  /** Those in which the pass takes part in this frame. */
  phases: readonly number[] = [];
  private readonly placesLate: boolean;
  private readonly records: GrowingBuffer;
  private readonly made = new Map<string, Drawer<Run>>();
  private batch: Batch<Run>;
  private drawer?: Drawer<Run>;

  constructor(
    private readonly context: RenderContext,
    kind: ItemKind,
    private readonly drawers: Drawers<Run>,
  ) {
    const { gpu } = context;
    const tuning = chooseTuning(gpu.info);
    this.placesLate = tuning.placesLate;
    this.culler = new Culler(gpu, kind, tuning);
    if (tuning.standIns) this.standIns = new StandIns(gpu, kind);
    this.records = new GrowingBuffer(gpu);
    this.batch = { runs: [], records: 0n, list: new VisibleList(gpu) };
  }

  setRuns(runs: readonly Run[], records: DataView, cullRunOf: (run: Run) => CullRun): void {
    const { list } = this.batch;
    const sections = list.setRuns(runs.map(cullRunOf));
    this.records.update(records);
    this.batch = {
      runs: runs.map((run, index) => Object.assign({}, run, sections[index])),
      records: this.records.address,
      list,
    };
  }

  /** Whether a frame of this style, or with none an export, wants every item placed, listed or not. */
  readsAllItems(style?: FrameStyle): boolean {
    return !style || !this.placesLate || !!this.drawerFor(style).cullsItself;
  }

  async prepare(style?: FrameStyle): Promise<void> {
    this.phases = [];
    if (!style) return;
    const drawer = this.batch.runs.length > 0 ? this.drawerFor(style) : undefined;
    if (drawer !== this.drawer) this.drawer?.release?.();
    this.drawer = drawer;
    if (!this.drawer) return;
    await this.drawer.prepare(this.batch, style);
    this.phases = this.drawer.cullsItself ? [PHASES.PHASE_OCCLUDERS] : [PHASES.PHASE_MIDDLE, PHASES.PHASE_DETAIL];
  }

  cull(frame: GeometryFrame, placesLate = false): void {
    const { drawer, batch } = this;
    if (!drawer?.cullsItself) this.culler.cull(frame.commands, batch.list, listPush(batch, frame), placesLate);
    if (!drawer?.arrange) return;
    frame.commands.barrier();
    drawer.arrange(frame);
  }

  draw(frame: GeometryFrame): void {
    this.drawer?.draw(frame);
    // Prominent clusters have none.
    if (!this.drawer?.cullsItself && frame.phase !== PHASES.PHASE_MIDDLE) this.standIns?.draw(frame, this.batch);
  }

  private drawerFor({ pipeline }: FrameStyle): Drawer<Run> {
    const drawer = this.made.get(pipeline) ?? this.drawers[pipeline](this.context);
    this.made.set(pipeline, drawer);
    return drawer;
  }
}
