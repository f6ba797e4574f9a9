import { canMirror, type Posture, type Rig } from '../../animation/rig.js';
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

/** Turns over the triangles whose first vertex the pose mirrors, as drawing does. */
function woundTriangles({ triangles, geometry, rig }: MeshAsset, handedness: Float32Array): Uint32Array {
  if (!canMirror(rig as Rig)) return triangles;
  const wound = triangles.slice();
  for (let at = 0; at < wound.length; at += 3) {
    if (handedness[geometry.cornerVertices[wound[at]]] < 0) wound.subarray(at + 1, at + 3).reverse();
  }
  return wound;
}

/** The buffers that hold one entity's pose. */
export class Character implements Pose {
  version = 0;
  /** What the buffers hold, or will once the recorded commands have run. */
  posture?: Posture;
  readonly halfEdges: bigint;
  readonly deformations: bigint;
  readonly cornerNormals: bigint;
  readonly shading: StructValue<typeof ShadingRecord>;
  readonly counts: Record<PoseStep, number>;
  private readonly buffer: GpuBuffer;
  /** Where each array lies in the buffer, as its first byte and its length in words. */
  private readonly spans: Record<'positions' | 'handedness' | 'cornerNormals' | 'cornerTangents', [number, number]>;

  constructor(
    private readonly gpu: Gpu,
    buffers: MeshBuffers,
    readonly mesh: MeshAsset,
  ) {
    const { geometry } = mesh;
    const [vertices, faces, corners] = [vertexCount(geometry), faceCount(geometry), geometry.cornerVertices.length];
    const { addresses: skin, counts } = buffers.skin(mesh);
    const { addresses: restShading, meshletsOfMaterial } = buffers.shading(mesh);
    this.counts = { ...counts, bounds: meshletsOfMaterial[meshletsOfMaterial.length - 1] };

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
      cornerNormals: take(3 * corners),
      cornerTangents: take(geometry.cornerTangents ? 4 * corners : 0),
      bounds: take(8 * this.counts.bounds),
    };
    this.spans = spans;
    this.buffer = gpu.createBuffer(size);
    const at = <Name extends keyof typeof spans>(...names: Name[]): Record<Name, bigint> =>
      Object.fromEntries(names.map((name) => [name, this.buffer.address + BigInt(spans[name][0])])) as never;

    const rest = buffers.halfEdges(mesh).addresses;
    this.halfEdges = this.buffer.address;
    this.deformations = at('deformations').deformations;
    this.shading = at('cornerNormals', 'cornerTangents', 'bounds', 'handedness');
    this.cornerNormals = this.shading.cornerNormals;
    const record = CharacterRecord.pack({
      posed: { ...rest, ...at('positions', 'vertexNormals', 'faceCenters', 'faceNormals') },
      rest,
      posedShading: this.shading,
      restShading,
      meshlets: restShading,
      skin,
      ...at('deformations', 'newellVectors'),
      hasTangents: geometry.cornerTangents ? 1 : 0,
      mayMirror: canMirror(mesh.rig as Rig) ? 1 : 0,
    });
    gpu.upload(this.buffer, record);
  }

  /** Reads the pose back from the GPU. */
  async read(): Promise<PosedSurface> {
    const { spans } = this;
    const bytes = await this.gpu.readBuffer(this.buffer);
    return {
      positions: new Float32Array(bytes, ...spans.positions),
      triangles: woundTriangles(this.mesh, new Float32Array(bytes, ...spans.handedness)),
      cornerNormals: new Float32Array(bytes, ...spans.cornerNormals),
      cornerTangents: this.mesh.geometry.cornerTangents && new Float32Array(bytes, ...spans.cornerTangents),
    };
  }

  dispose(): void {
    this.buffer.dispose();
  }
}
