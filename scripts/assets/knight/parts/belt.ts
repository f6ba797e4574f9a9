import { around, bezier, curveThrough, steps } from '../modelling/curves.js';
import { skinLike, surfaceAround } from '../modelling/fitting.js';
import { bound, type Part, type SkinnedPart } from '../modelling/part.js';
import { loft, raised, type Surface, stud, tube } from '../modelling/shapes.js';
import { add, inFrame, mix, type Vec3 } from '../modelling/vectors.js';
import { SCABBARD, SKIRT } from '../skeleton.js';
import { WAIST } from './hauberk.js';

/** The belt's face stands this far off the padding, clear of the rings. */
const LIFT = 0.019;
const MIDDLE = (WAIST.bottom + WAIST.top) / 2;

function strap(body: Surface): Part[] {
  const section = [
    [WAIST.bottom - 0.006, 0],
    [WAIST.bottom - 0.007, LIFT - 0.004],
    [WAIST.bottom - 0.002, LIFT],
    [WAIST.top + 0.002, LIFT],
    [WAIST.top + 0.007, LIFT - 0.004],
    [WAIST.top + 0.006, 0],
  ];
  const rows = section.map(([y, lift]) => around(32).map((bearing) => body(bearing, y, lift)));
  const mounts = steps(40, 330, 11).map((bearing) => stud('brass', raised(body, LIFT), bearing, MIDDLE, 0.009, 0.005));
  return [loft('leather', rows), ...mounts];
}

function buckle(body: Surface): Part[] {
  const outline = [
    [-12, -0.022],
    [-9, -0.031],
    [6, -0.031],
    [9, -0.027],
    [9, 0.027],
    [6, 0.031],
    [-9, 0.031],
    [-12, 0.022],
    [-13.5, 0],
  ];
  const frame = outline.map(([bearing, y]) => body(bearing, MIDDLE + y, LIFT + 0.004));
  const pin = [9, -2, -14].map((bearing) => body(bearing, MIDDLE, LIFT + 0.008));
  return [tube('brass', frame, 0.005, { loop: true, sides: 6 }), tube('brass', pin, [0.004, 0.0035, 0.002])];
}

/** The belt's long end, which is tucked over the belt and hangs down the skirt. */
function tongue(body: Surface): Part[] {
  // By the distance below the belt's top: the bearing, the lift and half the width.
  const course = curveThrough([
    [0, 21, LIFT - 0.004, 0.016],
    [0.008, 21, LIFT + 0.007, 0.016],
    [0.06, 20, LIFT + 0.007, 0.016],
    [0.13, 18, LIFT + 0.002, 0.015],
    [0.3, 15, LIFT + 0.002, 0.015],
    [0.335, 14.6, LIFT + 0.002, 0.002],
  ]);
  const top = WAIST.top + 0.012;
  const rows = [0, 0.008, ...steps(0.035, 0.275, 8), 0.305, 0.32, 0.335].map((down) => {
    const [bearing, lift, half] = course(down);
    const centre = body(bearing, top - down, lift);
    const corners: Vec3[] = [
      [-half, 0, 0.2 * half],
      [half, 0, -0.2 * half],
      [half, 0, -0.2 * half - 0.005],
      [-half, 0, 0.2 * half - 0.005],
    ];
    return corners.map((corner) => add(centre, corner));
  });
  const mounts = [0.095, 0.155, 0.215].map((down) => {
    const [bearing, lift] = course(down);
    return stud('brass', raised(body, lift), bearing, top - down, 0.007, 0.004);
  });
  return [loft((row) => (row < 10 ? 'leather' : 'brass'), rows), ...mounts];
}

/** A strap from the belt to one of the scabbard's bands. */
function sling(body: Surface, bearing: number, down: number): SkinnedPart[] {
  const from = body(bearing, MIDDLE - 0.01, LIFT);
  const to = inFrame(SCABBARD, [0, -down, 0.022]);
  const slack = add(mix(from, to, 0.5), [0.022, 0, 0]);
  const path = steps(0, 1, 4).map((share) => bezier([from, slack, to], share));
  const part = tube('leather', path, 0.003, { sides: 4, wide: [[0, 0.2, 1], 4] });
  return bound(
    ([, y]) => {
      const share = Math.min(Math.max((from[1] - y) / (from[1] - to[1]), 0), 1);
      return { hips: 1 - share, scabbard: share };
    },
    [part],
  );
}

/** All that is fitted to the hauberk: the belt, the scabbard's slings, and the braid round the hem. */
export function makeBelt(hauberk: SkinnedPart): SkinnedPart[] {
  const body = surfaceAround(hauberk);
  const hem = hauberk.points
    .filter(([, y]) => y < SKIRT.hem + 1e-3)
    .sort((a, b) => Math.atan2(a[0], a[2]) - Math.atan2(b[0], b[2]));
  const braid = tube('goldPaint', hem, 0.0055, { loop: true, sides: 4 });
  return [
    ...bound(skinLike(hauberk), [...strap(body), ...buckle(body), ...tongue(body), braid]),
    ...sling(body, 72, 0.035),
    ...sling(body, 112, 0.17),
  ];
}
