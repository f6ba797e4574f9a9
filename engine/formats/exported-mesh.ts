import { mat3, mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { Vec3 } from '../geometry/polygon-mesh.js';
import type { SurfaceMaterial } from './surface-material.js';

/** What is left out is that of an opaque, double-sided material with no textures. */
export type ExportedMaterial = Pick<SurfaceMaterial, 'color' | 'metallic' | 'roughness' | 'emissive'> &
  Partial<SurfaceMaterial>;

/** Copies of one shape. */
export interface ExportedInstances {
  translations: Float32Array;
  /** Quaternions. */
  rotations: Float32Array;
  /** Three factors each. */
  scales: Float32Array;
  elementIds: Float32Array;
  /** Linear r, g, b, which multiply the material's colour. */
  colors?: Float32Array;
}

/** Triangles in an entity's space. */
export interface ExportedMesh {
  positions: Float32Array;
  normals: Float32Array;
  indices: Uint32Array;
  /** With v = 0 at the top of an image. */
  uvs?: Float32Array;
  secondUvs?: Float32Array;
  /** A unit tangent and the sign of the bitangent. */
  tangents?: Float32Array;
  /** Linear r, g, b, which multiply the material's colour; and alpha, where there are four per vertex. */
  colors?: Float32Array;
  /** Per vertex of generated geometry: the element that it belongs to. */
  elementIds?: Float32Array;
  instances?: ExportedInstances;
  material: ExportedMaterial;
}

export interface ExportedEntity {
  name: string;
  /** The local matrices from the topmost ancestor down to the entity. Their product may shear, but none of them does. */
  chain: ReadonlyMat4[];
  /** For what lies far from zero: the point of the world at which the chain starts, so that floats keep the detail. */
  origin?: Vec3;
  meshes: ExportedMesh[];
}

/** The mesh in world space. Its arrays are changed in place, since they can be very large. */
export function bake(mesh: ExportedMesh, chain: ReadonlyMat4[]): ExportedMesh {
  const matrix = chain.reduce<mat4>(
    (product, local) => mat4.multiply(product, product, local),
    mat4.identity([] as never),
  );
  const linear = mat3.fromMat4([] as never, matrix);
  const isMirrored = mat3.determinant(linear) < 0;
  // The adjugate turns normals as the inverse does, and exists even where a scale is zero.
  const forNormals = mat3.transpose([] as never, mat3.adjoint([] as never, linear));
  const { positions, normals, tangents, indices } = mesh;
  const vector: vec3 = [0, 0, 0];
  for (let at = 0; at < positions.length; at += 3) {
    vec3.set(vector, positions[at], positions[at + 1], positions[at + 2]);
    positions.set(vec3.transformMat4(vector, vector, matrix), at);
    vec3.transformMat3(vector, vec3.set(vector, normals[at], normals[at + 1], normals[at + 2]), forNormals);
    const length = vec3.length(vector);
    if (length > 0) normals.set(vec3.scale(vector, vector, (isMirrored ? -1 : 1) / length), at);
  }
  for (let at = 0; tangents && at < tangents.length; at += 4) {
    vec3.transformMat3(vector, vec3.set(vector, tangents[at], tangents[at + 1], tangents[at + 2]), linear);
    if (vec3.length(vector) > 0) tangents.set(vec3.normalize(vector, vector), at);
    if (isMirrored) tangents[at + 3] *= -1;
  }
  for (let at = 0; isMirrored && at < indices.length; at += 3) {
    [indices[at + 1], indices[at + 2]] = [indices[at + 2], indices[at + 1]];
  }
  return mesh;
}
