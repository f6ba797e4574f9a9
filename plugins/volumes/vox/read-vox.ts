import { InputError, inputFileSize, readInputFile, type Vec3 } from '../../../engine/toolkit.js';
import { firstBytes } from '../scans/chunks.js';
import { type Chunk, checkSignature, chunksOfVox } from './chunk.js';
import { defaultPalette, readMaterial, readPalette, type VoxMaterial } from './palette.js';
import type { Placement, VoxModel } from './placement.js';
import { SceneGraph } from './scene-graph.js';

export interface VoxScene {
  models: VoxModel[];
  placements: Placement[];
  /** sRGB and alpha for each of the 256 palette indices. */
  palette: Uint8Array;
  /** By palette index. A color without one is diffuse. */
  materials: Map<number, VoxMaterial>;
}

/** A voxel's coordinates are bytes. */
export const MAX_SIDE = 256;

function readSize(chunk: Chunk): Vec3 {
  const size: Vec3 = [chunk.int(), chunk.int(), chunk.int()];
  if (size.some((side) => side < 0 || side > MAX_SIDE))
    chunk.refuse(`gives the size ${size.join(' × ')}: the limit is ${MAX_SIDE} a side`);
  return size;
}

function readModel(chunk: Chunk, size: Vec3): VoxModel {
  const voxels = chunk.bytes(4 * chunk.count());
  const low: Vec3 = [...size];
  const high: Vec3 = [0, 0, 0];
  for (let at = 0; at < voxels.length; at += 4) {
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = voxels[at + axis];
      if (coordinate >= size[axis])
        chunk.refuse(`has a voxel at ${voxels.subarray(at, at + 3).join(', ')}, outside ${size.join(' × ')}`);
      low[axis] = Math.min(low[axis], coordinate);
      high[axis] = Math.max(high[axis], coordinate);
    }
  }
  return { size, voxels, low, high };
}

export async function readVox(file: string): Promise<VoxScene> {
  // The start comes first, so that another kind of file is not read whole.
  await inputFileSize(file);
  checkSignature(firstBytes(file, 12), file);
  const { buffer, byteOffset, length } = await readInputFile(file);
  const models: VoxModel[] = [];
  const materials = new Map<number, VoxMaterial>();
  const graph = new SceneGraph();
  let palette = defaultPalette();
  let size: Vec3 | undefined;
  for (const chunk of chunksOfVox(Buffer.from(buffer, byteOffset, length), file)) {
    const { id } = chunk;
    if (id === 'SIZE') size = readSize(chunk);
    else if (id === 'XYZI') models.push(readModel(chunk, size ?? chunk.refuse('has no SIZE chunk before it')));
    else if (id === 'RGBA') palette = readPalette(chunk);
    else if (id === 'MATL' || id === 'MATT') materials.set(...readMaterial(chunk));
    else if (id === 'LAYR') graph.addLayer(chunk);
    else if (id === 'nTRN' || id === 'nGRP' || id === 'nSHP') graph.addNode(chunk);
  }
  if (models.length === 0) throw new InputError('the file holds no model', { file });
  return { models, placements: graph.placements(models), palette, materials };
}
