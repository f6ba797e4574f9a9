import { around, curveThrough, smoothstep, steps } from '../modelling/curves.js';
import { bound, onBothSides, type Part, placed, type SkinnedPart, SMOOTH, type Weights } from '../modelling/part.js';
import { lathe, loft, type Surface, stud, tube } from '../modelling/shapes.js';
import { add, cos, frameAt, heading, sin, type Vec3, X, Z } from '../modelling/vectors.js';
import { ANKLE, HIP, KNEE } from '../skeleton.js';

const axis = curveThrough([ANKLE, KNEE, HIP].map(([x, y, z]) => [y, x, z]));

/** By height: half the width, and the reach to the front and to the back. */
const girth = curveThrough([
  [0.075, 0.043, 0.056, 0.05],
  [0.14, 0.037, 0.043, 0.043],
  [0.23, 0.045, 0.047, 0.055],
  [0.35, 0.062, 0.055, 0.082],
  [0.44, 0.057, 0.055, 0.067],
  [0.515, 0.057, 0.056, 0.058],
  [0.6, 0.068, 0.067, 0.068],
  [0.72, 0.08, 0.078, 0.08],
  [0.86, 0.078, 0.076, 0.08],
]);

const leg: Surface = (bearing, y, lift) => {
  const [halfWidth, front, back] = girth(y);
  const [x, , z] = heading(bearing);
  const [centreX, centreZ] = axis(y);
  return [centreX + (halfWidth + lift) * x, y, centreZ + z * ((z > 0 ? front : back) + lift)];
};

function acrossKnee([, y]: Vec3): Weights {
  const share = smoothstep(KNEE[1] + 0.05, KNEE[1] - 0.05, y);
  return { 'thigh.L': 1 - share, 'shin.L': share };
}

/** Padded hose, from inside the greave to where the skirt hides the thigh. */
function hose(): Part {
  const rows = [0.42, 0.46, 0.49, 0.515, 0.54, 0.57, 0.62, 0.72, 0.86].map((y) =>
    around(14).map((bearing) => leg(bearing, y, -0.004)),
  );
  return loft('darkLeather', rows, { crease: SMOOTH });
}

function greave(): Part[] {
  const keeled: Surface = (bearing, y, lift) => {
    const keel = cos(bearing) > 0 ? (1 - Math.abs(sin(bearing))) ** 2 : 0;
    // It is cut away behind the knee and over the instep, where the leg bends.
    const cut =
      0.022 * smoothstep(0.36, 0.46, y) * (cos(bearing) - 1) +
      0.022 * smoothstep(0.15, 0.075, y) * Math.max(cos(bearing), 0);
    return add(leg(bearing, y + cut, lift + 0.002), [0, 0, 0.007 * keel]);
  };
  const heights = [0.075, 0.105, 0.14, 0.185, 0.23, 0.275, 0.315, 0.35, 0.385, 0.42, 0.46];
  const rows = heights.map((y) => steps(0, 360, 18).map((bearing) => keeled(bearing, y, 0)));
  const edges = [rows[0], rows[rows.length - 1]].map((row) =>
    tube('brass', row.slice(1), 0.003, { loop: true, sides: 4 }),
  );
  const straps = [0.2, 0.36].map((y) => {
    const band = [
      [-0.009, 0],
      [-0.008, 0.003],
      [0.008, 0.003],
      [0.009, 0],
    ];
    return loft(
      'leather',
      band.map(([up, lift]) => steps(80, 280, 10).map((bearing) => keeled(bearing, y + up, lift))),
      { closed: false },
    );
  });
  const rivets = [0.2, 0.36].map((y) => stud('brass', keeled, 80, y, 0.01, 0.006));
  return [loft('steel', rows, { closed: false }), ...edges, ...straps, ...rivets];
}

/** A cup centred on the knee's hinge, so that it slides over the plate above it. */
function kneeCop(): Part[] {
  const cup: Surface = (round, out, lift) => {
    const radius = 0.07 + lift + 0.012 * smoothstep(55, 0, out);
    return add(KNEE, [
      radius * sin(out) * sin(round),
      0.88 * radius * sin(out) * cos(round),
      radius * cos(out) + 0.006,
    ]);
  };
  const edge = (round: number): number => 58 + 24 * sin(round) ** 2;
  const rows = steps(0, 1, 5).map((share) => around(18).map((round) => cup(round, share * edge(round), 0)));
  const wing = [
    lathe(
      'steel',
      [
        [0.036, 0],
        [0.022, 0.007],
        [0.008, 0.01],
      ],
      12,
    ),
    lathe(
      'brass',
      [
        [0.01, 0.009],
        [0.007, 0.015],
        [0, 0.018],
      ],
      8,
      SMOOTH,
    ),
  ];
  return [
    loft('steel', rows),
    tube('brass', rows[rows.length - 1], 0.003, { loop: true, sides: 4 }),
    ...placed(frameAt(add(KNEE, [0.068, 0, -0.002]), X, Z), wing),
  ];
}

/** Guards the thigh between the knee cop and the skirt. */
function cuisse(): Part {
  const rows = [0.525, 0.56, 0.6, 0.66, 0.72].map((y) => steps(-105, 105, 10).map((bearing) => leg(bearing, y, 0.001)));
  return loft('steel', rows, { closed: false });
}

export function makeLegs(): SkinnedPart[] {
  return onBothSides([
    ...bound(acrossKnee, [hose()]),
    ...bound('thigh.L', [cuisse()]),
    ...bound('shin.L', [...greave(), ...kneeCop()]),
  ]);
}
