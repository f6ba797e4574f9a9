import { steps } from '../modelling/curves.js';
import { bound, type Part, placed, type SkinnedPart } from '../modelling/part.js';
import { loft, relief, type Surface, stud, tube } from '../modelling/shapes.js';
import { add, cos, sin, type Vec3, Y } from '../modelling/vectors.js';
import { FOREARM, FOREARM_LENGTH, GRIP, HAND, SHIELD } from '../skeleton.js';

const HALF_WIDTH = 0.205;
const TOP = 0.2;
/** Where the straight sides begin to curve in. */
const FLANK = 0.04;
const POINT = -0.345;
const THICKNESS = 0.012;

/** The board is bent round its upright axis. */
const face: Surface = (x, y, lift) => [x, y, lift - 0.62 * x * x];

/** Each side is an arc that leaves the flank straight down and ends at the point. */
function halfWidthAt(y: number): number {
  const radius = ((FLANK - POINT) ** 2 + HALF_WIDTH ** 2) / (2 * HALF_WIDTH);
  return Math.sqrt(radius ** 2 - Math.max(FLANK - y, 0) ** 2) - radius + HALF_WIDTH;
}

function board(): Part[] {
  const heights = [TOP, TOP - 0.012, 0.12, ...steps(FLANK, POINT, 9)];
  const rowsAt = (lift: number): Vec3[][] =>
    heights.map((y) => steps(-1, 1, 8).map((share) => face(share * halfWidthAt(y), y, lift)));
  const [top, ...below] = rowsAt(-THICKNESS / 2);
  const outline = [
    ...top,
    ...below.map((row) => row[8]),
    ...below
      .slice(0, -1)
      .map((row) => row[0])
      .reverse(),
  ];
  const nails = [0.17, 0.06, -0.06, -0.17, -0.26].flatMap((y) =>
    [-1, 1].map((side) => stud('brass', face, side * (halfWidthAt(y) - 0.026), y, 0.0055)),
  );
  return [
    loft('redPaint', rowsAt(0), { closed: false, behind: [0, 0, -1] }),
    loft('wood', rowsAt(-THICKNESS), { closed: false, behind: [0, 0, 1] }),
    tube('brass', outline, 0.0105, { loop: true, sides: 6 }),
    ...nails,
  ];
}

/** A cross whose arms spread towards their ends. */
function device(): Part[] {
  const centre = 0.025;
  const arms = [
    [1, 0, 0.135],
    [-1, 0, 0.135],
    [0, 1, 0.135],
    [0, -1, 0.235],
  ];
  return arms.map(([x, y, reach]) => {
    const sections = steps(0, 1, 6).map((share) => {
      const [along, half] = [share * reach, 0.018 + 0.034 * share ** 2.4];
      return [-half, half].flatMap((side) => [x * along + y * side, centre + y * along + x * side]);
    });
    // The two bars differ in height, or they would flicker where they cross.
    return relief('goldPaint', face, sections, x === 0 ? 0.003 : 0.002);
  });
}

/** One strap goes round the forearm, and the fist holds the other. */
function straps(): SkinnedPart[] {
  const loop = (centre: Vec3, inwards: number, halfWidth: number, board: number): Part => {
    const bend = steps(-90, 90, 6).map((angle) => add(centre, [-inwards * cos(angle), 0, halfWidth * sin(angle)]));
    const path = [add(centre, [board, 0, -halfWidth]), ...bend, add(centre, [board, 0, halfWidth])];
    return tube('leather', path, 0.003, { sides: 4, wide: [Y, 4] });
  };
  return bound('forearm.L', [
    ...placed(FOREARM, [loop([0, 0.06 - FOREARM_LENGTH, 0], 0.049, 0.049, 0.104)]),
    ...placed(HAND, [loop(add(GRIP, [0.012, 0, 0]), 0.012, 0.062, 0.102)]),
  ]);
}

/** A heater shield on the left forearm. */
export function makeShield(): SkinnedPart[] {
  return [...bound('shield', placed(SHIELD, [...board(), ...device()])), ...straps()];
}
