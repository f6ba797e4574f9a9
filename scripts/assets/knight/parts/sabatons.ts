import { curveThrough, smoothstep, steps } from '../modelling/curves.js';
import { bound, onBothSides, type Part, type SkinnedPart, type Weights } from '../modelling/part.js';
import { loft, tube } from '../modelling/shapes.js';
import { cos, sin, type Vec3 } from '../modelling/vectors.js';
import { BALL, HEEL } from '../skeleton.js';

const SOLE = 0.011;
const TIP = 0.245;
/** Where each plate laps over the next. */
const LAPS = [0.062, 0.09, 0.118, 0.146, 0.174];

/** From heel to tip: half the width, the height above the sole, and how far the middle lies to the outside. */
const last = curveThrough([
  [HEEL[2], 0.012, 0.035, 0],
  [-0.068, 0.029, 0.07, 0],
  [-0.045, 0.039, 0.1, 0],
  [0.01, 0.041, 0.11, 0],
  [0.05, 0.045, 0.083, 0.002],
  [0.115, 0.051, 0.049, 0.004],
  [0.17, 0.039, 0.032, 0.002],
  [0.215, 0.017, 0.017, -0.002],
  [TIP, 0.001, 0.002, -0.005],
]);

function arch(z: number, lift: number): Vec3[] {
  const [halfWidth, height, offset] = last(z);
  return steps(0, 180, 10).map((angle) => [
    BALL[0] + offset + (halfWidth + lift) * cos(angle),
    SOLE + (height + lift) * Math.abs(sin(angle)) ** 0.8,
    z,
  ]);
}

function upper(): Part {
  const heel = arch(HEEL[2], 0).map((): Vec3 => [HEEL[0], SOLE, HEEL[2]]);
  const rows = [
    heel,
    ...[HEEL[2], -0.074, -0.064, -0.045, -0.015, 0.015, 0.04].map((z) => arch(z, 0)),
    ...LAPS.flatMap((z) => [arch(z, 0.0022), arch(z + 0.0004, -0.001)]),
    ...[0.2, 0.222, TIP].map((z) => arch(z, 0)),
  ];
  return loft('steel', rows, { closed: false, crease: 50 });
}

function sole(): Part {
  const rows = [HEEL[2], -0.068, -0.045, 0.01, 0.05, 0.09, BALL[2], 0.146, 0.174, 0.215, TIP].map((z): Vec3[] => {
    const [halfWidth, , offset] = last(z);
    const [inner, outer] = [-1, 1].map((side) => BALL[0] + offset + side * (halfWidth + 0.003));
    return [
      [inner, 0, z],
      [outer, 0, z],
      [outer, SOLE, z],
      [inner, SOLE, z],
    ];
  });
  const heel = rows[0].map((): Vec3 => [HEEL[0], SOLE / 2, HEEL[2]]);
  return loft('darkLeather', [heel, ...rows]);
}

/** A prick spur, the mark of a knight. */
function spur(): Part[] {
  const yoke = steps(-100, 100, 8).map(
    (angle): Vec3 => [HEEL[0] + 0.04 * sin(angle), 0.046 + 0.01 * cos(angle), -0.036 - 0.043 * cos(angle)],
  );
  const goad = [0, 0.022, 0.027, 0.05].map((back): Vec3 => [HEEL[0], 0.056 + 0.2 * back, HEEL[2] - back]);
  return [tube('brass', yoke, 0.004, { sides: 4 }), tube('brass', goad, [0.004, 0.003, 0.008, 0], { crease: 50 })];
}

/** The toes take over just behind the ball, so that the sole ahead of it stays flat on the ground. */
function acrossBall([, y, z]: Vec3): Weights {
  const share = smoothstep(BALL[2] - 0.03, BALL[2] + 0.8 * y, z);
  return { 'foot.L': 1 - share, 'toe.L': share };
}

export function makeSabatons(): SkinnedPart[] {
  return onBothSides(bound(acrossBall, [upper(), sole(), ...spur()]));
}
