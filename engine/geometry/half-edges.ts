import type { PolygonMesh } from './polygon-mesh.js';

/** Marks a half-edge with no twin: one on a border, or on an edge that is not manifold. */
export const NO_TWIN = 0xffffffff;

/** A polygon mesh with its connectivity and measures, as a structure of arrays. Half-edge h starts at corner h. */
export interface HalfEdgeMesh extends PolygonMesh {
  /** Per half-edge. */
  edgeFaces: Uint32Array;
  edgeNext: Uint32Array;
  edgePrevious: Uint32Array;
  edgeTwins: Uint32Array;
  /** Per vertex: one half-edge that leaves it, a border one where there is any. */
  vertexEdges: Uint32Array;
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
