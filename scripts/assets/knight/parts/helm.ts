import { around, curveThrough, smoothstep, steps } from '../modelling/curves.js';
import { bound, type Part, placed, type SkinnedPart } from '../modelling/part.js';
import { lathe, loft, raised, relief, type Surface, stud, tube } from '../modelling/shapes.js';
import { add, cross, frameAt, heading, scale, sin, subtract, unit, type Vec3, Y, Z } from '../modelling/vectors.js';
import { PLUME_ROOT } from '../skeleton.js';

const RIM = 1.585;
const EYES = 1.706;
const CROWN = 1.85;
/** How far round the sights reach, as a bearing. */
const SIGHT_END = 58;
const BAND_HEIGHT = 0.003;

/** By height: half the width, the reach to the front and to the back, and how much of a prow the face has. */
const profile = curveThrough([
  [RIM, 0.094, 0.108, 0.106, 0.017],
  [1.64, 0.098, 0.114, 0.11, 0.02],
  [EYES, 0.1, 0.116, 0.113, 0.021],
  [1.745, 0.096, 0.109, 0.109, 0.015],
  [1.785, 0.08, 0.089, 0.092, 0.009],
  [1.82, 0.051, 0.056, 0.059, 0.004],
  [1.84, 0.022, 0.024, 0.026, 0.001],
  [CROWN, 0, 0, 0, 0],
]);

function shell(bearing: number, y: number): Vec3 {
  const [halfWidth, front, back, prow] = profile(y);
  const [x, , z] = heading(bearing);
  const keel = z > 0 ? (1 - Math.abs(x)) ** 1.4 : 0;
  // The rim dips to a point over the throat, and rises over the shoulders.
  const dip = smoothstep(1.68, RIM, y) * (0.012 * z * z + 0.026 * keel);
  return [halfWidth * x, y - dip, z * (z > 0 ? front : back) + prow * keel];
}

const skull: Surface = (bearing, y, lift) => {
  const sideways = subtract(shell(bearing + 0.5, y), shell(bearing - 0.5, y));
  const upwards = subtract(shell(bearing, y + 0.001), shell(bearing, y - 0.001));
  return add(shell(bearing, y), scale(unit(cross(sideways, upwards)), lift));
};

/** The seam is left open at the front, so that the keel is shaded as an edge. */
function bowl(): Part[] {
  const heights = [RIM, 1.61, 1.64, 1.675, EYES, 1.73, 1.75, 1.77, 1.788, 1.805, 1.82, 1.833, 1.843, CROWN];
  const rows = heights.map((y) => steps(0, 360, 36).map((bearing) => shell(bearing, y)));
  const rim = around(36).map((bearing) => shell(bearing, RIM));
  return [loft('steel', rows, { closed: false }), tube('brass', rim, 0.0042, { loop: true })];
}

/** The upright of the brass cross, from the chin over the brow, with flared ends. */
function nasal(): Part {
  const halfWidth = curveThrough([
    [RIM, 0.019],
    [1.62, 0.0095],
    [1.68, 0.008],
    [1.74, 0.009],
    [1.8, 0.007],
    [1.842, 0.004],
  ]);
  const sections = steps(RIM, 1.842, 16).map((y) => {
    const bearing = (Math.asin(halfWidth(y)[0] / profile(y)[0]) * 180) / Math.PI;
    return [-bearing, y, bearing, y];
  });
  return relief('brass', skull, sections, BAND_HEIGHT + 0.0015);
}

/** One eye slit in its frame, which goes on round the head as the arm of the cross. */
function sight(side: number): Part[] {
  // The slit narrows and lifts towards the temple, which gives the stern look.
  const middle = (bearing: number): number => EYES + 0.006 * sin(Math.min(bearing, 90));
  const gap = (bearing: number): number => 0.0068 * Math.sqrt(smoothstep(SIGHT_END + 4, SIGHT_END - 26, bearing));
  const band = (bearings: number[], edges: (half: number) => [number, number]): number[][] =>
    bearings.map((bearing) => edges(gap(bearing)).flatMap((y) => [side * bearing, middle(bearing) + y]));
  const face = steps(0, SIGHT_END + 4, 9);
  const rivets = [74, 100, 126, 152].map((bearing) =>
    stud('steel', raised(skull, BAND_HEIGHT), side * bearing, middle(bearing), 0.0038),
  );
  return [
    relief(
      'shadow',
      skull,
      band(face, (half) => [-half - 0.002, half + 0.002]),
      0.0006,
      [0, 1],
    ),
    relief(
      'brass',
      skull,
      band(face, (half) => [half, half + 0.0095]),
      BAND_HEIGHT,
      [0, 1],
    ),
    relief(
      'brass',
      skull,
      band(face, (half) => [-half - 0.0095, -half]),
      BAND_HEIGHT,
      [0, 1],
    ),
    relief(
      'brass',
      skull,
      band(steps(SIGHT_END + 4, 180, 12), () => [-0.0095, 0.0095]),
      BAND_HEIGHT,
      [0, 1],
    ),
    ...rivets,
  ];
}

function breaths(side: number): Part[] {
  return [4, 4, 3, 2].flatMap((count, row) =>
    steps(0, count - 1, count - 1).map((column) =>
      stud('shadow', raised(skull, 0.0005), side * (15 + 9 * column), 1.67 - 0.0165 * row, 0.0036, 0),
    ),
  );
}

function plumeSocket(): Part[] {
  const outline = [
    [0.024, -0.033],
    [0.014, -0.023],
    [0.009, -0.016],
    [0.014, -0.009],
    [0.01, -0.002],
    [0.016, 0.012],
    [0, 0.01],
  ];
  return placed(frameAt(PLUME_ROOT, Y, Z), [lathe('brass', outline, 10, 70)]);
}

/** A sugarloaf great helm with a brass cross. */
export function makeHelm(): SkinnedPart[] {
  return bound('head', [
    ...bowl(),
    nasal(),
    ...[1, -1].flatMap((side) => [...sight(side), ...breaths(side)]),
    ...plumeSocket(),
  ]);
}
