import { extname } from 'node:path';
import type { Rig } from '../animation/rig.js';
import { faceCount, type PolygonMesh, type Vec3 } from '../geometry/polygon-mesh.js';
import { sortedByMaterial } from '../geometry/reorder-faces.js';
import { InputError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';
import { inputFileSize } from '../support/input-size.js';
import { MAX_STRING_BYTES } from '../support/text.js';
import { readMtlMaterials } from './mtl/read.js';
import { type ObjFile, parseObj } from './obj/read.js';
import type { SurfaceMaterial } from './surface-material.js';

/** What a model file holds. */
export interface Model {
  /** In the rest pose. */
  mesh: PolygonMesh;
  /** One for each of the sets in `mesh.materials`. The faces of a material follow one another. */
  materials?: SurfaceMaterial[];
  /** What `mesh.skinning` follows. */
  rig?: Rig;
  /** For a model far from zero: the point of the file's space from which the mesh's positions are measured. */
  origin?: Vec3;
}

export function isGltfFile(file: string): boolean {
  return ['.gltf', '.glb'].includes(extname(file).toLowerCase());
}

export function isModelFile(file: string): boolean {
  return extname(file).toLowerCase() === '.obj' || isGltfFile(file);
}

/** Reads an OBJ file, without its MTL files. It need not have faces. */
export async function readObj(file: string, warn: (message: string) => void): Promise<ObjFile> {
  if (isModelFile(file)) return parseObj(await readInputFile(file, MAX_STRING_BYTES), file, warn);
  await inputFileSize(file);
  throw new InputError('this kind of model cannot be read; save it as .glb, .gltf or .obj', { file });
}

function withSomeFaces({ mesh, origin, verticesInFile }: ObjFile, file: string): Model {
  if (faceCount(mesh) > 0) return { mesh, origin };
  throw new InputError(`the file has no faces${verticesInFile ? `, only ${verticesInFile} loose vertices` : ''}`, {
    file,
  });
}

/** Reads a model file, which must have faces. `omit` names meshes or nodes of a glTF file to leave out. */
export async function readWholeModel(
  file: string,
  warn: (message: string) => void,
  omit: readonly string[] = [],
): Promise<Model> {
  if (isGltfFile(file)) {
    // Loaded here, because the glTF library adds to the start-up time of every scene without it.
    const { readGltf } = await import('./gltf/read.js');
    return readGltf(file, warn, omit);
  }
  const obj = await readObj(file, warn);
  const { mesh, origin } = withSomeFaces(obj, file);
  const materials = await readMtlMaterials(obj, file, warn);
  return { mesh: materials ? sortedByMaterial(mesh) : mesh, materials, origin };
}

/** Reads the mesh in a model file, which must have faces, at the file's own coordinates. */
export async function readModel(file: string, warn: (message: string) => void): Promise<PolygonMesh> {
  const { mesh, origin } = isGltfFile(file)
    ? await readWholeModel(file, warn)
    : withSomeFaces(await readObj(file, warn), file);
  return origin ? { ...mesh, positions: mesh.positions.map((value, at) => value + origin[at % 3]) } : mesh;
}
