import type { Vec3 } from '../../engine/geometry/polygon-mesh.js';

/** Control points, row by row. +X is the flow and +Y the normal; du × dv points out. */
interface Cage {
  rows: Vec3[][];
  /** Whether u closes up. */
  isTube: boolean;
}

const mirrored = (end: Vec3, next: Vec3): Vec3 => end.map((value, axis) => 2 * value - next[axis]) as Vec3;

/** A B-spline stops short of its outer points. With one more, mirrored, at each end, it ends exactly on them. */
function reachingEnds<Item>(items: Item[], mirror: (end: Item, next: Item) => Item): Item[] {
  return [mirror(items[0], items[1]), ...items, mirror(items[items.length - 1], items[items.length - 2])];
}

const withEndRows = (rows: Vec3[][]): Vec3[][] =>
  reachingEnds(rows, (end, next) => end.map((point, column) => mirrored(point, next[column])));

/** A sheet: `section`, as (across, up) pairs from -1 to 1 across, is placed and sized at each station along X. */
function sheet(stations: [x: number, y: number, halfWidth: number, depth: number][], section: number[][]): Cage {
  const rows = section.map(([across, up]) =>
    stations.map(([x, y, halfWidth, depth]): Vec3 => [x, y + up * depth, -across * halfWidth]),
  );
  return { rows: withEndRows(rows.map((row) => reachingEnds(row, mirrored))), isTube: false };
}

const SIDES = 6;
/** A B-spline runs inside its points; this puts it on the radius that is asked for. */
const OUTSET = 3 / (2 + Math.cos((2 * Math.PI) / SIDES));

/** Rings from the foot up, each with its centre and its lean towards +X in degrees. */
function tube(rings: [radius: number, y: number, x?: number, lean?: number][]): Cage {
  const rows = rings.map(([radius, y, x = 0, lean = 0]) =>
    Array.from({ length: SIDES }, (_, side): Vec3 => {
      const [angle, tilt] = [(side / SIDES) * 2 * Math.PI, (lean * Math.PI) / 180];
      const along = radius * OUTSET * Math.cos(angle);
      return [x + along * Math.cos(tilt), y - along * Math.sin(tilt), -radius * OUTSET * Math.sin(angle)];
    }),
  );
  return { rows: withEndRows(rows), isTube: true };
}

/** Both halves of a section that is given from its middle outwards. */
const symmetric = (half: number[][]): number[][] => [
  ...half
    .slice(1)
    .map(([across, up]) => [-across, up])
    .reverse(),
  ...half,
];

// biome-ignore format: each line is a table
export const CAGES: Record<string, Cage> = {
  dragonScale: sheet(
    [[-1.5, -0.2, 0.7, 0.1], [-0.7, 0.02, 1.3, 0.3], [0.3, 0.22, 1.4, 0.42], [1.2, 0.4, 0.9, 0.36], [1.85, 0.56, 0.22, 0.14], [2.15, 0.58, 0, 0]],
    symmetric([[0, 1.15], [0.1, 0.78], [0.55, 0.62], [0.96, 0.12], [1, -0.3]]),
  ),
  stud: tube([[1, 0], [1.02, 0.2], [0.86, 0.22], [0.74, 0.14], [0.72, 0.42], [0.42, 0.72], [0, 0.72]]),
  spike: tube([[0.9, 0], [0.55, 0.2], [0.46, 0.9, 0.08, 10], [0.3, 1.8, 0.38, 26], [0.12, 2.5, 0.9, 44], [0, 2.85, 1.4, 56]]),
  leaf: sheet(
    [[-1.3, 0, 0.04, 0.02], [-0.9, 0.3, 0.06, 0.03], [-0.6, 0.48, 0.85, 0.3], [0.35, 0.78, 1.1, 0.36], [1.3, 0.82, 0.6, 0.22], [1.9, 0.66, 0.1, 0.05], [2.4, 0.5, 0, 0]],
    symmetric([[0, -0.25], [0.08, 0.2], [0.55, 0.8], [1, 0.55]]),
  ),
  roofTile: sheet(
    [[-1.5, -0.12, 0.78, 0.55], [0, 0.04, 0.9, 0.64], [1.42, 0.2, 1.02, 0.73], [1.5, 0.21, 1.02, 0.73], [1.52, 0.2, 0.9, 0.6], [1.4, 0.18, 0.86, 0.56]],
    symmetric([[0, 1.08], [0.55, 0.92], [0.92, 0.4], [1, -0.15]]),
  ),
};

export function cageToObj({ rows, isTube }: Cage): string {
  const columns = rows[0].length;
  const spans = isTube ? columns : columns - 1;
  const round = (value: number): number => Number(value.toFixed(5));
  const lines = [
    '# A B-spline cage, written by `npm run assets`.',
    ...rows.flat().map((point) => `v ${point.map(round).join(' ')}`),
  ];
  for (let row = 0; row < rows.length; row++) {
    for (let column = 0; column <= spans; column++)
      lines.push(`vt ${round(column / spans)} ${round(row / (rows.length - 1))}`);
  }
  const corner = (column: number, row: number): string =>
    `${row * columns + (column % columns) + 1}/${row * (spans + 1) + column + 1}`;
  for (let row = 0; row + 1 < rows.length; row++) {
    for (let column = 0; column < spans; column++) {
      lines.push(
        `f ${corner(column, row)} ${corner(column + 1, row)} ${corner(column + 1, row + 1)} ${corner(column, row + 1)}`,
      );
    }
  }
  return `${lines.join('\n')}\n`;
}
