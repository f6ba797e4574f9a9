import { around } from './modelling/curves.js';
import { add, cos, type Frame, frameAt, inFrame, mirror, scale, sin, type Vec3, Z } from './modelling/vectors.js';

/** At rest no joint is turned, so every joint's axes are the figure's: +X to its left, +Y up and +Z to its front. */
export interface Joint {
  name: string;
  parent?: string;
  /** In the figure's space. */
  position: Vec3;
}

export type Side = 'L' | 'R';

/** The arms rest halfway through their usual range, in degrees, so that the sleeves stretch least. */
const ARM_SPREAD = 38;
const ELBOW_BEND = 22;

const UPPER_ARM_LENGTH = 0.3;
export const FOREARM_LENGTH = 0.26;

/** Frames of the left arm: +Y runs up the bone, and +X outwards along the elbow's hinge. */
export const UPPER_ARM: Frame = frameAt([0.208, 1.445, -0.008], [-sin(ARM_SPREAD), cos(ARM_SPREAD), 0], Z);
export const FOREARM: Frame = frameAt(
  inFrame(UPPER_ARM, [0, -UPPER_ARM_LENGTH, 0]),
  add(scale(UPPER_ARM.y, cos(ELBOW_BEND)), scale(Z, -sin(ELBOW_BEND))),
  Z,
);
export const HAND: Frame = { ...FOREARM, origin: inFrame(FOREARM, [0, -FOREARM_LENGTH, 0]) };

/** A hilt crosses the palm aslant, this many degrees from square. */
export const GRIP_SLANT = 18;
/** The middle of the fist, in the hand's frame. */
export const GRIP: Vec3 = [-0.018, -0.088, 0];

/** In the right fist: +Y runs along the blade, and +Z towards the edge that leads. */
export const SWORD: Frame = frameAt(
  mirror(inFrame(HAND, GRIP)),
  mirror(add(scale(HAND.z, cos(GRIP_SLANT)), scale(HAND.y, -sin(GRIP_SLANT)))),
  mirror(scale(HAND.y, -1)),
);

/** On the left forearm: +Z is the way that the shield faces. */
export const SHIELD: Frame = frameAt(inFrame(FOREARM, [0.115, -0.232, 0]), FOREARM.y, FOREARM.x);

/** The left leg. */
export const HIP: Vec3 = [0.098, 0.94, 0];
export const KNEE: Vec3 = [0.108, 0.515, 0.012];
export const ANKLE: Vec3 = [0.118, 0.085, -0.012];
export const BALL: Vec3 = [0.118, 0.008, 0.122];
/** The back edge of the sole, on which a step lands. */
export const HEEL: Vec3 = [0.118, 0, -0.078];

/** At the scabbard's mouth: -Y runs down it. */
export const SCABBARD: Frame = frameAt([0.236, 1.0, 0.04], [-0.17, 0.8, 0.58], Z);
export const PLUME_ROOT: Vec3 = [0, 1.87, -0.002];

/** The skirt hangs from a ring of joints under the belt, each of which swings one panel. */
export const SKIRT = { top: 1.04, hem: 0.61, halfWidth: 0.25, halfDepth: 0.195, bearings: around(12) };
export const skirtJoint = (panel: number): string => `skirt.${panel % SKIRT.bearings.length}`;

function limbs(side: Side): Joint[] {
  const chain = (root: string, links: Record<string, Vec3>): Joint[] =>
    Object.entries(links).map(([name, position], index, all) => ({
      name: `${name}.${side}`,
      parent: index === 0 ? root : `${all[index - 1][0]}.${side}`,
      position: side === 'L' ? position : mirror(position),
    }));
  return [
    ...chain('chest', {
      shoulder: [0.04, 1.455, -0.008],
      upperArm: UPPER_ARM.origin,
      forearm: FOREARM.origin,
      hand: HAND.origin,
    }),
    ...chain(`upperArm.${side}`, { spaulder: UPPER_ARM.origin }),
    ...chain('hips', { thigh: HIP, shin: KNEE, foot: ANKLE, toe: BALL }),
  ];
}

/** Parents come before their children. */
export const JOINTS: Joint[] = [
  { name: 'hips', position: [0, 0.97, 0] },
  { name: 'spine', parent: 'hips', position: [0, 1.13, -0.01] },
  { name: 'chest', parent: 'spine', position: [0, 1.28, -0.01] },
  { name: 'neck', parent: 'chest', position: [0, 1.52, -0.015] },
  { name: 'head', parent: 'neck', position: [0, 1.61, -0.005] },
  { name: 'plume', parent: 'head', position: PLUME_ROOT },
  ...limbs('L'),
  ...limbs('R'),
  { name: 'sword', parent: 'hand.R', position: SWORD.origin },
  { name: 'shield', parent: 'forearm.L', position: SHIELD.origin },
  { name: 'scabbard', parent: 'hips', position: SCABBARD.origin },
  ...SKIRT.bearings.map(
    (bearing, panel): Joint => ({
      name: skirtJoint(panel),
      parent: 'hips',
      position: [0.17 * sin(bearing), SKIRT.top, 0.125 * cos(bearing)],
    }),
  ),
];

export function jointNamed(name: string): Joint {
  const joint = JOINTS.find((candidate) => candidate.name === name);
  if (!joint) throw new Error(`the knight has no joint named ${name}`);
  return joint;
}
