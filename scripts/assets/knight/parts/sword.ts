import { around, curveThrough, steps } from '../modelling/curves.js';
import { bound, type Part, placed, type SkinnedPart } from '../modelling/part.js';
import { lathe, loft, tube } from '../modelling/shapes.js';
import { cos, frameAt, sin, type Vec3, X, Y } from '../modelling/vectors.js';
import { SCABBARD, SWORD } from '../skeleton.js';

/** Heights along the sword, from the middle of the fist. */
const GUARD = 0.064;
const POMMEL = -0.084;
const BLADE_LENGTH = 0.76;

/** By the distance from the guard: half the width, half the thickness, and the fuller's depth as a share of that. */
const taper = curveThrough([
  [0, 0.027, 0.004, 0.6],
  [0.48, 0.0215, 0.0032, 0.6],
  [0.56, 0.02, 0.003, -0.3],
  [0.68, 0.0155, 0.0024, -0.3],
  [0.73, 0.008, 0.0015, -0.3],
  [BLADE_LENGTH, 0, 0, 0],
]);

function blade(): Part {
  const rows = [0, 0.24, 0.48, 0.56, 0.63, 0.68, 0.71, 0.735, BLADE_LENGTH].map((along) => {
    const [halfWidth, halfThickness, fuller] = taper(along);
    const face = [
      [0, 1],
      [1, 0.3],
      [1 - fuller, 0],
      [1, -0.3],
    ];
    return [1, -1].flatMap((side) =>
      face.map(([x, z]): Vec3 => [side * x * halfThickness, GUARD + along, side * z * halfWidth]),
    );
  });
  return loft('blade', rows, { crease: 9 });
}

function hilt(): Part[] {
  const reaches = [-1.03, -1, -0.7, -0.35, 0, 0.35, 0.7, 1, 1.03];
  const quillons = reaches.map((reach): Vec3 => [0, GUARD + 0.018 * reach ** 2, 0.105 * reach]);
  const wrapping = steps(-0.066, GUARD, 8).map((y, turn) => [turn % 2 ? 0.0145 : 0.013, y]);
  const wheel = [
    [0, -0.014],
    [0.013, -0.014],
    [0.016, -0.011],
    [0.027, -0.006],
    [0.027, 0.006],
    [0.016, 0.011],
    [0.013, 0.014],
    [0, 0.014],
  ];
  return [
    tube('brass', quillons, [0, 0.0095, 0.006, 0.007, 0.0105, 0.007, 0.006, 0.0095, 0], {
      sides: 6,
      wide: [X, 1.1],
      crease: 65,
    }),
    lathe('leather', wrapping, 8, 70),
    ...placed(frameAt([0, POMMEL, 0], X, Y), [lathe((row) => (row % 6 === 0 ? 'redPaint' : 'brass'), wheel, 14, 30)]),
  ];
}

function scabbard(): Part {
  // The distance from the mouth, and whether brass covers the stretch that starts there.
  const stations = [
    [0, 1],
    [0.055, 0],
    [0.155, 1],
    [0.185, 0],
    [0.45, 0],
    [0.67, 1],
    [0.73, 1],
    [0.765, 1],
  ];
  const section = (down: number, lift: number): Vec3[] => {
    const halfWidth = taper(Math.max(down - 0.03, 0))[0] + 0.004 + lift;
    return around(8).map((angle) => [(0.009 + lift) * sin(angle), -down, halfWidth * cos(angle)]);
  };
  const pole = (down: number): Vec3[] => around(8).map(() => [0, -down, 0]);
  const rows = stations.flatMap(([down, isBrass], index) => {
    const end = stations[index + 1]?.[0] ?? down + 0.012;
    return [section(down, isBrass * 0.0018), section(end - 0.001, isBrass * 0.0018)];
  });
  return loft(
    (row) => (row === 0 ? 'shadow' : stations[(row - 1) >> 1][1] ? 'brass' : 'leather'),
    [pole(0.002), ...rows, pole(0.79)],
    { crease: 70 },
  );
}

/** An arming sword in the right fist, and its empty scabbard on the left hip. */
export function makeSword(): SkinnedPart[] {
  return [...bound('sword', placed(SWORD, [blade(), ...hilt()])), ...bound('scabbard', placed(SCABBARD, [scabbard()]))];
}
