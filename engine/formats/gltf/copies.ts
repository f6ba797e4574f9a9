import type { Mesh, Node, Skin } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { mat4, quat, type ReadonlyMat4 } from 'gl-matrix';
import { InputError } from '../../support/errors.js';
import { readItems } from './accessors.js';
import type { GltfFile } from './document.js';
import { type NodeTable, shownNodes } from './nodes.js';
import { readPrimitive, triangleCount } from './primitive.js';
import { type WeldedMesh, weldPrimitives } from './weld.js';

/** With every node and instance counted. It keeps the mesh, with its half-edges, within about two gigabytes. */
export const MAX_GLTF_TRIANGLES = 2 ** 23;

/** One appearance of a mesh in the scene: at a node, or at one of a node's instances. */
export interface MeshCopy {
  mesh: WeldedMesh;
  names: string[];
  /** The binding of the vertices that hang on the node itself, and that of its skin's first joint. */
  ownBinding: number;
  firstJointBinding: number;
  firstMorph: number;
  /** An instance's linear colour. */
  tint?: Float32Array;
}

interface Instance {
  offset?: ReadonlyMat4;
  tint?: Float32Array;
}

/** A skin places its vertices by itself, so instances of it would all coincide. */
function instancingOf(node: Node): InstancedMesh | null {
  return node.getSkin() ? null : node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
}

function instanceCount(node: Node): number {
  return instancingOf(node)?.listAttributes()[0]?.getCount() ?? 1;
}

export function meshTriangles(mesh: Mesh | null): number {
  return (mesh?.listPrimitives() ?? []).reduce((sum, primitive) => sum + triangleCount(primitive), 0);
}

export function shownTriangles(gltf: GltfFile): number {
  return shownNodes(gltf).reduce((sum, node) => sum + meshTriangles(node.getMesh()) * instanceCount(node), 0);
}

function readInstances(node: Node): Instance[] {
  const instancing = instancingOf(node);
  if (!instancing) return [{}];
  const length = instanceCount(node);
  const read = (semantic: string, width: number): ((index: number) => Float32Array | undefined) => {
    const accessor = instancing.getAttribute(semantic);
    const values = accessor && readItems(accessor, width, length, `the instances of "${node.getName()}": ${semantic}`);
    return (index) => values?.subarray(index * width, (index + 1) * width);
  };
  const [translation, rotation, scale] = [read('TRANSLATION', 3), read('ROTATION', 4), read('SCALE', 3)];
  const tint = read('_COLOR_0', instancing.getAttribute('_COLOR_0')?.getElementSize() === 4 ? 4 : 3);
  return Array.from({ length }, (_, index) => ({
    offset: mat4.fromRotationTranslationScale(
      mat4.create(),
      quat.normalize(quat.create(), rotation(index) ?? [0, 0, 0, 1]),
      translation(index) ?? [0, 0, 0],
      scale(index) ?? [1, 1, 1],
    ),
    tint: tint(index)?.map((part) => Math.min(Math.max(part, 0), 1)),
  }));
}

/** Lists what the scene shows, and gives the rig the bindings that it needs. */
export function listCopies(gltf: GltfFile, { rig, indexOf, firstMorphOf }: NodeTable): MeshCopy[] {
  const triangles = shownTriangles(gltf);
  if (triangles === 0) throw new InputError('its scene has no triangles; points and lines are not drawn');
  if (triangles > MAX_GLTF_TRIANGLES) {
    throw new InputError(
      `its scene has ${triangles} triangles, with every instance counted, and the limit is ${MAX_GLTF_TRIANGLES}`,
    );
  }
  const root = gltf.document.getRoot();
  const meshNumbers = new Map(root.listMeshes().map((mesh, index) => [mesh, index]));
  const welded = new Map<string, WeldedMesh>();
  const weld = (mesh: Mesh, jointCount: number): WeldedMesh => {
    const place = `meshes[${meshNumbers.get(mesh)}]`;
    const key = `${place} ${jointCount}`;
    if (!welded.has(key)) {
      const drawn = [...mesh.listPrimitives().entries()].filter(([, primitive]) => triangleCount(primitive) > 0);
      const data = drawn.map(([index, each]) => readPrimitive(each, jointCount, `${place}.primitives[${index}]`));
      welded.set(key, weldPrimitives(data));
    }
    return welded.get(key) as WeldedMesh;
  };
  const firstBindings = new Map<Skin, number>();
  const bind = (skin: Skin): number => {
    if (!firstBindings.has(skin)) {
      firstBindings.set(skin, rig.bindings.length);
      const [joints, accessor] = [skin.listJoints(), skin.getInverseBindMatrices()];
      const place = `skins[${root.listSkins().indexOf(skin)}].inverseBindMatrices`;
      const inverses = accessor && readItems(accessor, 16, joints.length, place);
      for (const [index, joint] of joints.entries())
        rig.bindings.push({
          node: indexOf.get(joint) as number,
          offset: inverses?.subarray(16 * index, 16 * index + 16),
        });
    }
    return firstBindings.get(skin) as number;
  };

  return shownNodes(gltf).flatMap((node) => {
    const [mesh, skin] = [node.getMesh(), node.getSkin()];
    if (!mesh || meshTriangles(mesh) === 0) return [];
    const shared = {
      mesh: weld(mesh, skin?.listJoints().length ?? 0),
      names: [...new Set([mesh.getName(), node.getName()])].filter(Boolean),
      firstJointBinding: skin ? bind(skin) : 0,
      firstMorph: firstMorphOf.get(node) as number,
    };
    return readInstances(node).map(({ offset, tint }) => {
      const ownBinding = rig.bindings.push({ node: indexOf.get(node) as number, offset }) - 1;
      return { ...shared, ownBinding, tint };
    });
  });
}
