import { sortIntoBuckets } from './buckets.js';
import { boundsOf } from './polygon-mesh.js';

const BITS_PER_AXIS = 6;

/** Some of a mesh's triangles, as a mesh of their own. */
export interface Region {
  /** Their numbers in the whole. */
  triangles: Uint32Array;
  indices: Uint32Array;
  positions: Float32Array;
}

/** Per vertex: the number of its cell in a cubic grid, along a Z-order curve. */
function cellsOf(positions: Float32Array): Uint32Array {
  const { min, max } = boundsOf(positions);
  const scale = (2 ** BITS_PER_AXIS - 0.5) / (Math.max(...max.map((high, axis) => high - min[axis])) || 1);
  const spreadBits = Array.from({ length: 2 ** BITS_PER_AXIS }, (_, value) => Number.parseInt(value.toString(2), 8));
  const cells = new Uint32Array(positions.length / 3);
  for (let vertex = 0; vertex < cells.length; vertex++) {
    for (let axis = 0; axis < 3; axis++)
      cells[vertex] |= spreadBits[((positions[3 * vertex + axis] - min[axis]) * scale) | 0] << axis;
  }
  return cells;
}

/** `places` is scratch space with -1 for each vertex, and is left so. */
function regionOf(triangles: Uint32Array, indices: Uint32Array, positions: Float32Array, places: Int32Array): Region {
  const own = new Uint32Array(3 * triangles.length);
  const vertices: number[] = [];
  for (let corner = 0; corner < own.length; corner++) {
    const vertex = indices[3 * triangles[(corner / 3) | 0] + (corner % 3)];
    if (places[vertex] < 0) places[vertex] = vertices.push(vertex) - 1;
    own[corner] = places[vertex];
  }
  const gathered = new Float32Array(3 * vertices.length);
  for (let at = 0; at < gathered.length; at++) gathered[at] = positions[3 * vertices[(at / 3) | 0] + (at % 3)];
  for (const vertex of vertices) places[vertex] = -1;
  return { triangles, indices: own, positions: gathered };
}

/** Cuts indexed triangles into compact parts of space, of at least `size` each where there are as many. */
export function* splitIntoRegions(indices: Uint32Array, positions: Float32Array, size: number): Generator<Region> {
  const count = indices.length / 3;
  if (count < 2 * size) {
    yield { triangles: new Uint32Array(count).map((_, triangle) => triangle), indices, positions };
    return;
  }
  const cells = cellsOf(positions);
  const keys = new Uint32Array(count);
  for (let triangle = 0; triangle < count; triangle++) keys[triangle] = cells[indices[3 * triangle]];
  const { starts, items } = sortIntoBuckets(keys, 8 ** BITS_PER_AXIS);
  const places = new Int32Array(cells.length).fill(-1);
  for (let first = 0, cell = 0; first < count; cell++) {
    const end = starts[cell];
    if (end < count && (end - first < size || count - end < size)) continue;
    yield regionOf(items.subarray(first, end), indices, positions, places);
    first = end;
  }
}
