/** Hands out ranges of one block, first fit, and joins neighbours again when they come back. */
export class FreeList {
  /** Sorted by start, and never touching each other. */
  private readonly gaps: { start: number; end: number }[];

  constructor(readonly size: number) {
    this.gaps = [{ start: 0, end: size }];
  }

  get isUnused(): boolean {
    return this.gaps.length === 1 && this.gaps[0].end - this.gaps[0].start === this.size;
  }

  /** The start of a range of `size`, or undefined where none is left. */
  take(size: number, alignment: number): number | undefined {
    for (const [index, gap] of this.gaps.entries()) {
      const start = Math.ceil(gap.start / alignment) * alignment;
      if (start + size > gap.end) continue;
      const leftovers = [
        { start: gap.start, end: start },
        { start: start + size, end: gap.end },
      ];
      this.gaps.splice(index, 1, ...leftovers.filter((range) => range.end > range.start));
      return start;
    }
    return undefined;
  }

  release(start: number, size: number): void {
    const after = this.gaps.findIndex((gap) => gap.start > start);
    let index = after < 0 ? this.gaps.length : after;
    const gap = { start, end: start + size };
    if (this.gaps[index]?.start === gap.end) gap.end = this.gaps.splice(index, 1)[0].end;
    if (this.gaps[index - 1]?.end === start) gap.start = this.gaps.splice(--index, 1)[0].start;
    this.gaps.splice(index, 0, gap);
  }
}
