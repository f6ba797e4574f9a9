// A cell lies between eight samples. Its corner x + 2y + 4z is at (x, y, z), and its edges 4a to 4a + 3 run along axis a.

/** The corners at which an edge starts and ends. */
export function edgeCorners(edge: number): [number, number] {
  const step = 1 << (edge >> 2);
  const below = edge & 3 & (step - 1);
  const start = below + ((edge & 3) - below) * 2;
  return [start, start + step];
}

/** A vertex stays this share of an edge from both its ends, so that no triangle collapses where a sample is the level. */
export const END_GAP = 2 ** -9;
