import { vec3 } from 'gl-matrix';
import { z } from 'zod';
import type { PolygonMesh, Vec3 } from '../polygon-mesh.js';
import { makeTangent, makeUnit } from '../vectors.js';
import { count, Length } from './fields.js';
import { MeshBuilder } from './mesh-builder.js';

const MAX_SEGMENTS = 8192;
/** Chords by which the curve's length is measured. */
const CHORDS = 16384;

export const TorusKnot = z.strictObject({
  type: z.literal('torusKnot').describe('A knotted tube that stands upright, round the Z axis'),
  radius: Length.default(0.6).describe("Mean distance from the axis to the tube's centre line, which strays by half"),
  tubeRadius: Length.default(0.16).describe('Radius of the tube'),
  p: count(1, 32).default(2).describe('Turns round the axis'),
  q: count(1, 32).default(3).describe('Turns through the hole; a factor shared with p is divided out'),
  sides: count(3, 256).default(14).describe('Faces round the tube'),
  segments: count(0, MAX_SEGMENTS).default(0).describe('Faces along the tube; 0 takes as many as make them square'),
});

type Curve = (turn: number) => Vec3;

export function buildTorusKnot(knot: z.output<typeof TorusKnot>): PolygonMesh {
  const { tubeRadius, sides } = knot;
  const curve = knotCurve(knot);
  const distances = distancesAlong(curve);
  const squareSegments = Math.round(distances[CHORDS] / (2 * tubeRadius * Math.sin(Math.PI / sides)));
  const segments = Math.min(Math.max(knot.segments || squareSegments, 3), MAX_SEGMENTS);
  const turns = evenTurns(distances, segments);
  const tangents = turns.map((turn) => tangentOf(curve, turn));
  const { normals, twist } = untwistedNormals(tangents);

  const builder = new MeshBuilder();
  builder.addGrid(segments, sides, (column, row) => {
    const segment = column % segments;
    const angle = (twist * segment) / segments - (2 * Math.PI * (row % sides)) / sides;
    const normal: Vec3 = [0, 0, 0];
    vec3.scale(normal, vec3.cross(normal, tangents[segment], normals[segment]), Math.sin(angle));
    vec3.scaleAndAdd(normal, normal, normals[segment], Math.cos(angle));
    const position = curve(turns[segment]);
    vec3.scaleAndAdd(position, position, normal, tubeRadius);
    return { key: segment * sides + (row % sides), position, normal, uv: [column / segments, row / sides] };
  });
  return builder.finish();
}

function knotCurve({ radius, p, q }: z.output<typeof TorusKnot>): Curve {
  const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));
  const period = (2 * Math.PI) / commonFactor(p, q);
  return (turn) => {
    const around = p * period * turn;
    const through = q * period * turn;
    const reach = radius * (1 + Math.cos(through) / 2);
    return [-reach * Math.sin(around), reach * Math.cos(around), (radius * Math.sin(through)) / 2];
  };
}

function tangentOf(curve: Curve, turn: number): Vec3 {
  const tangent = curve(turn + 1e-6);
  vec3.subtract(tangent, tangent, curve(turn - 1e-6));
  makeUnit(tangent);
  return tangent;
}

function distancesAlong(curve: Curve): Float64Array {
  const distances = new Float64Array(CHORDS + 1);
  for (let chord = 0; chord < CHORDS; chord++) {
    distances[chord + 1] = distances[chord] + vec3.distance(curve(chord / CHORDS), curve((chord + 1) / CHORDS));
  }
  return distances;
}

/** The parameters that cut the curve into pieces of equal length. */
function evenTurns(distances: Float64Array, segments: number): number[] {
  let chord = 0;
  return Array.from({ length: segments }, (_, segment) => {
    const distance = (distances[CHORDS] * segment) / segments;
    while (distances[chord + 1] < distance) chord++;
    return (chord + (distance - distances[chord]) / (distances[chord + 1] - distances[chord])) / CHORDS;
  });
}

/** Carries a normal along without turning it, so that quads are not sheared. `twist` more makes it meet itself. */
function untwistedNormals(tangents: Vec3[]): { normals: Vec3[]; twist: number } {
  // The curve starts at its top, where it is level.
  const normals: Vec3[] = [[0, 1, 0]];
  for (let step = 1; step <= tangents.length; step++) {
    const normal: Vec3 = [...normals[step - 1]];
    makeTangent(normal, tangents[step % tangents.length]);
    normals.push(normal);
  }
  const [first, last] = [normals[0], normals[tangents.length]];
  const sine = vec3.dot(vec3.cross([0, 0, 0], last, first), tangents[0]);
  return { normals, twist: Math.atan2(sine, vec3.dot(last, first)) };
}
