import { extname } from 'node:path';
import { faceCount, type PolygonMesh } from '../geometry/polygon-mesh.js';
import { InputError } from '../support/errors.js';
import { readInputFile } from '../support/files.js';
import { parseObj } from './obj.js';

export function isModelFile(file: string): boolean {
  return extname(file).toLowerCase() === '.obj';
}

/** Reads the mesh in a model file, which must have faces. */
export async function readModel(file: string, warn: (message: string) => void): Promise<PolygonMesh> {
  const bytes = await readInputFile(file);
  if (!isModelFile(file)) throw new InputError('this kind of model cannot be read; save it as .obj', { file });
  const { mesh, verticesInFile } = parseObj(bytes, file, warn);
  if (faceCount(mesh) > 0) return mesh;
  throw new InputError(`the file has no faces${verticesInFile ? `, only ${verticesInFile} loose vertices` : ''}`, {
    file,
  });
}
