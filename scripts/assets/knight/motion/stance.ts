import { smoothstep } from '../modelling/curves.js';
import { add, heading, mirror, mix, scale, subtract, type Vec3, X, Y, Z } from '../modelling/vectors.js';
import { ANKLE, BALL, FOREARM, HEEL, jointNamed, SHIELD, type Side, SWORD, UPPER_ARM } from '../skeleton.js';
import { about, aim, between, compose, Pose, rotate, swing, turned } from './pose.js';
import { drapeSkirt } from './skirt.js';

/** What a clip says about one moment. Every field is three numbers, so that stances can be blended field by field. */
export interface Stance {
  /** How far the hips are from their rest position. */
  shift: Vec3;
  /** Degrees of bow, turn and lean, each against the ground and not against the joint below. */
  hips: Vec3;
  chest: Vec3;
  head: Vec3;
  /** The same, against the head. */
  plume: Vec3;
  /** Where the ankles are. */
  leftAnkle: Vec3;
  rightAnkle: Vec3;
  /** Degrees that the foot points down, that it turns to the left, and that its toes bend up. */
  leftFoot: Vec3;
  rightFoot: Vec3;
  /** Where the wrists are and which way the elbows and the blade point, as if the chest were at rest. */
  swordWrist: Vec3;
  swordElbow: Vec3;
  blade: Vec3;
  shieldWrist: Vec3;
  shieldElbow: Vec3;
  /** How far the hem trails behind the movement. */
  hem: Vec3;
}

export interface Clip {
  name: string;
  seconds: number;
  /** Keys per second. */
  rate: number;
  stanceAt(time: number): Stance;
}

/** The ankle of a foot that would stand flat under `place`, but is rocked onto its ball, or if negative its heel. */
export function rockedAnkle(place: Vec3, pitch: number, turn: number): Vec3 {
  const pivot = subtract(pitch > 0 ? BALL : HEEL, ANKLE);
  const offset = subtract(pivot, rotate(about(X, pitch), pivot));
  return add(place, [0, ANKLE[1], 0], rotate(about(Y, turn), offset));
}

function poseLeg(pose: Pose, side: Side, ankle: Vec3, [pitch, turn, toes]: Vec3): void {
  pose.reach([`thigh.${side}`, `shin.${side}`, `foot.${side}`], ankle, heading(0.7 * turn), Z);
  pose.turn(`foot.${side}`, turned([pitch, turn, 0]));
  pose.turn(`toe.${side}`, turned([pitch - toes, turn, 0]));
}

function poseArm(pose: Pose, side: Side, wrist: Vec3, elbow: Vec3): void {
  const chest = pose.rotationOf('chest');
  // The collarbone rises with the hand, which spares the armpit most of the stretch.
  const shrug = 26 * smoothstep(1.1, 1.8, wrist[1]) - 2;
  pose.turn(`shoulder.${side}`, compose(chest, about(Z, side === 'L' ? shrug : -shrug)));
  const restElbow = scale(mix(UPPER_ARM.z, FOREARM.z, 0.5), -1);
  pose.reach(
    [`upperArm.${side}`, `forearm.${side}`, `hand.${side}`],
    pose.carried('chest', wrist),
    rotate(chest, elbow),
    side === 'L' ? restElbow : mirror(restElbow),
  );
  // The spaulder rises with the arm but hardly twists with it, and so stays on top of the shoulder.
  const [shoulder, arm] = [`shoulder.${side}`, `upperArm.${side}`].map((joint) => pose.rotationOf(joint));
  const bone = side === 'L' ? UPPER_ARM.y : mirror(UPPER_ARM.y);
  const untwisted = compose(swing(rotate(shoulder, bone), rotate(arm, bone)), shoulder);
  pose.turn(`spaulder.${side}`, between(untwisted, arm, 0.2));
}

function holdArms(pose: Pose, blade: Vec3): void {
  // The knuckles, and with them the edge, stay in line with the forearm.
  const forearm = subtract(pose.positionOf('hand.R'), pose.positionOf('forearm.R'));
  pose.turn('hand.R', aim([SWORD.y, SWORD.z], [rotate(pose.rotationOf('chest'), blade), forearm]));
  // The shield hangs from its straps nearly point down, however the elbow bends.
  const facing = rotate(pose.rotationOf('forearm.L'), SHIELD.z);
  pose.turn('shield', aim([SHIELD.z, SHIELD.y], [facing, rotate(pose.rotationOf('chest'), [0, 1, 0.05])]));
}

export function poseOf(stance: Stance): Pose {
  const pose = new Pose(add(jointNamed('hips').position, stance.shift));
  const [hips, chest, head] = [stance.hips, stance.chest, stance.head].map(turned);
  pose.turn('hips', hips);
  pose.turn('spine', between(hips, chest, 0.5));
  pose.turn('chest', chest);
  pose.turn('neck', between(chest, head, 0.5));
  pose.turn('head', head);
  pose.turn('plume', compose(head, turned(stance.plume)));
  poseLeg(pose, 'L', stance.leftAnkle, stance.leftFoot);
  poseLeg(pose, 'R', stance.rightAnkle, stance.rightFoot);
  poseArm(pose, 'L', stance.shieldWrist, stance.shieldElbow);
  poseArm(pose, 'R', stance.swordWrist, stance.swordElbow);
  holdArms(pose, stance.blade);
  drapeSkirt(pose, stance.hem);
  return pose;
}
