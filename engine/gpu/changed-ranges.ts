/** Ranges this close are copied as one, since a region of a copy costs about as much as these bytes do. */
const SMALLEST_GAP = 256;

/** The parts of a buffer that have changed, in bytes. They are added in rising order. */
export class ChangedRanges {
  /** The start and the end of each. */
  readonly bounds: number[] = [];
  bytes = 0;

  add(start: number, end: number): void {
    const { bounds } = this;
    const last = bounds.length - 1;
    if (last > 0 && start - bounds[last] < SMALLEST_GAP) {
      this.bytes += end - bounds[last];
      bounds[last] = end;
    } else {
      this.bytes += end - start;
      bounds.push(start, end);
    }
  }
}

/** Where `words` differ from `before`, or lie beyond it. */
export function differingRanges(words: Int32Array, before: Int32Array): ChangedRanges {
  const ranges = new ChangedRanges();
  const shared = Math.min(words.length, before.length);
  for (let at = 0; at < shared; at++) if (words[at] !== before[at]) ranges.add(4 * at, 4 * at + 4);
  if (words.length > shared) ranges.add(4 * shared, words.byteLength);
  return ranges;
}
