import { bezier, smoothstep, steps } from '../modelling/curves.js';
import { bound, type Part, type SkinnedPart } from '../modelling/part.js';
import { tube } from '../modelling/shapes.js';
import { add, distance, type Vec3, X } from '../modelling/vectors.js';
import { PLUME_ROOT } from '../skeleton.js';

/** Per lock: how far it spreads to the side, how high it arches, how far back it reaches, and where its tip hangs. */
// biome-ignore format: a table
const LOCKS = [
  [0,      0.150, 0.250, -0.06],
  [0.030,  0.130, 0.235, -0.13],
  [-0.032, 0.125, 0.240, -0.11],
  [0.004,  0.115, 0.220, -0.23],
  [0.048,  0.095, 0.195, -0.17],
  [-0.046, 0.090, 0.190, -0.19],
  [0.020,  0.070, 0.175, -0.26],
  [-0.018, 0.065, 0.165, -0.22],
  [0.018,  0.140, 0.275, -0.15],
  [-0.016, 0.128, 0.262, -0.20],
];

function lock([spread, arch, reach, tip]: number[]): Part {
  const controls: Vec3[] = [
    [0, 0, 0],
    [0.2 * spread, arch, -0.005],
    [spread, 1.1 * arch, -0.8 * reach],
    [1.3 * spread, 0.35 * tip, -0.78 * reach],
    [spread, tip, -reach],
  ];
  const shares = steps(0, 1, 14);
  const path = shares.map((share) => add(PLUME_ROOT, bezier(controls, share)));
  const radii = shares.map((share) => 0.007 * (1 - share) + 0.0155 * Math.sin(Math.PI * share));
  return tube('plume', path, radii, { sides: 6, wide: [X, 1.15] });
}

/** A tail of dyed horsehair. */
export function makePlume(): SkinnedPart[] {
  return bound((point) => {
    const share = smoothstep(0.01, 0.2, distance(point, PLUME_ROOT));
    return { head: 1 - share, plume: share };
  }, LOCKS.map(lock));
}
