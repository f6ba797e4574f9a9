import {
  builtInShader,
  type GpuBuffer,
  type MeshAsset,
  type PackedArrays,
  PipelineSet,
  type Pose,
  packArrays,
  type RenderContext,
  ResourceCache,
} from '../../../engine/toolkit.js';
import type { Growth } from '../growth.js';
import { COMPUTE_GROUP_SIZE, ElementRecord, PlacePush } from '../layout.js';
import type { Sites } from '../placement/sites.js';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export interface PlacedElements {
  buffer: GpuBuffer;
  /** Records the work that fills the buffer, unless it already holds this pose. */
  follow(pose: Pose | undefined): void;
  dispose(): void;
}

/** Turns sites into placed elements on the GPU. Entities in their rest pose that agree in every setting share the result. */
export class Placer {
  private readonly pipelines: PipelineSet;
  private readonly sites = new ResourceCache<Sites, PackedArrays<'sites' | 'points'> & { serial: number }>();
  private readonly elements = new ResourceCache<string, PlacedElements>();
  private uploads = 0;

  constructor(private readonly context: RenderContext) {
    this.pipelines = new PipelineSet(context.gpu);
  }

  /** `owner` is an entity with a pose of its own. */
  get(mesh: MeshAsset, { layer, sites, scale, finish, firstId }: Growth, owner?: number): PlacedElements {
    const { gpu } = this.context;
    const { count, anchoring, faceCount, spacing } = sites;
    const { seed, offset, jitter } = layer;
    const { addresses, serial } = this.sites.get(sites, () => ({
      ...packArrays(gpu, { sites: sites.records, points: sites.points }),
      serial: this.uploads++,
    }));
    const settings = {
      ...{ count, anchoring, faceCount, spacing, firstId, seed, scale, offset },
      angles: [layer.roll, layer.spin, layer.tilt].map(radians),
      color: finish.color,
      sizeJitter: jitter.size,
      turnJitter: radians(jitter.turn),
      tiltJitter: radians(jitter.tilt),
      colorJitter: jitter.color,
      hueJitter: jitter.hue,
    };
    return this.elements.get(JSON.stringify([serial, owner, settings]), () => {
      const buffer = gpu.createBuffer(count * ElementRecord.size);
      const rest = this.context.halfEdgesOf(mesh);
      let version: number | undefined = -1;
      const follow = (pose: Pose | undefined): void => {
        if (pose?.version === version) return;
        version = pose?.version;
        const pipeline = this.pipelines.get(pose ? 'posed' : 'at rest', () => ({
          shaders: { compute: builtInShader('resurfacing/elements/place.comp') },
          constants: [pose ? 1 : 0],
        }));
        const meshes = { rest, posed: pose?.halfEdges ?? rest, deformations: pose?.deformations ?? 0n };
        const push = PlacePush.pack({ ...settings, ...addresses, ...meshes, elements: buffer.address });
        gpu.commands.dispatch(pipeline, push, Math.ceil(count / COMPUTE_GROUP_SIZE));
      };
      return { buffer, follow, dispose: buffer.dispose };
    });
  }

  sweep(): void {
    this.sites.sweep();
    this.elements.sweep();
  }
}
