import { shiftedBounds } from '../../geometry/far-origin.js';
import { type Bounds, boundsOf, faceCount, vertexCount } from '../../geometry/polygon-mesh.js';
import { meshTriangles, shownTriangles } from './copies.js';
import { naming, openGltf } from './document.js';
import { readNodes } from './nodes.js';
import { modelOf } from './read.js';

export interface GltfFacts {
  /** Of every mesh in the file, once each. */
  triangles: number;
  joints: number;
  animations: { name: string; duration: number }[];
  /** What is drawn, with every node and instance counted and seams welded; absent where nothing is. */
  scene?: { triangles: number; vertices: number; bounds: Bounds };
  jointNames: string[];
  /** Of meshes and of the nodes that show them. */
  meshes: string[];
  materials: string[];
  extensions: string[];
}

/** What `inspect` reports about a glTF file. It reads all that drawing would, so it finds the same faults. */
export async function gltfFacts(file: string, warn: (message: string) => void): Promise<GltfFacts> {
  const gltf = await openGltf(file, warn);
  const model = shownTriangles(gltf) > 0 ? await modelOf(gltf, file, warn) : undefined;
  const { nodes, clips } = model?.rig ?? (await naming(file, () => readNodes(gltf).rig));
  const joints = nodes.filter(({ isJoint }) => isJoint);
  const mesh = model?.mesh;
  return {
    triangles: gltf.document
      .getRoot()
      .listMeshes()
      .reduce((sum, each) => sum + meshTriangles(each), 0),
    joints: joints.length,
    animations: clips.map(({ name, duration }) => ({ name, duration: Number(duration.toFixed(4)) })),
    scene: mesh && {
      triangles: faceCount(mesh),
      vertices: vertexCount(mesh),
      bounds: shiftedBounds(boundsOf(mesh.positions), model.origin),
    },
    jointNames: joints.map(({ name }) => name).filter(Boolean),
    meshes: [...new Set(mesh?.meshes?.sets.flat())],
    materials: [...new Set(mesh?.materials?.sets.flat())],
    extensions: gltf.json.extensionsUsed ?? [],
  };
}
