/** Sizes come in steps, so that a moving camera seldom needs another image. */
const SIZE_STEP = 256;

export interface Atlas {
  width: number;
  height: number;
  corners: [number, number][];
}

/** Packs rectangles in rows, the tallest first. It gives nothing where they do not fit in a square of `side`. */
export function packAtlas(sizes: readonly (readonly [number, number])[], side: number): Atlas | undefined {
  const corners: Atlas['corners'] = [];
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b][1] - sizes[a][1])) {
    if (x + sizes[index][0] > side) [x, y] = [0, height];
    corners[index] = [x, y];
    x += sizes[index][0];
    width = Math.max(width, x);
    height = Math.max(height, y + sizes[index][1]);
  }
  const rounded = (length: number): number => Math.min(Math.ceil(length / SIZE_STEP) * SIZE_STEP, side);
  return Math.max(width, height) > side ? undefined : { width: rounded(width), height: rounded(height), corners };
}
