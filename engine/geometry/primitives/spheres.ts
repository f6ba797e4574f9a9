import { z } from 'zod';
import { faceCount, type PolygonMesh, type Vec3 } from '../polygon-mesh.js';
import { addVector, makeUnit, readVector, writeVector } from '../vectors.js';
import { mapBox } from './boxes.js';
import { count, Length } from './fields.js';
import { type Corner, MeshBuilder } from './mesh-builder.js';

const Radius = Length.default(1).describe('Distance from the centre to the surface');

export const Sphere = z.strictObject({
  type: z.literal('sphere').describe('A sphere of even quads: a cube, blown up'),
  radius: Radius,
  segments: count(1, 512).default(12).describe("Quads along each of the cube's edges; there are 6 × segments²"),
});

export const Icosphere = z.strictObject({
  type: z.literal('icosphere').describe('A sphere of even triangles: an icosahedron, blown up'),
  radius: Radius,
  subdivisions: count(0, 8).default(3).describe('How often each of the 20 triangles is cut into four'),
});

export function buildSphere({ radius, segments }: z.output<typeof Sphere>): PolygonMesh {
  // Equal steps of angle, not of distance, keep the quads at the cube's corners from shrinking.
  const cube = mapBox(
    [segments, segments, segments],
    (point) => point.map((at) => Math.tan((at * Math.PI) / 4)) as Vec3,
  );
  return inflate(cube, radius);
}

export function buildIcosphere({ radius, subdivisions }: z.output<typeof Icosphere>): PolygonMesh {
  const builder = new MeshBuilder();
  const corner = (key: number, position: Vec3): Corner => {
    makeUnit(position);
    return { key, position, normal: position, uv: [0, 0] };
  };
  const belt = Array.from({ length: 10 }, (_, key) =>
    corner(key, [Math.sin((key * Math.PI) / 5), key % 2 ? -0.5 : 0.5, Math.cos((key * Math.PI) / 5)]),
  );
  const north = corner(10, [0, 1, 0]);
  const south = corner(11, [0, -1, 0]);
  const vertices = 10 * 4 ** subdivisions + 2;
  const middles = new Map<number, Corner>();
  const middle = (a: Corner, b: Corner): Corner => {
    const edge = Math.min(a.key, b.key) * vertices + Math.max(a.key, b.key);
    const found =
      middles.get(edge) ?? corner(12 + middles.size, a.position.map((at, axis) => at + b.position[axis]) as Vec3);
    middles.set(edge, found);
    return found;
  };
  const split = (a: Corner, b: Corner, c: Corner, depth: number): void => {
    if (depth === 0) {
      builder.addFace([a, b, c]);
      return;
    }
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    split(a, ab, ca, depth - 1);
    split(ab, b, bc, depth - 1);
    split(ca, bc, c, depth - 1);
    split(ab, bc, ca, depth - 1);
  };
  for (let first = 0; first < 10; first += 2) {
    const [upper, lower, nextUpper, nextLower] = [0, 1, 2, 3].map((step) => belt[(first + step) % 10]);
    split(north, upper, nextUpper, subdivisions);
    split(upper, lower, nextUpper, subdivisions);
    split(lower, nextLower, nextUpper, subdivisions);
    split(south, nextLower, lower, subdivisions);
  }
  return inflate(builder.finish(), radius);
}

/** Pushes a mesh out on to a sphere, and maps it by longitude and latitude like `uvSphere`. */
function inflate(mesh: PolygonMesh, radius: number): PolygonMesh {
  const { positions, faceStarts, cornerVertices } = mesh;
  const spherePositions = new Float32Array(positions.length);
  const cornerNormals = new Float32Array(3 * cornerVertices.length);
  const cornerUvs = new Float32Array(2 * cornerVertices.length);
  const point: Vec3 = [0, 0, 0];
  const longitude = ([x, , z]: Vec3): number => 0.5 + Math.atan2(x, z) / (2 * Math.PI);
  for (let face = 0; face < faceCount(mesh); face++) {
    const sum = new Float64Array(3);
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      addVector(sum, 0, readVector(point, positions, cornerVertices[corner]));
    }
    const faceU = longitude(readVector(point, sum, 0));
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      makeUnit(readVector(point, positions, cornerVertices[corner]));
      writeVector(cornerNormals, corner, point);
      writeVector(spherePositions, cornerVertices[corner], [radius * point[0], radius * point[1], radius * point[2]]);
      // A pole has every longitude and the seam has two: each face takes the one nearest its own.
      const u = Math.hypot(point[0], point[2]) < 1e-6 ? faceU : longitude(point);
      cornerUvs[2 * corner] = u - Math.round(u - faceU);
      cornerUvs[2 * corner + 1] = 0.5 + Math.asin(point[1]) / Math.PI;
    }
  }
  return { ...mesh, positions: spherePositions, cornerNormals, cornerUvs };
}
