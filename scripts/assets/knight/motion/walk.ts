import { hermite, smoothstep } from '../modelling/curves.js';
import { add, cos, mirror, scale, sin, subtract, type Vec3 } from '../modelling/vectors.js';
import { AT_EASE } from './idle.js';
import { type Clip, rockedAnkle } from './stance.js';

const SECONDS = 1.1;
/** The speed of the ground under the walk, in metres per second along -Z. */
export const WALK_SPEED = 1.2;
const STRIDE = WALK_SPEED * SECONDS;

/** Shares of the cycle, from a foot's heel strike. */
const FLAT = 0.11;
const HEEL_OFF = 0.28;
const TOE_OFF = 0.6;

const STRIKE_PITCH = -19;
const PUSH_PITCH = 58;
const TURN_OUT = 6;
/** Where the left foot lands. */
const LANDING: Vec3 = [0.092, 0, 0.31];

interface Step {
  ankle: Vec3;
  pitch: number;
  toes: number;
}

/** The foot moves with the ground, rolling from its heel to its ball. */
function planted(phase: number): Step {
  const landing = STRIKE_PITCH * smoothstep(FLAT, -0.02, phase);
  const push = PUSH_PITCH * (Math.max(phase - HEEL_OFF, 0) / (TOE_OFF - HEEL_OFF)) ** 2.3;
  return {
    ankle: rockedAnkle(add(LANDING, [0, 0, -STRIDE * phase]), landing + push, TURN_OUT),
    pitch: landing + push,
    toes: push,
  };
}

/** The foot leaves and meets the ground at the speeds that it has there, so that nothing jerks. */
function swinging(phase: number): Step {
  const span = 1 - TOE_OFF;
  const share = (phase - TOE_OFF) / span;
  const instant = 1e-4;
  const [from, to] = [planted(TOE_OFF), planted(0)];
  const leaving = scale(subtract(from.ankle, planted(TOE_OFF - instant).ankle), span / instant);
  const arriving = scale(subtract(planted(instant).ankle, to.ankle), span / instant);
  const [x, y, z] = [0, 1, 2].map((axis) =>
    hermite(from.ankle[axis], leaving[axis], to.ankle[axis], arriving[axis], share),
  );
  const clearance = sin(180 * share) ** 2;
  // The long toe would scuff if the foot set off before it had risen.
  const earlyLift = sin(180 * share ** 0.65) ** 2;
  return {
    ankle: [x + 0.012 * clearance, y + 0.022 * clearance + 0.022 * earlyLift, z],
    pitch: hermite(from.pitch, 90, to.pitch, 0, share),
    toes: hermite(from.toes, 120, 0, 0, Math.min(share / 0.75, 1)),
  };
}

const stepAt = (phase: number): Step => (phase % 1 < TOE_OFF ? planted(phase % 1) : swinging(phase % 1));

/** One stride on the spot, from the left heel's strike. */
export const walk: Clip = {
  name: 'Walk',
  seconds: SECONDS,
  rate: 60,
  stanceAt(time) {
    const phase = time / SECONDS;
    const angle = 360 * phase;
    const [left, right] = [stepAt(phase), stepAt(phase + 0.5)];
    const armSwing = cos(angle - 12);
    return {
      shift: [0.02 * sin(angle - 10), -0.0215 - 0.0135 * cos(2 * angle - 10), 0.006 * sin(2 * angle + 40)],
      hips: [2, -6 * cos(angle), 2.6 * sin(angle + 25)],
      chest: [2 + 0.8 * cos(2 * angle - 50), 5 * cos(angle - 8), -1.2 * sin(angle + 10)],
      head: [0.6 * cos(2 * angle - 90), 1.2 * cos(angle - 20), 0],
      plume: [3 - 5 * cos(2 * angle - 100), 5 * cos(angle - 100), 4 * sin(angle - 70)],
      leftAnkle: left.ankle,
      rightAnkle: mirror(right.ankle),
      leftFoot: [left.pitch, TURN_OUT, left.toes],
      rightFoot: [right.pitch, -TURN_OUT, right.toes],
      swordWrist: [-0.345, 0.925 + 0.022 * armSwing + 0.022 * armSwing ** 2, 0.07 + 0.135 * armSwing],
      swordElbow: AT_EASE.swordElbow,
      blade: [-0.24, -0.4 + 0.24 * cos(angle - 35), 0.88],
      shieldWrist: add(AT_EASE.shieldWrist, [0.008 * armSwing, -0.012 * armSwing, -0.03 * armSwing]),
      shieldElbow: AT_EASE.shieldElbow,
      hem: [0.014 * sin(angle - 80), 0, 0.008 * sin(2 * angle - 40)],
    };
  },
};
