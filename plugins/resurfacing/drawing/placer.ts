import {
  builtInShader,
  type GpuBuffer,
  type MeshAsset,
  type PackedArrays,
  PipelineSet,
  packArrays,
  type RenderContext,
  ResourceCache,
} from '../../../engine/toolkit.js';
import { COMPUTE_GROUP_SIZE, ElementRecord, PlacePush } from '../layout.js';
import type { Sites } from '../placement/placement.js';
import type { Growth } from '../resurface.js';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Turns sites into placed elements on the GPU, when a setting changes. Entities that agree in all of them share the result. */
export class Placer {
  private readonly pipelines: PipelineSet;
  private readonly sites = new ResourceCache<Sites, PackedArrays<'sites' | 'points'> & { serial: number }>();
  private readonly elements = new ResourceCache<string, GpuBuffer>();
  private uploads = 0;

  constructor(private readonly context: RenderContext) {
    this.pipelines = new PipelineSet(context.gpu);
  }

  /** The buffer is filled by the commands now being recorded. */
  place(mesh: MeshAsset, { layer, sites, scale, finish, firstId }: Growth): GpuBuffer {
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
    return this.elements.get(JSON.stringify([serial, settings]), () => {
      const elements = gpu.createBuffer(count * ElementRecord.size);
      const pipeline = this.pipelines.get('place', () => ({
        shaders: { compute: builtInShader('resurfacing/elements/place.comp') },
      }));
      const push = PlacePush.pack({
        ...settings,
        ...addresses,
        mesh: this.context.halfEdgesOf(mesh),
        elements: elements.address,
      });
      gpu.commands.dispatch(pipeline, push, Math.ceil(count / COMPUTE_GROUP_SIZE));
      return elements;
    });
  }

  sweep(): void {
    this.sites.sweep();
    this.elements.sweep();
  }
}
