import { MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import { sortIntoBuckets } from './buckets.js';
import type { HalfEdgeMesh } from './half-edges.js';
import { mergeCorners, shadeAlike } from './merge-corners.js';
import { type Region, splitIntoRegions } from './regions.js';

/** The most vertices and the most triangles. Unshared, these have 192 vertices, of the 256 that Vulkan guarantees. */
export const MESHLET_SIZE = 64;

/** A spare bit of a local index: the edge opposite that corner is none of the polygon's, but made by triangulation. */
export const FACES_DIAGONAL = 128;

/** How much a narrow cone of normals counts against a compact outline. */
const CONE_WEIGHT = 0.25;

/** Growing meshlets over neighbours takes quadratic time in the triangles round a vertex; splitting space does not. */
const HIGHEST_VALENCE = 1024;

/**
 * Triangles per call of meshoptimizer. V8 optimises WebAssembly only between calls, so one long call runs at half the
 * speed; and the memory that it takes is never given back.
 */
const REGION_SIZE = 16_384;

/** Has to be awaited once before `buildMeshlets`. */
export const meshletBuilderReady: Promise<void> = MeshoptClusterizer.ready;

export interface Meshlets {
  /** Each meshlet's first vertex and first triangle, and then where the last one's end. */
  starts: Uint32Array;
  /** Per vertex of a meshlet: one of the corners that it stands for. */
  corners: Uint32Array;
  /** Three per triangle, padded to whole words. */
  localIndices: Uint8Array;
  /** Per triangle: its place among those given. */
  triangleNumbers: Uint32Array;
  /** Each material's first meshlet, and then the number of all. */
  ofMaterial: number[];
}

function groupRegion({ triangles: numbers, indices, positions }: Region): Uint32Array[] {
  const { starts, items } = sortIntoBuckets(indices, positions.length / 3);
  const isTaken = new Uint8Array(indices.length / 3);
  const valence = (vertex: number): number => starts[vertex + 1] - starts[vertex];
  const built = indices.some((vertex) => valence(vertex) > HIGHEST_VALENCE)
    ? MeshoptClusterizer.buildMeshletsSpatial(indices, positions, 3, MESHLET_SIZE, MESHLET_SIZE / 2, MESHLET_SIZE)
    : MeshoptClusterizer.buildMeshlets(indices, positions, 3, MESHLET_SIZE, MESHLET_SIZE, CONE_WEIGHT);
  // meshoptimizer returns vertices, and not which triangle they were.
  const take = (a: number, b: number, c: number): number => {
    if (valence(b) < valence(a) || valence(c) < valence(a)) return take(b, c, a);
    for (let cell = starts[a]; cell < starts[a + 1]; cell++) {
      const triangle = (items[cell] / 3) | 0;
      const turn = items[cell] % 3;
      if (isTaken[triangle] || indices[3 * triangle + ((turn + 1) % 3)] !== b) continue;
      if (indices[3 * triangle + ((turn + 2) % 3)] !== c) continue;
      isTaken[triangle] = 1;
      return numbers[triangle];
    }
    throw new Error('a meshlet holds a triangle that its mesh does not');
  };
  return Array.from({ length: built.meshletCount }, (_, meshlet) => {
    const { vertices, triangles } = MeshoptClusterizer.extractMeshlet(built, meshlet);
    const group = new Uint32Array(triangles.length / 3);
    for (let at = 0; at < triangles.length; at += 3)
      group[at / 3] = take(vertices[triangles[at]], vertices[triangles[at + 1]], vertices[triangles[at + 2]]);
    return group.sort();
  });
}

/** Splits indexed triangles into groups. Both keep the order given as far as they can, since blending follows it. */
function groupTriangles(indices: Uint32Array, positions: Float32Array): Uint32Array[] {
  const groups = Array.from(splitIntoRegions(indices, positions, REGION_SIZE), groupRegion);
  return groups.flat().sort((a, b) => a[0] - b[0]);
}

function positionsAt({ positions, cornerVertices }: HalfEdgeMesh, corners: Uint32Array): Float32Array {
  const gathered = new Float32Array(3 * corners.length);
  for (let at = 0; at < gathered.length; at++)
    gathered[at] = positions[3 * cornerVertices[corners[(at / 3) | 0]] + (at % 3)];
  return gathered;
}

/** Meshlets of one material each. Corners that shade alike in every pose become one vertex. */
export function buildMeshlets(
  mesh: HalfEdgeMesh,
  triangles: Uint32Array,
  materialStarts: readonly number[],
  normals: Float32Array,
): Meshlets {
  const { cornerVertices, edgeNext } = mesh;
  const [starts, ofMaterial] = [[0, 0], [0]];
  const corners = new Uint32Array(triangles.length);
  const localIndices = new Uint8Array(4 * Math.ceil(triangles.length / 4));
  const triangleNumbers = new Uint32Array(triangles.length / 3);
  let [vertexCount, indexCount] = [0, 0];
  for (let material = 0; material + 1 < materialStarts.length; material++) {
    const own = triangles.subarray(3 * materialStarts[material], 3 * materialStarts[material + 1]);
    const { indices, kept } = mergeCorners(own, cornerVertices, (a, b) => shadeAlike(mesh, normals, a, b));
    const latestPlaces = new Int32Array(kept.length).fill(-1);
    for (const group of own.length > 0 ? groupTriangles(indices, positionsAt(mesh, kept)) : []) {
      const firstVertex = vertexCount;
      for (let member = 0; member < group.length; member++) {
        const triangle = group[member];
        triangleNumbers[indexCount / 3] = materialStarts[material] + triangle;
        for (let turn = 0; turn < 3; turn++) {
          const vertex = indices[3 * triangle + turn];
          if (latestPlaces[vertex] < firstVertex) {
            latestPlaces[vertex] = vertexCount;
            corners[vertexCount++] = kept[vertex];
          }
          const from = own[3 * triangle + ((turn + 1) % 3)];
          const to = own[3 * triangle + ((turn + 2) % 3)];
          const isDiagonal = edgeNext[from] !== to && edgeNext[to] !== from;
          localIndices[indexCount++] = (latestPlaces[vertex] - firstVertex) | (isDiagonal ? FACES_DIAGONAL : 0);
        }
      }
      starts.push(vertexCount, indexCount / 3);
    }
    ofMaterial.push(starts.length / 2 - 1);
  }
  return {
    starts: Uint32Array.from(starts),
    corners: corners.slice(0, vertexCount),
    localIndices,
    triangleNumbers,
    ofMaterial,
  };
}
