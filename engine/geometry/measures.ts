import { vec3 } from 'gl-matrix';
import { faceCount, type PolygonMesh, type Vec3, vertexCount } from './polygon-mesh.js';
import { addVector, makeUnit, readVector, vectorBetween, writeVector } from './vectors.js';

const UP: Vec3 = [0, 1, 0];
const MAX_FLOAT32 = 3.4028234e38;

/** Where the normals round a vertex cancel to this share of their size, what remains is rounding. */
const CANCELLED = 1e-6;

export interface Measures {
  /** Per vertex: the unit sum of the Newell vectors of the faces round it. Never zero. */
  vertexNormals: Float32Array;
  /** Per vertex: the mean area of the faces round it. */
  vertexAreas: Float32Array;
  /** Per face: the mean of its corners. */
  faceCenters: Float32Array;
  /** Per face: its unit Newell vector; +Y where the face has no area. */
  faceNormals: Float32Array;
  /** Per face: half the length of its Newell vector. */
  faceAreas: Float32Array;
}

const spoke: Vec3 = [0, 0, 0];
const nextSpoke: Vec3 = [0, 0, 0];
const product: Vec3 = [0, 0, 0];

/** A face's normal times twice its area. It is summed from the first corner, so distance from the origin costs nothing. */
export function newellVector(out: Vec3, { positions, faceStarts, cornerVertices }: PolygonMesh, face: number): Vec3 {
  const first = cornerVertices[faceStarts[face]];
  vec3.zero(out);
  for (let corner = faceStarts[face] + 2; corner < faceStarts[face + 1]; corner++) {
    vectorBetween(spoke, positions, first, cornerVertices[corner - 1]);
    vectorBetween(nextSpoke, positions, first, cornerVertices[corner]);
    vec3.add(out, out, vec3.cross(product, spoke, nextSpoke));
  }
  return out;
}

export function surfaceArea(mesh: PolygonMesh): number {
  const normal: Vec3 = [0, 0, 0];
  let area = 0;
  for (let face = 0; face < faceCount(mesh); face++) area += makeUnit(newellVector(normal, mesh, face)) / 2;
  return area;
}

export function measure(mesh: PolygonMesh): Measures {
  const { positions, faceStarts, cornerVertices } = mesh;
  const faces = faceCount(mesh);
  const vertices = vertexCount(mesh);
  const faceCenters = new Float32Array(3 * faces);
  const faceNormals = new Float32Array(3 * faces);
  const faceAreas = new Float32Array(faces);
  const normalSums = new Float64Array(3 * vertices);
  const areaSums = new Float64Array(vertices);
  const facesAround = new Uint32Array(vertices);
  const latestFaces = new Int32Array(vertices).fill(-1);
  const largestFaces = new Uint32Array(vertices);
  const normal: Vec3 = [0, 0, 0];
  const center: Vec3 = [0, 0, 0];
  const point: Vec3 = [0, 0, 0];

  for (let face = 0; face < faces; face++) {
    const area = makeUnit(newellVector(normal, mesh, face)) / 2;
    writeVector(faceNormals, face, area > 0 ? normal : UP);
    faceAreas[face] = Math.min(area, MAX_FLOAT32);
    vec3.zero(center);
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      const vertex = cornerVertices[corner];
      vec3.add(center, center, readVector(point, positions, vertex));
      // A keyhole face visits a vertex twice, but counts once.
      if (latestFaces[vertex] === face) continue;
      latestFaces[vertex] = face;
      if (facesAround[vertex]++ === 0 || faceAreas[face] > faceAreas[largestFaces[vertex]]) largestFaces[vertex] = face;
      areaSums[vertex] += area;
      addVector(normalSums, vertex, normal, area);
    }
    vec3.scale(center, center, 1 / (faceStarts[face + 1] - faceStarts[face]));
    writeVector(faceCenters, face, center);
  }

  const vertexNormals = new Float32Array(3 * vertices);
  const vertexAreas = new Float32Array(vertices);
  for (let vertex = 0; vertex < vertices; vertex++) {
    const cancelled = makeUnit(readVector(normal, normalSums, vertex)) <= CANCELLED * areaSums[vertex];
    writeVector(vertexNormals, vertex, cancelled ? readVector(normal, faceNormals, largestFaces[vertex]) : normal);
    vertexAreas[vertex] = Math.min(areaSums[vertex] / Math.max(facesAround[vertex], 1), MAX_FLOAT32);
  }
  return { vertexNormals, vertexAreas, faceCenters, faceNormals, faceAreas };
}
