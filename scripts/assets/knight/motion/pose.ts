import { type mat3, quat, vec3 } from 'gl-matrix';
import { clamp } from '../modelling/curves.js';
import {
  across,
  add,
  cross,
  distance,
  frameAt,
  radians,
  scale,
  subtract,
  unit,
  type Vec3,
  X,
  Y,
  Z,
} from '../modelling/vectors.js';
import { jointNamed } from '../skeleton.js';

export type Rotation = [number, number, number, number];

const identity = (): Rotation => [0, 0, 0, 1];

export const about = (axis: Vec3, degrees: number): Rotation =>
  quat.setAxisAngle(identity(), axis, radians(degrees)) as Rotation;
export const inverse = (rotation: Rotation): Rotation => quat.conjugate(identity(), rotation) as Rotation;
export const rotate = (rotation: Rotation, vector: Vec3): Vec3 =>
  vec3.transformQuat([0, 0, 0], vector, rotation) as Vec3;
export const between = (a: Rotation, b: Rotation, share: number): Rotation =>
  quat.slerp(identity(), a, b, share) as Rotation;

/** The last is applied first. */
export const compose = (...rotations: Rotation[]): Rotation =>
  rotations.reduce((a, b) => quat.multiply(identity(), a, b) as Rotation);

/** Degrees of bowing forwards, turning to the left, and leaning to the right. */
export const turned = ([bow, turn, lean]: Vec3): Rotation => compose(about(Y, turn), about(X, bow), about(Z, lean));

/** The least rotation from one direction to another. */
export function swing(from: Vec3, to: Vec3): Rotation {
  const halfway = unit(add(unit(from), unit(to)));
  return [...cross(unit(from), halfway), vec3.dot(unit(from), halfway)];
}

/** Turns one direction onto another exactly, and a second onto its partner as nearly as that allows. */
export function aim(from: [Vec3, Vec3], to: [Vec3, Vec3]): Rotation {
  const [start, end] = [from, to].map(([first, second]) => {
    const { x, y, z } = frameAt([0, 0, 0], first, second);
    return quat.fromMat3(identity(), [...x, ...y, ...z] as mat3) as Rotation;
  });
  return compose(end, inverse(start));
}

/** A limb that locks straight snaps as it bends again. */
const LONGEST_REACH = 0.999;

/** The skeleton at one moment. Joints are turned in the figure's space, parents first; the rest follow their parents. */
export class Pose {
  private readonly rotations = new Map<string, Rotation>();

  constructor(readonly hips: Vec3) {}

  turn(joint: string, rotation: Rotation): void {
    this.rotations.set(joint, rotation);
  }

  rotationOf(joint: string | undefined): Rotation {
    if (joint === undefined) return identity();
    return this.rotations.get(joint) ?? this.rotationOf(jointNamed(joint).parent);
  }

  localRotationOf(joint: string): Rotation {
    return compose(inverse(this.rotationOf(jointNamed(joint).parent)), this.rotationOf(joint));
  }

  positionOf(joint: string): Vec3 {
    const { parent, position } = jointNamed(joint);
    return parent === undefined ? this.hips : this.carried(parent, position);
  }

  /** Where a joint takes a point of the rest pose. */
  carried(joint: string, point: Vec3): Vec3 {
    return add(this.positionOf(joint), rotate(this.rotationOf(joint), subtract(point, jointNamed(joint).position)));
  }

  /** Bends a limb of two bones so that its end reaches `target`, with the middle joint towards `pole`. */
  reach(limb: [string, string, string], target: Vec3, pole: Vec3, restPole: Vec3): void {
    const [root, middle, end] = limb.map((joint) => jointNamed(joint).position);
    const [upper, lower] = [distance(root, middle), distance(middle, end)];
    const start = this.positionOf(limb[0]);
    const direction = unit(subtract(target, start));
    const span = clamp(distance(target, start), 0.1, LONGEST_REACH * (upper + lower));
    const along = (span ** 2 + upper ** 2 - lower ** 2) / (2 * span);
    const bend = add(scale(direction, along), scale(across(pole, direction), Math.sqrt(upper ** 2 - along ** 2)));
    const [restHinge, hinge] = [cross(subtract(end, root), restPole), cross(direction, pole)];
    this.turn(limb[0], aim([subtract(middle, root), restHinge], [bend, hinge]));
    this.turn(limb[1], aim([subtract(end, middle), restHinge], [subtract(scale(direction, span), bend), hinge]));
  }
}
