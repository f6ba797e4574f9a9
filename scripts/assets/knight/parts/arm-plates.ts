import { around, curveThrough, steps } from '../modelling/curves.js';
import { bound, onBothSides, type Part, placed, type SkinnedPart } from '../modelling/part.js';
import { lathe, loft, type Surface, stud, tube } from '../modelling/shapes.js';
import { cos, frameAt, inFrame, sin, type Vec3 } from '../modelling/vectors.js';
import { FOREARM, UPPER_ARM } from '../skeleton.js';

/** The dome over the shoulder, by the angle round it and the angle from its top. It is centred on the joint. */
const dome: Surface = (round, down, lift) => {
  const radius = 0.097 + lift;
  const [up, forward, out] = [sin(down) * cos(round), sin(down) * sin(round), cos(down)];
  const tilt = 22;
  return [
    radius * (out * cos(tilt) - up * sin(tilt)),
    radius * (out * sin(tilt) + up * cos(tilt)) - 0.008,
    1.1 * radius * forward,
  ];
};

function spaulderCap(): Part[] {
  const edge = 63;
  const rows = steps(0, edge, 5).map((down) => around(22).map((round) => dome(round, down, 0)));
  return [
    loft('steel', rows),
    tube('brass', rows[rows.length - 1], 0.004, { loop: true, sides: 4 }),
    ...[75, 285].map((round) => stud('brass', dome, round, edge - 10, 0.0055)),
  ];
}

/** A hoop over the outside of the arm, whose upper edge lies under the plate above. */
function lame(top: number, bottom: number, radius: number, reach: number): Part[] {
  const hoop = (y: number, size: number): Vec3[] =>
    steps(-reach, reach, 12).map((angle) => [
      size * cos(angle),
      y + 0.022 * (angle / reach) ** 2,
      1.04 * size * sin(angle),
    ]);
  const rows = [hoop(top, radius - 0.002), hoop((top + bottom) / 2, radius + 0.001), hoop(bottom, radius + 0.001)];
  const edge = [rows[0][0], ...rows[2], rows[0][12]];
  return [loft('steel', rows, { closed: false }), tube('brass', edge, 0.003, { sides: 4 })];
}

/** A fluted disc on the elbow's hinge, where bending does not move it against the sleeve. */
function couter(): Part[] {
  const height = curveThrough([
    [0, 0.02],
    [0.014, 0.015],
    [0.046, 0],
  ]);
  const disc = lathe(
    'steel',
    [0.046, 0.03, 0.012].map((radius) => [radius, height(radius)[0]]),
    16,
  );
  const boss = lathe(
    'brass',
    [
      [0.013, 0.014],
      [0.01, 0.021],
      [0.004, 0.025],
      [0, 0.03],
    ],
    8,
    70,
  );
  const rim = tube('brass', disc.points.slice(0, 16), 0.003, { loop: true, sides: 4 });
  return placed(frameAt(inFrame(FOREARM, [0.064, 0, -0.004]), FOREARM.x, FOREARM.z), [disc, boss, rim]);
}

export function makeArmPlates(): SkinnedPart[] {
  const spaulder = [...spaulderCap(), ...lame(-0.04, -0.098, 0.089, 80), ...lame(-0.085, -0.134, 0.085, 72)];
  return onBothSides([...bound('upperArm.L', placed(UPPER_ARM, spaulder)), ...bound('forearm.L', couter())]);
}
