import earcut from 'earcut';
import type { HalfEdgeMesh } from './half-edges.js';
import { faceCount } from './polygon-mesh.js';

/**
 * Three corner indices per triangle, in face order and wound like the face. A face of n corners always gives n - 2
 * triangles, some of them empty if it is degenerate, so those of face f start at triangle `faceStarts[f] - 2 f`.
 */
export function triangulate(mesh: HalfEdgeMesh): Uint32Array {
  const { faceStarts } = mesh;
  const triangles = new Uint32Array(3 * (mesh.cornerVertices.length - 2 * faceCount(mesh)));
  const quad = new Float64Array(8);
  for (let face = 0; face < faceCount(mesh); face++) {
    const start = faceStarts[face];
    const size = faceStarts[face + 1] - start;
    const offset = 3 * (start - 2 * face);
    let hub = 0;
    if (size === 4) hub = quadHub(flatten(quad, mesh, face));
    else if (size > 4) {
      const outline = flatten(new Float64Array(2 * size), mesh, face);
      if (!isConvex(outline)) {
        const ears = clipEars(outline);
        for (let index = 0; index < 3 * (size - 2); index++) triangles[offset + index] = start + (ears[index] ?? 0);
        continue;
      }
    }
    for (let step = 0; step < size - 2; step++) {
      triangles[offset + 3 * step] = start + hub;
      triangles[offset + 3 * step + 1] = start + hub + step + 1;
      triangles[offset + 3 * step + 2] = start + ((hub + step + 2) % size);
    }
  }
  return triangles;
}

/** The face as counter-clockwise x, y pairs: its shadow, cast along its normal on to the nearest axis plane. */
function flatten(outline: Float64Array, mesh: HalfEdgeMesh, face: number): Float64Array {
  const { positions, cornerVertices, faceNormals } = mesh;
  const normal = 3 * face;
  let z = Math.abs(faceNormals[normal]) > Math.abs(faceNormals[normal + 1]) ? 0 : 1;
  if (Math.abs(faceNormals[normal + 2]) > Math.abs(faceNormals[normal + z])) z = 2;
  const x = (z + (faceNormals[normal + z] > 0 ? 1 : 2)) % 3;
  const y = 3 - x - z;
  const slopeX = faceNormals[normal + x] / faceNormals[normal + z];
  const slopeY = faceNormals[normal + y] / faceNormals[normal + z];
  const start = mesh.faceStarts[face];
  const origin = 3 * cornerVertices[start];
  for (let index = 0; 2 * index < outline.length; index++) {
    const point = 3 * cornerVertices[start + index];
    const depth = positions[point + z] - positions[origin + z];
    outline[2 * index] = positions[point + x] - positions[origin + x] - slopeX * depth;
    outline[2 * index + 1] = positions[point + y] - positions[origin + y] - slopeY * depth;
  }
  return outline;
}

/** Twice the signed area of the triangle between three corners of an outline. */
function turn(outline: Float64Array, a: number, b: number, c: number): number {
  return (
    (outline[2 * b] - outline[2 * a]) * (outline[2 * c + 1] - outline[2 * a + 1]) -
    (outline[2 * b + 1] - outline[2 * a + 1]) * (outline[2 * c] - outline[2 * a])
  );
}

/** The corner at which the diagonal that lies inside the quad starts. */
function quadHub(outline: Float64Array): number {
  return turn(outline, 0, 1, 2) > 0 && turn(outline, 0, 2, 3) > 0 ? 0 : 1;
}

function isConvex(outline: Float64Array): boolean {
  const size = outline.length / 2;
  for (let corner = 0; corner < size; corner++) {
    if (turn(outline, corner, (corner + 1) % size, (corner + 2) % size) <= 0) return false;
  }
  return true;
}

function clipEars(outline: Float64Array): number[] {
  const corners = earcut(outline);
  // earcut winds all its triangles alike, but does not promise which way.
  let area = 0;
  for (let index = 0; index < corners.length; index += 3) {
    area += turn(outline, corners[index], corners[index + 1], corners[index + 2]);
  }
  return area < 0 ? corners.reverse() : corners;
}
