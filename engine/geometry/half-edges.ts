import { findEdges } from './edges.js';
import { type Measures, measure } from './measures.js';
import { faceCount, type PolygonMesh, vertexCount } from './polygon-mesh.js';

/** Marks a half-edge with no twin: one on a border, or on an edge that is not manifold. */
export const NO_TWIN = 0xffffffff;

/** How the half-edges of each face follow one another. Half-edge h starts at corner h. */
export interface FaceLoops {
  /** Per half-edge. */
  edgeFaces: Uint32Array;
  edgeNext: Uint32Array;
  edgePrevious: Uint32Array;
}

/** A polygon mesh with its connectivity and measures, as a structure of arrays. */
export interface HalfEdgeMesh extends PolygonMesh, FaceLoops, Measures {
  /** Per half-edge. Only two half-edges that are alone on their edge, and run opposite ways, are twins. */
  edgeTwins: Uint32Array;
  /** Per vertex: one half-edge that leaves it, a border one where there is any. */
  vertexEdges: Uint32Array;
}

/** Takes any mesh, also an open, non-manifold, inconsistently wound or degenerate one, in linear time. */
export function buildHalfEdges(mesh: PolygonMesh): HalfEdgeMesh {
  const { cornerVertices } = mesh;
  const loops = faceLoops(mesh);
  const { ofHalfEdge, uses, firstHalfEdges } = findEdges(cornerVertices, loops.edgeNext, vertexCount(mesh));

  const edgeTwins = new Uint32Array(cornerVertices.length).fill(NO_TWIN);
  for (let halfEdge = 0; halfEdge < cornerVertices.length; halfEdge++) {
    const edge = ofHalfEdge[halfEdge];
    const first = firstHalfEdges[edge];
    if (uses[edge] !== 2 || cornerVertices[first] === cornerVertices[halfEdge]) continue;
    edgeTwins[halfEdge] = first;
    edgeTwins[first] = halfEdge;
  }

  const vertexEdges = new Uint32Array(vertexCount(mesh));
  for (let halfEdge = cornerVertices.length - 1; halfEdge >= 0; halfEdge--) {
    vertexEdges[cornerVertices[halfEdge]] = halfEdge;
  }
  for (let halfEdge = 0; halfEdge < cornerVertices.length; halfEdge++) {
    if (edgeTwins[halfEdge] === NO_TWIN) vertexEdges[cornerVertices[halfEdge]] = halfEdge;
  }
  return { ...mesh, ...loops, edgeTwins, vertexEdges, ...measure(mesh) };
}

export function faceLoops(mesh: PolygonMesh): FaceLoops {
  const halfEdges = mesh.cornerVertices.length;
  const edgeFaces = new Uint32Array(halfEdges);
  const edgeNext = new Uint32Array(halfEdges);
  const edgePrevious = new Uint32Array(halfEdges);
  for (let face = 0; face < faceCount(mesh); face++) {
    const first = mesh.faceStarts[face];
    const last = mesh.faceStarts[face + 1] - 1;
    for (let halfEdge = first; halfEdge <= last; halfEdge++) {
      edgeFaces[halfEdge] = face;
      edgeNext[halfEdge] = halfEdge === last ? first : halfEdge + 1;
      edgePrevious[halfEdge] = halfEdge === first ? last : halfEdge - 1;
    }
  }
  return { edgeFaces, edgeNext, edgePrevious };
}
