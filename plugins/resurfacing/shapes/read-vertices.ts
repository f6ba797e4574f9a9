import type { Gpu, Pipeline } from '../../../engine/toolkit.js';
import { COMPUTE_GROUP_SIZE } from '../layout.js';

/** Keeps each read-back at 24 MiB. */
const VERTICES_PER_BATCH = 1 << 20;

/** Which vertices a sampling shader is to write, and where. */
interface Batch {
  firstVertex: number;
  vertexCount: number;
  positions: bigint;
  normals: bigint;
}

/** Runs a shader that writes one vertex per invocation, in batches, and collects what it wrote. */
export async function readVertices(
  gpu: Gpu,
  pipeline: Pipeline,
  total: number,
  pushOf: (batch: Batch) => DataView,
): Promise<{ positions: Float32Array; normals: Float32Array }> {
  const [positions, normals] = [new Float32Array(total * 3), new Float32Array(total * 3)];
  const output = gpu.createBuffer(Math.min(total, VERTICES_PER_BATCH) * 24);
  try {
    for (let firstVertex = 0; firstVertex < total; firstVertex += VERTICES_PER_BATCH) {
      const vertexCount = Math.min(total - firstVertex, VERTICES_PER_BATCH);
      const push = pushOf({
        firstVertex,
        vertexCount,
        positions: output.address,
        normals: output.address + BigInt(vertexCount * 12),
      });
      gpu.commands.barrier();
      gpu.commands.dispatch(pipeline, push, Math.ceil(vertexCount / COMPUTE_GROUP_SIZE));
      const values = new Float32Array(await gpu.readBuffer(output, vertexCount * 24));
      positions.set(values.subarray(0, vertexCount * 3), firstVertex * 3);
      normals.set(values.subarray(vertexCount * 3), firstVertex * 3);
    }
  } finally {
    output.dispose();
  }
  return { positions, normals };
}
