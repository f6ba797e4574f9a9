import type { Posture } from '../../animation/rig.js';
import { faceCount, vertexCount } from '../../geometry/polygon-mesh.js';
import type { GpuBuffer } from '../../gpu/buffers.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { StructValue } from '../../gpu/struct.js';
import type { ShadingRecord } from '../base-mesh/layout.js';
import type { MeshAsset } from '../components/mesh.js';
import type { MeshBuffers } from '../mesh-buffers.js';
import type { Pose } from '../pass.js';
import { CharacterRecord, type PoseStep } from './layout.js';

/** What differs between poses of a mesh's own triangles. */
export interface PosedSurface {
  positions: Float32Array;
  /** Three corners each. */
  triangles: Uint32Array;
  cornerNormals: Float32Array;
  cornerTangents?: Float32Array;
}

/** The buffers that hold one entity's pose. */
export class Character implements Pose {
  version = 0;
  /** What the buffers hold, or will once the recorded commands have run. */
  posture?: Posture;
  readonly halfEdges: bigint;
  readonly deformations: bigint;
  readonly shading: StructValue<typeof ShadingRecord>;
  readonly counts: Record<PoseStep, number>;
  private readonly buffer: GpuBuffer;
  /** Where each array lies in the buffer, as its first byte and its length in words. */
  private readonly spans: Record<keyof PosedSurface, [number, number]>;

  constructor(
    private readonly gpu: Gpu,
    buffers: MeshBuffers,
    readonly mesh: MeshAsset,
  ) {
    const { geometry } = mesh;
    const [vertices, faces, corners] = [vertexCount(geometry), faceCount(geometry), geometry.cornerVertices.length];
    const { addresses: skin, counts } = buffers.skin(mesh);
    this.counts = counts;

    let size = CharacterRecord.size;
    const take = (words: number): [number, number] => {
      size += 4 * words;
      return [size - 4 * words, words];
    };
    const spans = {
      positions: take(3 * vertices),
      vertexNormals: take(3 * vertices),
      deformations: take(9 * vertices),
      handedness: take(vertices),
      faceCenters: take(3 * faces),
      faceNormals: take(3 * faces),
      newellVectors: take(3 * faces),
      triangles: take(3 * counts.winding),
      cornerNormals: take(3 * corners),
      cornerTangents: take(geometry.cornerTangents ? 4 * corners : 0),
      clusters: take(4 * counts.bounds),
    };
    this.spans = spans;
    this.buffer = gpu.createBuffer(size);
    const at = <Name extends keyof typeof spans>(...names: Name[]): Record<Name, bigint> =>
      Object.fromEntries(names.map((name) => [name, this.buffer.address + BigInt(spans[name][0])])) as never;

    const rest = buffers.halfEdges(mesh).addresses;
    const restShading = buffers.shading(mesh).addresses;
    this.halfEdges = this.buffer.address;
    this.deformations = at('deformations').deformations;
    this.shading = at('triangles', 'cornerNormals', 'cornerTangents', 'clusters');
    if (counts.winding === 0) this.shading.triangles = restShading.triangles;
    const record = CharacterRecord.pack({
      posed: { ...rest, ...at('positions', 'vertexNormals', 'faceCenters', 'faceNormals') },
      rest,
      posedShading: this.shading,
      restShading,
      skin,
      ...at('deformations', 'handedness', 'newellVectors'),
      triangleCount: mesh.triangles.length / 3,
      hasTangents: geometry.cornerTangents ? 1 : 0,
    });
    gpu.upload(this.buffer, record);
  }

  /** Reads the pose back from the GPU. */
  async read(): Promise<PosedSurface> {
    const { spans } = this;
    const bytes = await this.gpu.readBuffer(this.buffer);
    return {
      positions: new Float32Array(bytes, ...spans.positions),
      triangles: this.counts.winding > 0 ? new Uint32Array(bytes, ...spans.triangles) : this.mesh.triangles,
      cornerNormals: new Float32Array(bytes, ...spans.cornerNormals),
      cornerTangents: this.mesh.geometry.cornerTangents && new Float32Array(bytes, ...spans.cornerTangents),
    };
  }

  dispose(): void {
    this.buffer.dispose();
  }
}
