import { mat3, vec3 } from 'gl-matrix';
import type { Posture } from '../../animation/rig.js';
import { restMatrix } from '../../animation/skin.js';
import { FOLLOWS_FACE, type Vec3 } from '../../geometry/polygon-mesh.js';
import type { RowWriter, SparseRows } from '../../geometry/sparse-rows.js';
import { makeUnit, readVector, writeVector } from '../../geometry/vectors.js';
import type { PrimitiveData } from './primitive.js';

/** One primitive of one copy of a mesh. */
export interface Patch {
  primitive: PrimitiveData;
  /** Per vertex of the primitive: its vertex within the copy, or -1. */
  welded: Int32Array;
  firstVertex: number;
  firstMorph: number;
}

/** What the rest pose is made from. */
export interface RestPose {
  influences: SparseRows;
  posture: Posture;
  /** Per morph target. */
  defaultWeights: Float64Array;
}

/** What a patch's vertices have in the rest pose, for their corners to take. */
export interface RestFrames {
  normals: Float32Array;
  tangents?: Float32Array;
  /** See `Skinning.cornerRules`. */
  rules: Uint32Array;
  /** Whether its matrices reverse the winding of its triangles. */
  isMirrored: boolean;
}

const matrix: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const forNormals: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const normal: Vec3 = [0, 0, 0];
const tangent: Vec3 = [0, 0, 0];
const change: Vec3 = [0, 0, 0];
const changes = new Float64Array(6);

/** A morph target's change of a direction, as it acts on the unit direction of the rest pose. */
function restChange(values: Float32Array | undefined, vertex: number, by: mat3, length: number): Vec3 {
  if (!values || length === 0) return vec3.zero(change) as Vec3;
  vec3.transformMat3(change, readVector(change, values, vertex), by);
  return vec3.scale(change, change, 1 / length) as Vec3;
}

/** Takes a patch's normals and tangents into the rest pose, and adds the rows for their morph targets. */
export function restFrames(patch: Patch, rest: RestPose, normalMorphs: RowWriter): RestFrames {
  const { primitive, welded, firstVertex, firstMorph } = patch;
  const targets = [...primitive.normalTargets.entries()].filter(([, { normals, tangents }]) => normals || tangents);
  const normals = new Float32Array(3 * welded.length);
  const tangents = primitive.tangents && new Float32Array(4 * welded.length);
  const rules = new Uint32Array(welded.length).fill(FOLLOWS_FACE);
  let handedness = 0;
  for (let vertex = 0; vertex < welded.length; vertex++) {
    if (welded[vertex] < 0) continue;
    restMatrix(matrix, rest.influences, rest.posture, firstVertex + welded[vertex]);
    const sign = Math.sign(mat3.determinant(matrix));
    handedness += sign;
    if (!primitive.normals) continue;

    readVector(normal, primitive.normals, vertex);
    for (let axis = 0; axis < 3; axis++) tangent[axis] = primitive.tangents?.[4 * vertex + axis] ?? 0;
    for (const [index, target] of targets) {
      const weight = rest.defaultWeights[firstMorph + index];
      if (target.normals) vec3.scaleAndAdd(normal, normal, readVector(change, target.normals, vertex), weight);
      if (target.tangents) vec3.scaleAndAdd(tangent, tangent, readVector(change, target.tangents, vertex), weight);
    }
    mat3.invert(forNormals, matrix);
    mat3.transpose(forNormals, forNormals);
    const normalLength = makeUnit(vec3.transformMat3(normal, normal, forNormals) as Vec3);
    const tangentLength = makeUnit(vec3.transformMat3(tangent, tangent, matrix) as Vec3);
    if (normalLength === 0) continue;
    writeVector(normals, vertex, normal);
    if (primitive.tangents && tangentLength > 0)
      tangents?.set([...tangent, primitive.tangents[4 * vertex + 3] < 0 ? -sign : sign], 4 * vertex);

    rules[vertex] = targets.length > 0 ? normalMorphs.rowCount : 0;
    for (const [index, target] of targets) {
      changes.set(restChange(target.normals, vertex, forNormals, normalLength));
      changes.set(restChange(tangents && target.tangents, vertex, matrix, tangentLength), 3);
      normalMorphs.add(firstMorph + index, changes);
    }
    if (targets.length > 0) normalMorphs.endRow();
  }
  return { normals, tangents, rules, isMirrored: handedness < 0 };
}
