import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../engine/geometry/polygon-mesh.js';

const SIDES = 20;
/** Per station from snout to tail: the centre, the radius, and how much wider than high it is. */
// biome-ignore format: each line is a table
const STATIONS = [
  [1.5, 1.33, 0.61, -0.015, 1.4], [1.49, 1.335, 0.605, 0.115, 1.35], [1.3, 1.38, 0.5, 0.1, 1.3], [1.12, 1.46, 0.4, 0.21, 1.3],
  [0.86, 1.5, 0.27, 0.17, 1.1], [0.55, 1.42, 0.14, 0.14, 1], [0.42, 1.1, 0.12, 0.16, 1], [0.62, 0.72, 0.24, 0.19, 1],
  [0.86, 0.34, 0.3, 0.22, 1], [0.5, 0.2, 0.72, 0.24, 1], [-0.3, 0.24, 0.72, 0.24, 1], [-0.85, 0.23, 0.2, 0.23, 1],
  [-0.6, 0.3, -0.5, 0.21, 1], [-1.1, 0.85, -0.75, 0.18, 1], [-1.7, 0.6, -0.35, 0.15, 1], [-1.75, 0.1, 0.2, 0.12, 1],
  [-1.4, 0.09, 0.8, 0.09, 1], [-0.9, 0.06, 1.2, 0.06, 1], [-0.35, 0.04, 1.32, 0.035, 1], [0, 0.12, 1.3, 0.002, 1],
];

/** The B-spline through the stations, from 0 at the snout to their count less one. */
function stationAt(t: number): number[] {
  const [index, f] = [Math.floor(t), t % 1];
  const weights = [(1 - f) ** 3, 4 + f * f * (3 * f - 6), 4 + (1 - f) ** 2 * (3 * (1 - f) - 6), f ** 3];
  const point = (offset: number): number[] => STATIONS[Math.min(Math.max(index + offset - 1, 0), STATIONS.length - 1)];
  return STATIONS[0].map((_, part) =>
    weights.reduce((sum, weight, offset) => sum + (weight / 6) * point(offset)[part], 0),
  );
}

interface Ring {
  t: number;
  /** The point at a side, counted from the back. */
  at(side: number): Vec3;
}

/** Rings as far apart as their sides are wide, so that the quads are square. The frame is carried along without twist. */
function ringsOfBody(): Ring[] {
  const rings: Ring[] = [];
  let carried: Vec3 = [0, 1, 0];
  for (let t = 0; t < STATIONS.length - 1; ) {
    const [here, ahead] = [stationAt(t), stationAt(t + 0.01)];
    const tangent = vec3.subtract([0, 0, 0], ahead as Vec3, here as Vec3) as Vec3;
    const speed = vec3.length(tangent) * 100;
    vec3.normalize(tangent, tangent);
    // Where the body lies level, its back turns up again.
    const up = vec3.scaleAndAdd([0, 0, 0], carried, [0, 1, 0], 0.25 * (1 - Math.abs(tangent[1])) ** 2) as Vec3;
    carried = vec3.normalize(up, vec3.scaleAndAdd(up, up, tangent, -vec3.dot(up, tangent))) as Vec3;
    const right = vec3.cross([0, 0, 0], tangent, up);
    const at = (side: number): Vec3 => {
      const angle = ((side - 0.5) / SIDES) * 2 * Math.PI;
      return up.map(
        (_, axis) => here[axis] + here[3] * (up[axis] * Math.cos(angle) + right[axis] * here[4] * Math.sin(angle)),
      ) as Vec3;
    };
    rings.push({ t, at });
    const widening = (ahead[3] - here[3]) * 100;
    t += Math.min((2 * Math.PI * Math.max(here[3], 0.02)) / SIDES / Math.hypot(speed, widening), 0.3);
  }
  return rings;
}

const nearest = (rings: Ring[], t: number): Ring => rings.find((ring) => ring.t >= t) as Ring;

/** A serpent of square quads, with groups for a scene to dress: back, ridge, belly, and single faces for horns and eyes. */
export function makeSerpent(): string {
  const rings = ringsOfBody();
  const lines = ['# A serpent, written by `npm run assets`.'];
  let [vertices, uvs] = [0, 0];
  const vertex = (point: Vec3): number => {
    lines.push(`v ${point.map((value) => +value.toFixed(4)).join(' ')}`);
    return ++vertices;
  };
  const uv = (u: number, v: number): number => {
    lines.push(`vt ${+u.toFixed(4)} ${+v.toFixed(4)}`);
    return ++uvs;
  };
  const corners = rings.map((ring, index) => {
    const points = Array.from({ length: SIDES }, (_, side) => vertex(ring.at(side)));
    return Array.from(
      { length: SIDES + 1 },
      (_, side) => `${points[side % SIDES]}/${uv(index / (rings.length - 1), side / SIDES)}`,
    );
  });
  const [eyes, horns] = [2.55, 3.3].map((t) => rings.indexOf(nearest(rings, t)));
  const groupsOf = (index: number, side: number): string => {
    const fromBack = Math.min(side, SIDES - side);
    if (index === eyes && fromBack === 3) return 'eyes';
    if (index === horns && fromBack === 2) return 'horns';
    if (fromBack === 0 && index > horns && index % 2 === 0) return 'back ridge';
    return fromBack >= 7 ? 'belly' : 'back';
  };
  let current = '';
  for (let index = 0; index + 1 < rings.length; index++) {
    for (let side = 0; side < SIDES; side++) {
      if (groupsOf(index, side) !== current) lines.push(`g ${groupsOf(index, side)}`);
      current = groupsOf(index, side);
      lines.push(
        `f ${corners[index][side]} ${corners[index][side + 1]} ${corners[index + 1][side + 1]} ${corners[index + 1][side]}`,
      );
    }
  }
  lines.push(
    'g ends',
    `f ${corners[0].slice(1).reverse().join(' ')}`,
    `f ${corners[rings.length - 1].slice(1).join(' ')}`,
  );
  return `${lines.join('\n')}\n`;
}
