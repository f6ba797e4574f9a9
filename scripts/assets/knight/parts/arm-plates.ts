import { around, curveThrough, smoothstep, steps } from '../modelling/curves.js';
import { bound, mirrored, onBothSides, type Part, placed, type SkinnedPart } from '../modelling/part.js';
import { lathe, loft, type Surface, stud, tube } from '../modelling/shapes.js';
import { cos, frameAt, inFrame, sin, type Vec3 } from '../modelling/vectors.js';
import { FOREARM, UPPER_ARM } from '../skeleton.js';

/** The dome over the shoulder, by the angle round it and the angle from its top. It is centred on the joint. */
const dome: Surface = (round, down, lift) => {
  const radius = 0.109 + lift;
  const [up, forward, out] = [sin(down) * cos(round), sin(down) * sin(round), cos(down)];
  const tilt = 26;
  // Below the joint it opens out, to lie over the lames.
  const flare = 0.013 * smoothstep(0, -1, up);
  return [
    radius * (out * cos(tilt) - up * sin(tilt)) + flare - 0.004,
    radius * (out * sin(tilt) + up * cos(tilt)) - 0.012,
    1.07 * radius * forward,
  ];
};

function spaulderCap(): Part[] {
  const edge = (round: number): number => 56 + 13 * sin(round) ** 2 - 3 * cos(round);
  const rows = steps(0, 1, 6).map((share) => around(28).map((round) => dome(round, share * edge(round), 0)));
  return [
    loft('steel', rows),
    tube('brass', rows[rows.length - 1], 0.004, { loop: true, sides: 4 }),
    ...[60, 110, 250, 300].map((round) => stud('brass', dome, round, edge(round) - 8, 0.0048)),
  ];
}

/** A hoop over the outside of the arm, whose upper edge lies under the plate above. */
function lame(top: number, bottom: number, radius: number, reach: number): Part[] {
  const hoop = (y: number, size: number): Vec3[] =>
    steps(-reach, reach, 14).map((angle) => [
      size * cos(angle),
      y + 0.03 * Math.abs(angle / reach) ** 2.5,
      1.04 * size * sin(angle),
    ]);
  const rows = [hoop(top, radius - 0.002), hoop((top + bottom) / 2, radius + 0.001), hoop(bottom, radius + 0.001)];
  const edge = [rows[0][0], ...rows[2], rows[0][14]];
  return [loft('steel', rows, { closed: false }), tube('brass', edge, 0.003, { sides: 4 })];
}

/** A disc on the elbow's hinge, where bending does not move it against the sleeve. */
function couter(): Part[] {
  const height = curveThrough([
    [0, 0.02],
    [0.014, 0.015],
    [0.046, 0],
  ]);
  const disc = lathe(
    'steel',
    [0.046, 0.03, 0.012].map((radius) => [radius, height(radius)[0]]),
    20,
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
  const rim = tube('brass', disc.points.slice(0, 20), 0.003, { loop: true, sides: 4 });
  return placed(frameAt(inFrame(FOREARM, [0.064, 0, -0.004]), FOREARM.x, FOREARM.z), [disc, boss, rim]);
}

/** Spaulders on both shoulders, and a couter on the elbow that the shield does not guard. */
export function makeArmPlates(): SkinnedPart[] {
  const spaulder = [...spaulderCap(), ...lame(-0.045, -0.104, 0.092, 78), ...lame(-0.085, -0.138, 0.086, 70)];
  return [
    ...onBothSides(bound('spaulder.L', placed(UPPER_ARM, spaulder))),
    ...bound('forearm.L', couter()).map(mirrored),
  ];
}
