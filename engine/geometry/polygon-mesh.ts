import type { SparseRows } from './sparse-rows.js';

export type Vec3 = [number, number, number];

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** Names given to faces. A face may carry several, as after `g front cube` in an OBJ file. */
export interface FaceLabels {
  /** Combinations of names; an empty one stands for faces with no name. */
  sets: string[][];
  /** Per face: an index into `sets`. */
  ofFace: Uint32Array;
}

/** In `Skinning.cornerRules`: the corner's normal was derived, and turns with that of its face or of its vertex. */
export const FOLLOWS_FACE = 0xffffffff;
export const FOLLOWS_VERTEX = 0xfffffffe;

/** How a mesh follows a rig. */
export interface Skinning {
  /** Per vertex: the x, y, z that the rig's bindings act on, with the morph targets at their default weights. */
  bindPositions: Float32Array;
  /** Per vertex and binding: weights that sum to one. */
  influences: SparseRows;
  /** Per vertex and morph target: a change of the bind position. */
  morphs: SparseRows;
  /** Per morph target: changes of a rest normal and of a rest tangent. Row 0 is empty. */
  normalMorphs: SparseRows;
  /** Per corner: a row of `normalMorphs`, `FOLLOWS_FACE` or `FOLLOWS_VERTEX`. */
  cornerRules: Uint32Array;
}

/** Polygons of any size, as flat arrays. Every vertex is used by a face, and every face has three corners or more. */
export interface PolygonMesh {
  /** Per vertex: x, y, z. */
  positions: Float32Array;
  /** Per vertex: linear r, g, b. */
  colors?: Float32Array;
  /** Face f owns the corners from `faceStarts[f]` up to `faceStarts[f + 1]`, counter-clockwise seen from outside. */
  faceStarts: Uint32Array;
  /** Per corner: its vertex. */
  cornerVertices: Uint32Array;
  /** Per corner: u, v, as the file has them. */
  cornerUvs?: Float32Array;
  /** Which edge of an image v = 0 means. */
  uvOrigin: 'bottom' | 'top';
  /** Per corner: a unit shading normal, or zeros where the file gives none. */
  cornerNormals?: Float32Array;
  /** Per corner: a second u, v, for the textures that ask for it. */
  cornerSecondUvs?: Float32Array;
  /** Per corner: a unit tangent and the sign of the bitangent, or zeros where the file gives none. */
  cornerTangents?: Float32Array;
  /** Per corner: linear r, g, b and alpha. They are drawn in place of `colors`, since they can have seams. */
  cornerColors?: Float32Array;
  groups?: FaceLabels;
  /** Where a model has materials of its own, there is one set for each, in their order. */
  materials?: FaceLabels;
  /** The names of a glTF mesh and of its node, or of an OBJ object. */
  meshes?: FaceLabels;
  /** @internal */
  skinning?: Skinning;
}

export function vertexCount(mesh: PolygonMesh): number {
  return mesh.positions.length / 3;
}

export function faceCount(mesh: PolygonMesh): number {
  return mesh.faceStarts.length - 1;
}

/** The box round a list of x, y, z triples. */
export function boundsOf(positions: ArrayLike<number>): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let index = 0; index < positions.length; index++) {
    const axis = index % 3;
    min[axis] = Math.min(min[axis], positions[index]);
    max[axis] = Math.max(max[axis], positions[index]);
  }
  return { min, max };
}
