import { add, cos, sin } from '../modelling/vectors.js';
import { type Clip, rockedAnkle, type Stance } from './stance.js';

/** At ease, with the left foot a little ahead and the sword lowered. */
export const AT_EASE: Stance = {
  shift: [0, -0.014, 0],
  hips: [0, -5, 0],
  chest: [-2, -3, 0],
  head: [1, 0, 0],
  plume: [0, 0, 0],
  leftAnkle: rockedAnkle([0.145, 0, 0.045], 0, 0),
  rightAnkle: rockedAnkle([-0.15, 0, -0.06], 0, 0),
  leftFoot: [0, 9, 0],
  rightFoot: [0, -20, 0],
  swordWrist: [-0.345, 0.915, 0.05],
  swordElbow: [-0.22, 0, -1],
  blade: [-0.24, -0.52, 0.82],
  shieldWrist: [0.262, 1.1, 0.245],
  shieldElbow: [0.42, -0.4, -0.7],
  hem: [0, 0, 0],
};

const SECONDS = 6;

/** Two breaths, while the weight goes from one leg to the other and back. */
export const idle: Clip = {
  name: 'Idle',
  seconds: SECONDS,
  rate: 12,
  stanceAt(time) {
    const angle = (360 * time) / SECONDS;
    const [sway, breath] = [sin(angle), (1 - cos(2 * angle)) / 2];
    const glance = sin(angle) * (1 - cos(angle));
    return {
      ...AT_EASE,
      shift: add(AT_EASE.shift, [0.026 * sway, -0.002 * sway ** 2, 0.007 * sway]),
      hips: add(AT_EASE.hips, [0.6 * breath, 1.5 * sway, 2.2 * sway]),
      chest: add(AT_EASE.chest, [-2.2 * breath, 2 * glance, -1.2 * sway]),
      head: add(AT_EASE.head, [-1.2 * breath, 10 * glance, 0]),
      plume: [2 * sin(2 * angle), -4 * glance, 2 * sin(3 * angle)],
      swordWrist: add(AT_EASE.swordWrist, [-0.006 * breath, 0.007 * breath, 0.01 * sway - 0.015 * breath]),
      blade: add(AT_EASE.blade, [0.03 * sway, 0, 0]),
      shieldWrist: add(AT_EASE.shieldWrist, [0.005 * breath, 0.006 * breath, -0.006 * breath]),
    };
  },
};
