import { around, bezier, steps } from '../modelling/curves.js';
import { bound, onBothSides, type Part, placed, type SkinnedPart } from '../modelling/part.js';
import { lathe, loft, type Surface, stud, tube } from '../modelling/shapes.js';
import { add, cos, sin, type Vec3 } from '../modelling/vectors.js';
import { GRIP, GRIP_SLANT, HAND } from '../skeleton.js';

// All in the left hand's frame: the wrist at the origin, the fingers towards -Y, the back towards +X, the thumb at +Z.

const SLANT = sin(GRIP_SLANT) / cos(GRIP_SLANT);

/** Per finger: its place across the hand, and its radius. */
const FINGERS = [
  [0.0325, 0.0112],
  [0.0105, 0.0116],
  [-0.0115, 0.011],
  [-0.032, 0.01],
];

/** A point round the hilt, from the knuckles at 0 degrees to the fingertips. */
const roundHilt = (z: number, angle: number, radius: number): Vec3 =>
  add(GRIP, [radius * cos(angle), -radius * sin(angle) - SLANT * z, z]);

/** Flares over the end of the sleeve, wide enough for the rings inside it. */
function cuff(): Part[] {
  const outline = [
    [0.041, -0.005],
    [0.038, 0.007],
    [0.037, 0.022],
    [0.042, 0.05],
    [0.053, 0.085],
    [0.063, 0.116],
    [0.03, 0.09],
  ];
  const sides = 20;
  const bell = lathe((row) => (row < 5 ? 'steel' : 'darkLeather'), outline, sides, 60);
  const hoop = (row: number, radius: number): Part =>
    tube('brass', bell.points.slice(sides * row, sides * (row + 1)), radius, { loop: true, sides: 4 });
  return [bell, hoop(5, 0.0038), hoop(0, 0.003)];
}

/** Steel over the back of the hand, and leather in the palm. */
function palm(): Part {
  // Height, the middle and half of the thickness, half of the width, and how much of the slant applies.
  const sections = [
    [0.022, 0, 0, 0, 0],
    [0.012, 0, 0.024, 0.024, 0],
    [-0.012, 0, 0.027, 0.029, 0],
    [-0.04, 0.002, 0.026, 0.043, 0.4],
    [-0.07, 0.008, 0.02, 0.048, 0.9],
    [-0.09, 0.01, 0.015, 0.047, 1],
    [-0.1, 0.008, 0, 0, 1],
  ];
  const rounded = (value: number): number => Math.sign(value) * Math.abs(value) ** 0.75;
  const rows = sections.map(([y, x, halfThickness, halfWidth, slant]) =>
    around(12).map((angle): Vec3 => {
      const z = halfWidth * rounded(cos(angle));
      return [x + halfThickness * rounded(sin(angle)), y - slant * SLANT * z, z];
    }),
  );
  return loft((_, column) => (column < 7 || column === 11 ? 'steel' : 'darkLeather'), rows, { crease: 70 });
}

function finger([z, radius]: number[]): Part[] {
  // The angle round the hilt, the distance from it, and the thickness: the joints stand out, and the tip is round.
  const course = [
    [0, 0.03, 1],
    [38, 0.032, 1.04],
    [72, 0.029, 0.94],
    [105, 0.032, 1.04],
    [140, 0.027, 0.9],
    [175, 0.027, 0.96],
    [215, 0.024, 0.84],
    [240, 0.024, 0.6],
    [250, 0.024, 0],
  ];
  const path = course.map(([angle, reach]) => roundHilt(z, angle, reach));
  const radii = course.map(([, , size]) => size * radius);
  const knuckle: Surface = (_, angle, lift) => roundHilt(z, angle, 0.041 + lift);
  return [
    tube((row) => (row < 7 ? 'steel' : 'darkLeather'), path, radii, { sides: 6 }),
    stud('brass', knuckle, 0, 14, 0.007),
  ];
}

function thumb(): Part {
  const controls: Vec3[] = [
    [-0.004, -0.012, 0.014],
    [-0.018, -0.045, 0.056],
    [-0.062, -0.07, 0.05],
    [-0.056, -0.108, 0.026],
  ];
  const path = [...steps(0, 0.88, 5), 0.97, 1].map((share) => bezier(controls, share));
  return tube(
    (row) => (row < 1 ? 'darkLeather' : 'steel'),
    path,
    [0.018, 0.018, 0.0145, 0.0135, 0.012, 0.0115, 0.008, 0],
    { sides: 7 },
  );
}

/** Two armoured fists. */
export function makeGauntlets(): SkinnedPart[] {
  return onBothSides([
    ...bound('forearm.L', placed(HAND, cuff())),
    ...bound('hand.L', placed(HAND, [palm(), ...FINGERS.flatMap(finger), thumb()])),
  ]);
}
