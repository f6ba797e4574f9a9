import { type Question, type Selection, select } from './select.js';
import { SelectionThread } from './selection-thread.js';

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

const isSameSelection = (a: Selection, b: Selection): boolean =>
  bytesOf(a.bricks).equals(bytesOf(b.bricks)) && bytesOf(a.clusters).equals(bytesOf(b.clusters));

const isSameView = (a: readonly Question[], b: readonly Question[]): boolean =>
  a.every(
    ({ eye, scale, reach }, field) =>
      reach === b[field].reach &&
      eye.every((x, axis) => x === b[field].eye[axis] && scale[axis] === b[field].scale[axis]),
  );

/** Keeps the selection that is drawn, while a worker thread makes the next. */
export class Selector {
  /** Grows when `current` would give another selection. */
  version = 0;
  private readonly thread = new SelectionThread();
  private front: Selection = select([]);
  /** What `front` answers. None once the octrees have changed. */
  private answered?: readonly Question[];
  private wanted?: readonly Question[];
  private isBusy = false;
  /** Grows whenever what the worker is making has become useless. */
  private epoch = 0;
  private failure?: Error;

  /** Call when any octree has changed, or the list of them. The selection then names nodes that may be gone. */
  reset(): void {
    this.answered = this.wanted = undefined;
    this.epoch++;
  }

  /** The selection for these questions; or, with `mayLag`, the latest that there is. An unchanged one is the same object. */
  current(questions: readonly Question[], mayLag: boolean): Selection {
    const { answered, failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    if (answered && isSameView(questions, answered)) {
      this.wanted = undefined;
      this.epoch++;
    } else if (answered && mayLag) {
      this.wanted = questions;
      if (!this.isBusy) this.work();
    } else {
      this.reset();
      this.accept(questions, select(questions));
    }
    return this.front;
  }

  private accept(questions: readonly Question[], selection: Selection): void {
    this.answered = questions;
    if (isSameSelection(selection, this.front)) return;
    this.front = selection;
    this.version++;
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    try {
      while (this.wanted && this.answered && !isSameView(this.wanted, this.answered)) {
        const { wanted, epoch } = this;
        const selection = await this.thread.select(wanted);
        if (epoch === this.epoch) this.accept(wanted, selection);
      }
    } catch (error) {
      // The frame that this asks for reports it.
      this.failure = error as Error;
      this.version++;
    }
    this.isBusy = false;
  }
}
