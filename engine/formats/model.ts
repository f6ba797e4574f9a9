import { extname } from 'node:path';
import type { Rig } from '../animation/rig.js';
import { faceCount, type PolygonMesh, type Vec3 } from '../geometry/polygon-mesh.js';
import { InputError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';
import { parseObj } from './obj.js';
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
  const bytes = await readInputFile(file);
  if (!isModelFile(file))
    throw new InputError('this kind of model cannot be read; save it as .glb, .gltf or .obj', { file });
  const { mesh, origin, verticesInFile } = parseObj(bytes, file, warn);
  if (faceCount(mesh) > 0) return { mesh, origin };
  throw new InputError(`the file has no faces${verticesInFile ? `, only ${verticesInFile} loose vertices` : ''}`, {
    file,
  });
}

/** Reads the mesh in a model file, which must have faces, at the file's own coordinates. */
export async function readModel(file: string, warn: (message: string) => void): Promise<PolygonMesh> {
  const { mesh, origin } = await readWholeModel(file, warn);
  return origin ? { ...mesh, positions: mesh.positions.map((value, at) => value + origin[at % 3]) } : mesh;
}
