import { type Bounds, boundsOf, type PolygonMesh } from './polygon-mesh.js';

/** A sphere (x, y, z, radius) round each run of `size` triangles. */
export function clusterSpheres(
  { positions, cornerVertices }: PolygonMesh,
  triangles: Uint32Array,
  size: number,
): Float32Array {
  const spheres = new Float32Array(Math.ceil(triangles.length / 3 / size) * 4);
  const points = new Float32Array(size * 9);
  for (let cluster = 0; cluster * 4 < spheres.length; cluster++) {
    const corners = triangles.subarray(cluster * size * 3, (cluster + 1) * size * 3);
    for (let at = 0; at < corners.length * 3; at++)
      points[at] = positions[cornerVertices[corners[(at / 3) | 0]] * 3 + (at % 3)];
    const { min, max } = boundsOf(points.subarray(0, corners.length * 3));
    const radius = Math.hypot(...max.map((high, axis) => high - min[axis])) / 2;
    spheres.set([...min.map((low, axis) => (low + max[axis]) / 2), radius], cluster * 4);
  }
  return spheres;
}

const CELLS_PER_AXIS = 6;

/**
 * A few boxes that together hold all the points, and follow their outline far better than one box does. Points that
 * move are given by their lowest and their highest coordinates.
 */
export function outlineBoxes(positions: Float32Array, highest = positions): Bounds[] {
  const whole = boundsOf(positions);
  const boxes = new Map<number, Bounds>();
  for (let at = 0; at < positions.length; at += 3) {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++) {
      const share = (positions[at + axis] - whole.min[axis]) / (whole.max[axis] - whole.min[axis] || 1);
      cell = cell * (CELLS_PER_AXIS + 1) + Math.floor(share * CELLS_PER_AXIS);
    }
    const box = boxes.get(cell) ?? boundsOf([]);
    boxes.set(cell, box);
    for (let axis = 0; axis < 3; axis++) {
      box.min[axis] = Math.min(box.min[axis], positions[at + axis]);
      box.max[axis] = Math.max(box.max[axis], highest[at + axis]);
    }
  }
  return [...boxes.values()];
}
