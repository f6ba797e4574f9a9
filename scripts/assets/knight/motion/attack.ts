import { curveThrough, smoothstep } from '../modelling/curves.js';
import { add, mix, sin, type Vec3 } from '../modelling/vectors.js';
import { ANKLE } from '../skeleton.js';
import { AT_EASE } from './idle.js';
import { type Clip, rockedAnkle, type Stance } from './stance.js';

const SECONDS = 2;

/** A field that a key leaves out passes smoothly between the keys that have it. */
// biome-ignore format: a table
const KEYS: [number, Partial<Stance>][] = [
  [0, AT_EASE],
  [0.03, AT_EASE],
  // The sword comes up in front,
  [0.28, { swordWrist: [-0.42, 1.3, 0.33], swordElbow: [-0.5, -0.8, -0.3], blade: [-0.15, 0.85, 0.5] }],
  // and is drawn back over the shoulder, with the weight on the rear leg.
  [0.56, {
    shift: [-0.035, -0.04, -0.05], hips: [-2, -20, 0], chest: [-7, -38, -4], head: [2, -6, 0], plume: [-5, 8, 0],
    swordWrist: [-0.4, 1.7, 0.12], swordElbow: [-0.7, -0.5, 0.5], blade: [0.05, 0.52, -0.85],
    shieldWrist: [0.27, 1.25, 0.35], shieldElbow: [0.35, -0.8, -0.3], hem: [0, 0, 0.01],
  }],
  [0.68, {
    chest: [-4, -40, -4],
    swordWrist: [-0.39, 1.74, 0.11], swordElbow: [-0.7, -0.5, 0.5], blade: [0.06, 0.32, -0.94],
  }],
  // The hips lead the cut, and the blade comes last.
  [0.79, { hips: [4, 0, 0], swordWrist: [-0.36, 1.7, 0.35], blade: [-0.25, 0.93, -0.25], hem: [0, 0, -0.04], plume: [14, -8, 0] }],
  [0.87, {
    shift: [0.03, -0.085, 0.17], chest: [11, 8, 2],
    swordWrist: [-0.24, 1.42, 0.52], swordElbow: [-0.7, -0.7, 0], blade: [-0.1, 0.7, 0.72],
  }],
  [0.95, { swordWrist: [-0.16, 1.2, 0.47], blade: [0.36, 0.16, 0.92] }],
  // It runs on past the mark before it can be stopped.
  [1.08, {
    shift: [0.04, -0.115, 0.21], hips: [8, 10, 0], chest: [19, 25, 4], head: [9, 4, 0], plume: [-12, 10, 0],
    swordWrist: [-0.13, 1.07, 0.38], swordElbow: [-0.9, -0.3, -0.3], blade: [0.66, -0.1, 0.75],
    shieldWrist: [0.37, 1.11, 0.15], shieldElbow: [0.25, -0.1, -0.9], hem: [0, 0, 0.035],
  }],
  [1.28, {
    shift: [0.035, -0.1, 0.19], hips: [7, 8, 0], chest: [15, 20, 3], plume: [4, -3, 0],
    swordWrist: [-0.17, 1.06, 0.37], blade: [0.5, -0.06, 0.86], hem: [0, 0, -0.008],
  }],
  [1.6, { shift: [-0.02, -0.035, 0.01], swordWrist: [-0.33, 0.97, 0.19], blade: [0, -0.24, 0.96] }],
  [1.96, AT_EASE],
  [SECONDS, AT_EASE],
];

const TRACKS = (Object.keys(AT_EASE) as (keyof Stance)[]).map((field) => ({
  field,
  curve: curveThrough(KEYS.flatMap(([time, key]) => (key[field] ? [[time, ...key[field]]] : []))),
}));

const placeOf = ([x, y, z]: Vec3): Vec3 => [x, y - ANKLE[1], z];

/** The left foot steps into the cut and back, and the right heel lifts to drive it. */
function footwork(time: number): Partial<Stance> {
  const [out, back] = [smoothstep(0.58, 0.87, time), smoothstep(1.36, 1.74, time)];
  const home = placeOf(AT_EASE.leftAnkle);
  const lift = 0.05 * sin(180 * out) + 0.04 * sin(180 * back);
  const place = add(mix(home, [0.17, 0, 0.4], out - back), [0, lift, 0]);
  const landing = -14 * smoothstep(0.62, 0.8, time) * smoothstep(0.95, 0.84, time);
  const drive = 24 * smoothstep(0.72, 1, time) * smoothstep(1.55, 1.2, time);
  const [leftTurn, rightTurn] = [AT_EASE.leftFoot[1], AT_EASE.rightFoot[1]];
  return {
    leftAnkle: rockedAnkle(place, landing, leftTurn),
    leftFoot: [landing, leftTurn, 0],
    rightAnkle: rockedAnkle(placeOf(AT_EASE.rightAnkle), drive, rightTurn),
    rightFoot: [drive, rightTurn, drive],
  };
}

/** A slanting cut from the right shoulder. It starts and ends as the idle clip starts. */
export const attack: Clip = {
  name: 'Attack',
  seconds: SECONDS,
  rate: 60,
  stanceAt(time) {
    const keyed = Object.fromEntries(TRACKS.map(({ field, curve }) => [field, curve(time)]));
    return { ...AT_EASE, ...keyed, ...footwork(time) };
  },
};
