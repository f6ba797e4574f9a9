/** Judges chain mail from the rings alone. It shares no code with the solver. */

export interface Rings {
  /** Per ring: x, y, z. */
  centers: ArrayLike<number>;
  /** Per ring: its unit axis. */
  axes: ArrayLike<number>;
  ringRadius: number;
  wireRadius: number;
}

export interface Links {
  /** Per ring: the rings that it passes through. */
  neighbors: number[][];
  /** Per ring: whether its wire touches that of any other. */
  touches: boolean[];
}

type Point = [number, number, number];

/** An arc of wire is searched until it is this short, in ring radii. */
const PRECISION = 1e-3;

const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const pointOf = (list: ArrayLike<number>, at: number): Point => [list[3 * at], list[3 * at + 1], list[3 * at + 2]];

function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The centre and axis of ring b, in ring radii, in a frame in which ring a is the unit circle round Z. */
function seenFrom({ centers, axes, ringRadius }: Rings, a: number, b: number): { center: Point; axis: Point } {
  const z = pointOf(axes, a);
  const side = cross(z, Math.abs(z[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]);
  const length = Math.sqrt(dot(side, side));
  const x: Point = [side[0] / length, side[1] / length, side[2] / length];
  const y = cross(z, x);
  const step = (axis: number): number => (centers[3 * b + axis] - centers[3 * a + axis]) / ringRadius;
  const inFrame = (vector: Point): Point => [dot(vector, x), dot(vector, y), dot(vector, z)];
  return { center: inFrame([step(0), step(1), step(2)]), axis: inFrame(pointOf(axes, b)) };
}

/** True when exactly one of the two points where ring a crosses the plane of ring b lies inside ring b. */
export function areLinked(rings: Rings, a: number, b: number): boolean {
  const { center, axis } = seenFrom(rings, a, b);
  const cosine = dot(center, axis) / Math.hypot(axis[0], axis[1]);
  if (!(Math.abs(cosine) < 1)) return false;
  const isInside = (angle: number): boolean =>
    (Math.cos(angle) - center[0]) ** 2 + (Math.sin(angle) - center[1]) ** 2 + center[2] ** 2 < 1;
  const middle = Math.atan2(axis[1], axis[0]);
  return isInside(middle + Math.acos(cosine)) !== isInside(middle - Math.acos(cosine));
}

/** Halves ring a again and again, and drops each arc whose middle is too far from ring b for any of it to touch. */
export function areTouching(rings: Rings, a: number, b: number): boolean {
  const { center, axis } = seenFrom(rings, a, b);
  const limit = (2 * rings.wireRadius) / rings.ringRadius;
  const arcTouches = (middle: number, half: number): boolean => {
    const x = Math.cos(middle) - center[0];
    const y = Math.sin(middle) - center[1];
    const height = x * axis[0] + y * axis[1] - center[2] * axis[2];
    const radial = Math.sqrt(Math.max(x * x + y * y + center[2] ** 2 - height * height, 0));
    const distance = Math.sqrt(height * height + (radial - 1) ** 2);
    if (distance < limit) return true;
    if (distance - half >= limit || half < PRECISION) return false;
    return arcTouches(middle - half / 2, half / 2) || arcTouches(middle + half / 2, half / 2);
  };
  return arcTouches(0, Math.PI);
}

export function analyseLinks(rings: Rings): Links {
  const count = rings.centers.length / 3;
  const neighbors: number[][] = Array.from({ length: count }, () => []);
  const touches: boolean[] = new Array(count).fill(false);
  forNearPairs(rings.centers, 2 * (rings.ringRadius + rings.wireRadius), (a, b) => {
    if (areLinked(rings, a, b)) {
      neighbors[a].push(b);
      neighbors[b].push(a);
    }
    if (!(touches[a] && touches[b]) && areTouching(rings, a, b)) touches[a] = touches[b] = true;
  });
  return { neighbors, touches };
}

/** Visits each pair of points that are less than `reach` apart once. */
export function forNearPairs(points: ArrayLike<number>, reach: number, visit: (a: number, b: number) => void): void {
  const cells = new Map<number, number[]>();
  const keyOf = (x: number, y: number, z: number): number => (x & 1023) | ((y & 1023) << 10) | ((z & 1023) << 20);
  for (let b = 0; 3 * b < points.length; b++) {
    const here = pointOf(points, b);
    const [x, y, z] = here.map((value) => Math.floor(value / reach));
    for (let cell = 0; cell < 27; cell++) {
      const key = keyOf(x + (cell % 3) - 1, y + (Math.floor(cell / 3) % 3) - 1, z + Math.floor(cell / 9) - 1);
      for (const a of cells.get(key) ?? []) {
        const between: Point = [points[3 * a] - here[0], points[3 * a + 1] - here[1], points[3 * a + 2] - here[2]];
        if (dot(between, between) < reach * reach) visit(a, b);
      }
    }
    const own = cells.get(keyOf(x, y, z));
    if (own) own.push(b);
    else cells.set(keyOf(x, y, z), [b]);
  }
}
