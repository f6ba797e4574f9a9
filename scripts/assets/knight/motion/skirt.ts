import { around } from '../modelling/curves.js';
import { add, cos, distance, dot, heading, mix, scale, sin, subtract, unit, type Vec3 } from '../modelling/vectors.js';
import { jointNamed, SKIRT, skirtJoint } from '../skeleton.js';
import { between, compose, inverse, type Pose, rotate, swing } from './pose.js';

// The hem is a loop of fixed length that is laid round both thighs, so that the mail is neither pierced nor stretched.
// It is worked out from above, in the hips' space, as a support function: how far the loop reaches in each direction.

type Reach = (direction: Vec3) => number;

const DIRECTIONS = around(120);
/** The thigh's radius at the hem, with room for the folds. */
const THIGH_ROOM = 0.094;
/** How far down the thigh the hem lies. */
const THIGH_LENGTH = 0.37;
/** The higher, the more tightly the hem turns round a thigh. */
const TAUTNESS = 10;
const DROP = SKIRT.top - SKIRT.hem;

const restingReach: Reach = ([x, , z]) => Math.hypot(SKIRT.halfWidth * x, SKIRT.halfDepth * z);

function outlineOf(reach: Reach): Vec3[] {
  return DIRECTIONS.map((bearing) => {
    const slope = (reach(heading(bearing + 0.5)) - reach(heading(bearing - 0.5))) * (180 / Math.PI);
    return add(scale(heading(bearing), reach(heading(bearing))), scale(heading(bearing + 90), slope));
  });
}

/** By Cauchy's formula, this is proportional to the length of the loop. */
const girthOf = (reach: Reach): number => DIRECTIONS.reduce((sum, bearing) => sum + reach(heading(bearing)), 0);

/** The distance along a loop to each of its points, and back to the first. */
function distancesAlong(loop: Vec3[]): number[] {
  const distances = [0];
  for (const [index, point] of loop.entries())
    distances.push(distances[index] + distance(point, loop[(index + 1) % loop.length]));
  return distances;
}

/** The points at given shares of a loop's length. */
function pointsAlong(loop: Vec3[], shares: number[]): Vec3[] {
  const distances = distancesAlong(loop);
  return shares.map((share) => {
    const wanted = (((share % 1) + 1) % 1) * distances[loop.length];
    const index = Math.min(
      distances.findLastIndex((reached) => reached <= wanted),
      loop.length - 1,
    );
    return mix(
      loop[index],
      loop[(index + 1) % loop.length],
      (wanted - distances[index]) / (distances[index + 1] - distances[index]),
    );
  });
}

function thighReach(pose: Pose, side: string): Reach {
  const along = rotate(
    inverse(pose.rotationOf('hips')),
    unit(subtract(pose.positionOf(`shin.${side}`), pose.positionOf(`thigh.${side}`))),
  );
  const centre = add(jointNamed(`thigh.${side}`).position, scale(along, THIGH_LENGTH));
  // A level cut through a slanting thigh is an ellipse.
  return (direction) => dot(centre, direction) + THIGH_ROOM * Math.hypot(1, dot(along, direction) / along[1]);
}

/** Shrinks the free-hanging loop until, together with what the thighs push out, it has its length at rest. */
function hemReach(thighs: Reach[], hang: Vec3): Reach {
  const withSlack =
    (size: number): Reach =>
    (direction) => {
      const reaches = [
        size * restingReach(direction) + dot(hang, direction),
        ...thighs.map((thigh) => thigh(direction)),
      ];
      return reaches.reduce((sum, reach) => sum + Math.max(reach, 0) ** TAUTNESS, 0) ** (1 / TAUTNESS);
    };
  const girth = girthOf(restingReach);
  let [small, large] = [0.6, 1];
  for (let halving = 0; halving < 14; halving++) {
    const size = (small + large) / 2;
    if (girthOf(withSlack(size)) > girth) large = size;
    else small = size;
  }
  return withSlack(small);
}

const REST_HEM = SKIRT.bearings.map(
  (bearing): Vec3 => [SKIRT.halfWidth * sin(bearing), 0, SKIRT.halfDepth * cos(bearing)],
);

/** Where each panel lies along the hem, as a share of its length. */
const PANEL_SHARES = ((): number[] => {
  const distances = distancesAlong(REST_HEM);
  return REST_HEM.map((_, panel) => distances[panel] / distances[REST_HEM.length]);
})();

/** Spaces the panels along a hem as they are at rest, and slides them round it until the skirt is not twisted. */
function panelEnds(hem: Vec3[]): Vec3[] {
  const hemLength = distancesAlong(hem)[hem.length];
  const at = (slide: number): Vec3[] =>
    pointsAlong(
      hem,
      PANEL_SHARES.map((share) => share + slide),
    );
  let slide = 0;
  for (let round = 0; round < 3; round++) {
    const twists = at(slide).map((end, panel) =>
      dot(subtract(end, REST_HEM[panel]), heading(SKIRT.bearings[panel] + 90)),
    );
    slide -= twists.reduce((sum, twist) => sum + twist) / twists.length / hemLength;
  }
  return at(slide);
}

/** Swings the skirt's panels, and the scabbard that lies on them, once the legs are posed. */
export function drapeSkirt(pose: Pose, trail: Vec3): void {
  const hips = pose.rotationOf('hips');
  const hang = rotate(inverse(hips), add(trail, [0, -0.8 * DROP, 0]));
  const ends = panelEnds(outlineOf(hemReach([thighReach(pose, 'L'), thighReach(pose, 'R')], hang)));
  for (const [panel, end] of ends.entries()) {
    const [x, , z] = jointNamed(skirtJoint(panel)).position;
    const rest = subtract(REST_HEM[panel], [x, DROP, z]);
    const level = subtract(end, [x, 0, z]);
    const drop = Math.sqrt(Math.max(dot(rest, rest) - dot(level, level), 0.01));
    pose.turn(skirtJoint(panel), compose(hips, swing(rest, add(level, [0, -drop, 0]))));
  }
  pose.turn('scabbard', between(pose.rotationOf(skirtJoint(3)), pose.rotationOf(skirtJoint(4)), 0.5));
}
