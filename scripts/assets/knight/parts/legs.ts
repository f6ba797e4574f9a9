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

/** 1 on the ridge down the front of the leg, falling to 0 at its sides. */
const keelAt = (bearing: number): number => (cos(bearing) > 0 ? (1 - Math.abs(sin(bearing))) ** 2 : 0);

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
    // It is cut away behind the knee and over the instep, where the leg bends.
    const cut =
      0.027 * smoothstep(0.33, 0.485, y) * (cos(bearing) - 1) +
      0.022 * smoothstep(0.15, 0.075, y) * Math.max(cos(bearing), 0);
    return add(leg(bearing, y + cut, lift + 0.002), [0, 0, 0.007 * keelAt(bearing)]);
  };
  const heights = [0.075, 0.105, 0.14, 0.185, 0.23, 0.275, 0.315, 0.35, 0.385, 0.43, 0.485];
  const rows = heights.map((y) => steps(0, 360, 18).map((bearing) => keeled(bearing, y, 0)));
  const edges = [rows[0], rows[rows.length - 1]].map((row) =>
    tube('brass', row.slice(1), 0.003, { loop: true, sides: 4 }),
  );
  const straps = [0.19, 0.33].map((y) => {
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
  const rivets = [0.19, 0.33].flatMap((y) =>
    [80, 280].map((bearing) => stud('brass', keeled, bearing, y, 0.01, 0.006)),
  );
  return [loft('steel', rows, { closed: false }), ...edges, ...straps, ...rivets];
}

/** A keeled cup. Its point laps over the greave. */
function kneeCop(): Part[] {
  // By height: how far round the leg it reaches, and how far it stands out at the front.
  const outline = curveThrough([
    [0.425, 0, 0.002],
    [0.455, 36, 0.004],
    [0.485, 84, 0.011],
    [KNEE[1], 98, 0.019],
    [0.545, 84, 0.011],
    [0.568, 48, 0.001],
    [0.578, 0, -0.002],
  ]);
  const rows = [0.425, 0.44, 0.455, 0.47, 0.485, 0.5, KNEE[1], 0.53, 0.545, 0.558, 0.57, 0.578].map((y) => {
    const [reach, bulge] = outline(y);
    return steps(-reach, reach, 10).map((bearing) =>
      add(leg(bearing, y, 0.008), [0, 0, bulge * Math.max(cos(bearing), 0) + 0.007 * keelAt(bearing)]),
    );
  });
  const edge = [
    ...rows.map((row) => row[0]),
    ...rows
      .slice(1, -1)
      .map((row) => row[10])
      .reverse(),
  ];
  return [loft('steel', rows, { closed: false, behind: KNEE }), tube('brass', edge, 0.003, { loop: true, sides: 4 })];
}

function kneeWing(): Part[] {
  const disc = lathe(
    'steel',
    [
      [0.034, 0],
      [0.022, 0.007],
      [0.008, 0.01],
    ],
    14,
  );
  const boss = lathe(
    'brass',
    [
      [0.01, 0.009],
      [0.007, 0.015],
      [0, 0.018],
    ],
    8,
    SMOOTH,
  );
  return placed(frameAt(add(KNEE, [0.067, 0, -0.008]), X, Z), [disc, boss]);
}

/** Guards the thigh between the knee cop and the skirt. */
function cuisse(): Part {
  const rows = [0.51, 0.56, 0.6, 0.66, 0.72].map((y) => steps(-105, 105, 10).map((bearing) => leg(bearing, y, 0.001)));
  return loft('steel', rows, { closed: false });
}

export function makeLegs(): SkinnedPart[] {
  return onBothSides([
    ...bound(acrossKnee, [hose(), ...kneeCop()]),
    ...bound('thigh.L', [cuisse()]),
    ...bound('shin.L', [...greave(), ...kneeWing()]),
  ]);
}
