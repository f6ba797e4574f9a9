import { vec3 } from 'gl-matrix';
import { MESHLET_SIZE, type Meshlets } from './meshlets.js';
import type { PolygonMesh, Vec3 } from './polygon-mesh.js';
import { makeUnit, readVector } from './vectors.js';

const zero = (): Vec3 => [0, 0, 0];

/**
 * Ten numbers per meshlet: the centre and half the size of a box round it, and the axis of its triangles' normals with
 * the least cosine between that and any of them. pose.comp does the same for a pose.
 */
export function meshletBounds(
  { positions, cornerVertices }: PolygonMesh,
  { starts, corners, localIndices }: Meshlets,
): Float32Array {
  const count = starts.length / 2 - 1;
  const bounds = new Float32Array(10 * count);
  const [points, normals] = [0, 1].map(() => Array.from({ length: MESHLET_SIZE }, zero));
  const [low, high, axis, ahead, behind] = Array.from({ length: 5 }, zero);
  const pointAt = (index: number): Vec3 => points[localIndices[index] % MESHLET_SIZE];
  for (let meshlet = 0; meshlet < count; meshlet++) {
    const [firstVertex, firstTriangle, endVertex, endTriangle] = starts.subarray(2 * meshlet, 2 * meshlet + 4);
    low.fill(Infinity);
    high.fill(-Infinity);
    for (let vertex = firstVertex; vertex < endVertex; vertex++) {
      const point = readVector(points[vertex - firstVertex], positions, cornerVertices[corners[vertex]]);
      vec3.min(low, low, point);
      vec3.max(high, high, point);
    }
    axis.fill(0);
    let normalCount = 0;
    for (let index = 3 * firstTriangle; index < 3 * endTriangle; index += 3) {
      vec3.subtract(ahead, pointAt(index + 1), pointAt(index));
      vec3.subtract(behind, pointAt(index + 2), pointAt(index));
      vec3.cross(normals[normalCount], ahead, behind);
      if (makeUnit(normals[normalCount]) > 0) vec3.add(axis, axis, normals[normalCount++]);
    }
    let cosine = makeUnit(axis) > 0 ? 1 : 0;
    for (let at = 0; at < normalCount; at++) cosine = Math.min(cosine, vec3.dot(axis, normals[at]));
    vec3.lerp(ahead, low, high, 0.5);
    bounds.set([...ahead, ...vec3.subtract(behind, high, ahead), ...axis, cosine], 10 * meshlet);
  }
  return bounds;
}
