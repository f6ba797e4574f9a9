import type { MaterialName } from '../materials.js';
import { bridge, type CageVertex, smoothCage } from '../modelling/cage.js';
import { around, smoothstep } from '../modelling/curves.js';
import { onTheRight, type SkinnedPart, SMOOTH, type Weights } from '../modelling/part.js';
import { add, cos, type Frame, heading, inFrame, mean, mirror, scale, sin, type Vec3 } from '../modelling/vectors.js';
import { FOREARM, type Side, SKIRT, skirtJoint, UPPER_ARM } from '../skeleton.js';

/** The heights between which the belt hides the body, so that no mail is needed. */
export const WAIST = { bottom: 1.073, top: 1.117 };

/** Below this the padded coat shows under the mail. */
const MAIL_HEM = 0.65;

/** Rings of the cage: height, half width, reach to the front and to the back, squareness, and weights. */
// biome-ignore format: a table
const TRUNK: [number, number, number, number, number, Weights][] = [
  [SKIRT.hem, 0.262, 0.204, 0.204, 2.0, { hips: 1 }],
  [0.69,      0.250, 0.191, 0.195, 2.05, { hips: 1 }],
  [0.84,      0.224, 0.164, 0.177, 2.1, { hips: 1 }],
  [0.98,      0.196, 0.137, 0.154, 2.2, { hips: 1 }],
  [1.065,     0.160, 0.119, 0.116, 2.2, { hips: 1 }],
  [1.125,     0.158, 0.119, 0.110, 2.2, { hips: 0.8, spine: 0.2 }],
  [1.195,     0.176, 0.140, 0.126, 2.3, { hips: 0.15, spine: 0.7, chest: 0.15 }],
  [1.32,      0.198, 0.164, 0.144, 2.4, { spine: 0.25, chest: 0.75 }],
  [1.41,      0.205, 0.160, 0.150, 2.4, { chest: 1 }],
  [1.485,     0.190, 0.104, 0.122, 2.2, { chest: 1 }],
  [1.545,     0.092, 0.070, 0.088, 2.0, { chest: 0.7, neck: 0.3 }],
  [1.615,     0.064, 0.070, 0.072, 2.0, { neck: 0.5, head: 0.5 }],
];
const ARMPIT_RING = 7;

/** The left armhole from its top, by the front: the ring above the armpit's, the column, the point and its weights. */
// biome-ignore format: a table
const ARMHOLE: [number, number, Vec3, Weights][] = [
  [2, 3, [0.212, 1.520, -0.008], { 'shoulder.L': 0.65, 'upperArm.L': 0.35 }],
  [2, 2, [0.185, 1.492, 0.062],  { chest: 0.2, 'shoulder.L': 0.6, 'upperArm.L': 0.2 }],
  [1, 2, [0.182, 1.412, 0.088],  { chest: 0.4, 'shoulder.L': 0.35, 'upperArm.L': 0.25 }],
  [0, 2, [0.174, 1.325, 0.084],  { chest: 0.85, 'upperArm.L': 0.15 }],
  [0, 3, [0.186, 1.335, -0.005], { chest: 0.75, 'upperArm.L': 0.25 }],
  [0, 4, [0.176, 1.325, -0.090], { chest: 0.85, 'upperArm.L': 0.15 }],
  [1, 4, [0.186, 1.412, -0.104], { chest: 0.4, 'shoulder.L': 0.35, 'upperArm.L': 0.25 }],
  [2, 4, [0.185, 1.492, -0.082], { chest: 0.2, 'shoulder.L': 0.6, 'upperArm.L': 0.2 }],
];

/** Rings of the left sleeve: the bone, how far down it, how much further on the inner side, the radius, and weights. */
// biome-ignore format: a table
const SLEEVE: [Frame, number, number, number, Weights][] = [
  [UPPER_ARM, 0.095, 0.035, 0.069, { 'shoulder.L': 0.08, 'upperArm.L': 0.92 }],
  [UPPER_ARM, 0.19,  0.01, 0.066, { 'upperArm.L': 1 }],
  [UPPER_ARM, 0.275, 0,    0.054, { 'upperArm.L': 0.68, 'forearm.L': 0.32 }],
  [FOREARM,   0.06,  0,    0.056, { 'upperArm.L': 0.1, 'forearm.L': 0.9 }],
  [FOREARM,   0.165, 0,    0.040, { 'forearm.L': 1 }],
];

function trunkRings(): CageVertex[][] {
  return TRUNK.map(([y, halfWidth, front, back, squareness, weights]) =>
    around(12).map((bearing) => {
      const [x, , z] = heading(bearing);
      const size = (Math.abs(x) ** squareness + Math.abs(z) ** squareness) ** (-1 / squareness);
      return { point: [size * x * halfWidth, y, size * z * (z > 0 ? front : back)], weights };
    }),
  );
}

/** Shapes the trunk's vertices round an armhole, and grows a sleeve from them. */
function growSleeve(trunk: CageVertex[][], side: Side): CageVertex[][] {
  const vertex = (point: Vec3, weights: Weights): CageVertex =>
    side === 'L' ? { point, weights } : { point: mirror(point), weights: onTheRight(weights) };
  const armhole = ARMHOLE.map(([ring, column, point, weights]) =>
    Object.assign(trunk[ARMPIT_RING + ring][side === 'L' ? column : 12 - column], vertex(point, weights)),
  );
  const sleeve = SLEEVE.map(([bone, down, slant, radius, weights]) =>
    around(8).map((angle) =>
      vertex(inFrame(bone, [radius * cos(angle), slant * cos(angle) - down, radius * sin(angle)]), weights),
    ),
  );
  const rings = [armhole, ...sleeve].map((ring) => (side === 'L' ? ring : ring.toReversed()));
  return rings.slice(1).flatMap((ring, index) => bridge(rings[index], ring));
}

function cage(): CageVertex[][] {
  const trunk = trunkRings();
  const armholeCentres = [3, 9].map((column) => trunk[ARMPIT_RING + 1][column]);
  const body = trunk.slice(1).flatMap((ring, index) => bridge(trunk[index], ring));
  return [
    ...body.filter((face) => !face.some((vertex) => armholeCentres.includes(vertex))),
    ...growSleeve(trunk, 'L'),
    ...growSleeve(trunk, 'R'),
  ];
}

const bearingOf = ([x, , z]: Vec3): number =>
  ((Math.atan2(x / SKIRT.halfWidth, z / SKIRT.halfDepth) * 180) / Math.PI + 360) % 360;

/** Hangs the skirt in folds, shallow enough for rings to follow. */
function draped(point: Vec3): Vec3 {
  const bearing = bearingOf(point);
  const depth = 0.009 * smoothstep(1.08, 0.62, point[1]);
  return add(point, scale(heading(bearing), depth * cos(8 * bearing + 35 * sin(3 * bearing))));
}

/** Hands the hips' share of a point to the three nearest skirt joints, by a quadratic B-spline. */
function withSkirt(point: Vec3, weights: Weights): Weights {
  const share = weights.hips * smoothstep(WAIST.bottom, 0.95, point[1]);
  if (share === 0) return weights;
  const panels = SKIRT.bearings.length;
  const place = (bearingOf(point) / 360 + 1) * panels;
  const panel = Math.round(place);
  const offset = place - panel;
  return {
    hips: 1 - share,
    [skirtJoint(panel - 1)]: share * 0.5 * (0.5 - offset) ** 2,
    [skirtJoint(panel)]: share * (0.75 - offset ** 2),
    [skirtJoint(panel + 1)]: share * 0.5 * (0.5 + offset) ** 2,
  };
}

function materialAt([x, y]: Vec3): MaterialName {
  if (y < MAIL_HEM) return 'cloth';
  return y > WAIST.bottom && y < WAIST.top && Math.abs(x) < 0.2 ? 'padding' : 'hauberk';
}

/** Trunk, collar, sleeves and skirt, as one smooth surface for mail to grow on. */
export function makeHauberk(): SkinnedPart {
  const { points, faces, weights } = smoothCage(cage(), 2);
  return {
    points: points.map(draped),
    faces,
    materials: faces.map((face) => materialAt(mean(face.map((point) => points[point])))),
    crease: SMOOTH,
    weights: points.map((point, index) => withSkirt(point, weights[index])),
  };
}
