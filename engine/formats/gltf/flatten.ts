import type { Material } from '@gltf-transform/core';
import { NUMBERS_PER_NODE, type Posture, postureOf, type Rig } from '../../animation/rig.js';
import { skinPositions } from '../../animation/skin.js';
import { farOrigin } from '../../geometry/far-origin.js';
import { newellVector } from '../../geometry/measures.js';
import { boundsOf, FOLLOWS_FACE, type PolygonMesh, type Skinning, type Vec3 } from '../../geometry/polygon-mesh.js';
import { RowWriter } from '../../geometry/sparse-rows.js';
import { makeUnit, writeVector } from '../../geometry/vectors.js';
import { InputError } from '../../support/errors.js';
import type { MeshCopy } from './copies.js';
import { OWN_NODE } from './primitive.js';
import { type Patch, restFrames } from './rest-frames.js';

type Vertices = Pick<Skinning, 'bindPositions' | 'influences' | 'morphs'>;
type CopyPatch = Patch & Pick<MeshCopy, 'names' | 'tint'>;

function joinVertices(copies: MeshCopy[], defaultWeights: Float64Array): Vertices {
  const bindPositions = new Float32Array(3 * copies.reduce((sum, { mesh }) => sum + mesh.owners.length, 0));
  const [influences, morphs] = [new RowWriter(1), new RowWriter(3)];
  let at = 0;
  for (const { mesh, ownBinding, firstJointBinding, firstMorph } of copies) {
    const bindingOf = (joint: number): number => (joint === OWN_NODE ? ownBinding : firstJointBinding + joint);
    const morphOf = (target: number): number => firstMorph + target;
    mesh.sources.forEach((source, vertex) => {
      const primitive = mesh.primitives[mesh.owners[vertex]];
      const { starts, columns, values } = primitive.morphs;
      influences.copyRow(primitive.influences, source, bindingOf);
      morphs.copyRow(primitive.morphs, source, morphOf);
      for (let axis = 0; axis < 3; axis++) {
        let value = primitive.positions[3 * source + axis];
        for (let cell = starts[source]; cell < starts[source + 1]; cell++)
          value += defaultWeights[morphOf(columns[cell])] * values[3 * cell + axis];
        bindPositions[at++] = value;
      }
    });
  }
  return { bindPositions, influences: influences.finish(), morphs: morphs.finish() };
}

function patchesByMaterial(copies: MeshCopy[]): Map<Material | null, CopyPatch[]> {
  const groups = new Map<Material | null, CopyPatch[]>();
  let firstVertex = 0;
  for (const { mesh, firstMorph, names, tint } of copies) {
    for (const [index, primitive] of mesh.primitives.entries()) {
      const group = groups.get(primitive.material) ?? [];
      groups.set(primitive.material, group);
      group.push({ primitive, welded: mesh.weldedOf[index], firstVertex, firstMorph, names, tint });
    }
    firstVertex += mesh.owners.length;
  }
  return groups;
}

/** Copies each vertex's values to the corners that use it, from corner `first` on. */
function scatter<Values extends Float32Array | Uint32Array>(
  target: Values | undefined,
  values: Values | undefined,
  width: number,
  sources: Uint32Array,
  first: number,
): void {
  if (!target || !values) return;
  for (let corner = 0; corner < sources.length; corner++) {
    for (let part = 0; part < width; part++)
      target[width * (first + corner) + part] = values[width * sources[corner] + part];
  }
}

function reversed(triangles: Uint32Array): Uint32Array {
  return triangles.map((_, corner) => triangles[corner + [0, 1, -1][corner % 3]]);
}

/** The specification has a primitive without normals shaded flat. */
function addFlatNormals(mesh: PolygonMesh, normals: Float32Array, rules: Uint32Array): void {
  const normal: Vec3 = [0, 0, 0];
  for (let corner = 0; corner < rules.length; corner++) {
    if (rules[corner] !== FOLLOWS_FACE) continue;
    makeUnit(newellVector(normal, mesh, Math.floor(corner / 3)));
    writeVector(normals, corner, normal);
  }
}

/** Per vertex: the mean colour of its corners. */
function meanColors({ positions, cornerVertices }: PolygonMesh, cornerColors: Float32Array): Float32Array {
  const sums = new Float32Array(positions.length);
  const counts = new Uint32Array(positions.length / 3);
  cornerVertices.forEach((vertex, corner) => {
    counts[vertex]++;
    for (let channel = 0; channel < 3; channel++) sums[3 * vertex + channel] += cornerColors[4 * corner + channel];
  });
  return sums.map((sum, at) => sum / counts[Math.floor(at / 3)]);
}

/** The rest pose, with the rig given an origin if that pose is far from zero. */
function atRest(vertices: Vertices, rig: Rig): { rig: Rig; posture: Posture; positions: Float32Array } {
  const posture = postureOf(rig);
  const positions = skinPositions(vertices, posture);
  const { min, max } = boundsOf(positions);
  // Rounding may have left a small model no size at all.
  const origin = !rig.origin && farOrigin({ min, max: max.map((high) => high + Math.abs(high) * 2 ** -24) as Vec3 });
  return origin ? atRest(vertices, { ...rig, origin }) : { rig, posture, positions };
}

/** Joins all copies into one mesh in the rest pose. Its faces are ordered by material, so that each is one run. */
export function flatten(
  copies: MeshCopy[],
  asRead: Rig,
): { mesh: PolygonMesh; rig: Rig; materials: (Material | null)[] } {
  const defaultWeights = asRead.restState.subarray(asRead.nodes.length * NUMBERS_PER_NODE);
  const vertices = joinVertices(copies, defaultWeights);
  const { rig, posture, positions } = atRest(vertices, asRead);
  const rest = { influences: vertices.influences, posture, defaultWeights };
  if (!positions.every(Number.isFinite))
    throw new InputError("its nodes' transforms take vertices beyond what a float holds");

  const groups = patchesByMaterial(copies);
  const patches = [...groups.values()].flat();
  const corners = patches.reduce((sum, { primitive }) => sum + primitive.triangles.length, 0);
  const perCorner = (width: number, isNeeded: (patch: CopyPatch) => unknown): Float32Array | undefined =>
    patches.some(isNeeded) ? new Float32Array(width * corners) : undefined;
  const nameSets = new Map([...new Set(copies.map(({ names }) => names))].map((names, index) => [names, index]));
  const mesh = {
    positions,
    faceStarts: new Uint32Array(corners / 3 + 1).map((_, face) => 3 * face),
    cornerVertices: new Uint32Array(corners),
    uvOrigin: 'top',
    cornerNormals: new Float32Array(3 * corners),
    cornerUvs: perCorner(2, ({ primitive }) => primitive.uvs),
    cornerSecondUvs: perCorner(2, ({ primitive }) => primitive.secondUvs),
    cornerTangents: perCorner(4, ({ primitive }) => primitive.tangents),
    cornerColors: perCorner(4, ({ primitive, tint }) => primitive.colors ?? tint)?.fill(1),
    materials: {
      sets: [...groups.keys()].map((material) => (material?.getName() ? [material.getName()] : [])),
      ofFace: new Uint32Array(corners / 3),
    },
    meshes: { sets: [...nameSets.keys()], ofFace: new Uint32Array(corners / 3) },
  } satisfies PolygonMesh;
  const { cornerVertices, cornerColors } = mesh;
  const cornerRules = new Uint32Array(corners);
  const normalMorphs = new RowWriter(6);
  normalMorphs.endRow();

  let first = 0;
  for (const [material, group] of [...groups.values()].entries()) {
    for (const patch of group) {
      const { primitive, welded, firstVertex, names, tint } = patch;
      const { normals, tangents, rules, isMirrored } = restFrames(patch, rest, normalMorphs);
      const sources = isMirrored ? reversed(primitive.triangles) : primitive.triangles;
      const end = first + sources.length;
      for (let corner = first; corner < end; corner++)
        cornerVertices[corner] = firstVertex + welded[sources[corner - first]];
      scatter(cornerRules, rules, 1, sources, first);
      scatter(mesh.cornerNormals, normals, 3, sources, first);
      scatter(mesh.cornerTangents, tangents, 4, sources, first);
      scatter(mesh.cornerUvs, primitive.uvs, 2, sources, first);
      scatter(mesh.cornerSecondUvs, primitive.secondUvs, 2, sources, first);
      scatter(cornerColors, primitive.colors, 4, sources, first);
      for (let at = 4 * first; tint && cornerColors && at < 4 * end; at++) cornerColors[at] *= tint[at % 4] ?? 1;
      mesh.materials.ofFace.fill(material, first / 3, end / 3);
      mesh.meshes.ofFace.fill(nameSets.get(names) as number, first / 3, end / 3);
      first = end;
    }
  }
  addFlatNormals(mesh, mesh.cornerNormals, cornerRules);
  const skinning = { ...vertices, normalMorphs: normalMorphs.finish(), cornerRules };
  const colors = cornerColors && meanColors(mesh, cornerColors);
  return { mesh: { ...mesh, colors, skinning }, rig, materials: [...groups.keys()] };
}
