import { CapacityError } from '../../../../engine/index.js';
import type { ExportedMesh, Finish, Gpu, Pipeline } from '../../../../engine/toolkit.js';
import { BRICK_NODE_SHIFT, select } from '../detail/select.js';
import { NODE } from '../octree/node.js';
import type { ShownField } from './field-table.js';
import { EXPORT_GROUP_SIZE, ExportedFace, QUAD, VoxelExportPush } from './layout.js';

/** With what a writer needs besides, these take about 4 GB. */
export const MAX_EXPORTED_FACES = 2 ** 23;
/** Four vertices with normals and colours, and six indices. */
const BYTES_PER_FACE = 168;
const FACE_FLOATS = ExportedFace.size / 4;
const [NORMAL, INDEX] = [ExportedFace.offsets.normal / 4, ExportedFace.offsets.index / 4];

export function checkExportSize(faces: number): void {
  if (faces > MAX_EXPORTED_FACES)
    throw new CapacityError(
      `the voxels have ${faces} exposed faces: an export holds at most ${MAX_EXPORTED_FACES}`,
      faces * BYTES_PER_FACE,
    );
}

/** Every exposed face of an entity, as `ExportedFace` records. `field` is the address of its record. */
export async function readFaces(gpu: Gpu, pipeline: Pipeline, shown: ShownField, field: bigint): Promise<Float32Array> {
  const { heap, root } = shown.field.tree;
  const { bricks } = select([{ words: heap.words, root, eye: [0, 0, 0], scale: [1, 1, 1], reach: Infinity }], Infinity);
  const starts = new Uint32Array(2 * bricks.length);
  let count = 0;
  for (const [index, brick] of bricks.entries()) {
    starts[2 * index] = brick;
    starts[2 * index + 1] = count;
    count += heap.words[(brick >>> BRICK_NODE_SHIFT) + NODE.NODE_FACES];
  }
  const [list, faces] = [gpu.createBuffer(starts), gpu.createBuffer(count * ExportedFace.size)];
  try {
    const push = VoxelExportPush.pack({ field, bricks: list.address, faces: faces.address, brickCount: bricks.length });
    gpu.commands.barrier();
    gpu.commands.dispatch(pipeline, push, Math.ceil(bricks.length / EXPORT_GROUP_SIZE));
    gpu.commands.barrier();
    return new Float32Array(await gpu.readBuffer(faces));
  } finally {
    list.dispose();
    faces.dispose();
  }
}

function meshOf(faces: Float32Array, own: readonly number[], palette: readonly Finish[]): ExportedMesh {
  const [positions, normals, colors] = [0, 1, 2].map(() => new Float32Array(12 * own.length));
  const indices = new Uint32Array(6 * own.length);
  for (const [face, from] of own.entries()) {
    const { color } = palette[faces[from + INDEX]];
    for (let at = 0; at < 12; at++) {
      positions[12 * face + at] = faces[from + at];
      normals[12 * face + at] = faces[from + NORMAL + (at % 3)];
      colors[12 * face + at] = color[at % 3];
    }
    for (let corner = 0; corner < 6; corner++) indices[6 * face + corner] = 4 * face + QUAD[corner];
  }
  const { metallic, roughness, specular, emissive } = palette[faces[own[0] + INDEX]];
  const material = { color: [1, 1, 1] as Finish['color'], metallic, roughness, specular, emissive, doubleSided: false };
  return { positions, normals, colors, indices, material };
}

/** One mesh with vertex colours for all indices that differ only in colour. */
export function meshesOf(faces: Float32Array, { field, written }: ShownField): ExportedMesh[] {
  const palette = field.source.palette.map((own) => ({ ...own, ...written }));
  const byLook = new Map<string, number[]>();
  const lists = palette.map(({ metallic, roughness, specular, emissive }) => {
    const look = String([metallic, roughness, specular, emissive]);
    return byLook.get(look) ?? (byLook.set(look, []).get(look) as number[]);
  });
  for (let at = 0; at < faces.length; at += FACE_FLOATS) lists[faces[at + INDEX]].push(at);
  return [...byLook.values()].filter((own) => own.length > 0).map((own) => meshOf(faces, own, palette));
}
