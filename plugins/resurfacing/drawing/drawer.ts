import type { FrameStyle, GeometryFrame, RenderContext } from '../../../engine/toolkit.js';
import { ListPush } from '../culling/layout.js';
import type { Sections, VisibleList } from '../culling/visible-list.js';

/** All that a pass draws. It is a new object whenever the runs change. */
export interface Batch<Run> {
  runs: readonly (Run & Sections)[];
  /** The address of the pass's own records of the runs. */
  records: bigint;
  list: VisibleList;
}

/** Turns what is visible of a batch into triangles, in the way of one pipeline. */
export interface Drawer<Run> {
  /** It gets no list, no stand-ins and one phase, finds every item placed, and counts all the statistics itself. */
  cullsItself?: boolean;
  /** Runs once per frame, for a batch that has runs. */
  prepare(batch: Batch<Run>, style: FrameStyle): void | Promise<void>;
  /** Records compute work, once a phase's list is complete. */
  arrange?(frame: GeometryFrame): void;
  draw(frame: GeometryFrame): void;
  /** Frees what it holds for a batch, once frames are drawn without it. */
  release?(): void;
}

/** By the name of the pipeline. */
export type Drawers<Run> = Record<string, (context: RenderContext) => Drawer<Run>>;

export function listPush({ records, list }: Batch<unknown>, { address, pyramid, phase }: GeometryFrame): DataView {
  return ListPush.pack({ frame: address, records, visible: list.address, pyramid, phase });
}
