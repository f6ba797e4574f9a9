import type { PolygonMesh } from '../../../../engine/geometry/polygon-mesh.js';
import { subdivide } from '../../../../engine/geometry/subdivide.js';
import { readVector } from '../../../../engine/geometry/vectors.js';
import { toPolygonMesh, type Weights } from './part.js';
import type { Vec3 } from './vectors.js';

export interface CageVertex {
  point: Vec3;
  weights: Weights;
}

export interface SmoothSurface {
  points: Vec3[];
  faces: number[][];
  weights: Weights[];
}

/** The quads between two rings of equal length. */
export const bridge = (from: CageVertex[], to: CageVertex[]): CageVertex[][] =>
  from.map((vertex, index) => [vertex, from[(index + 1) % from.length], to[(index + 1) % to.length], to[index]]);

/** Catmull-Clark steps on a cage. The weights go through the same steps, and so come out as smooth as the surface. */
export function smoothCage(cage: CageVertex[][], levels: number): SmoothSurface {
  const vertices = [...new Set(cage.flat())];
  const faces = cage.map((face) => face.map((vertex) => vertices.indexOf(vertex)));
  const refine = (value: (vertex: CageVertex) => Vec3): PolygonMesh =>
    subdivide(toPolygonMesh({ points: vertices.map(value), faces }), levels);

  const { positions, faceStarts, cornerVertices } = refine(({ point }) => point);
  const points = Array.from({ length: positions.length / 3 }, (_, index) => readVector([0, 0, 0], positions, index));
  const weights = points.map((): Weights => ({}));
  for (const joint of new Set(vertices.flatMap((vertex) => Object.keys(vertex.weights)))) {
    const refined = refine((vertex) => [vertex.weights[joint] ?? 0, 0, 0]).positions;
    for (const [index, ofPoint] of weights.entries()) ofPoint[joint] = refined[3 * index];
  }
  return {
    points,
    weights,
    faces: Array.from(faceStarts.subarray(1), (end, face) => [...cornerVertices.subarray(faceStarts[face], end)]),
  };
}
