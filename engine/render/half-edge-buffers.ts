import type { World } from '../ecs/world.js';
import type { Gpu } from '../gpu/gpu.js';
import { packArrays } from '../gpu/packed-arrays.js';
import { Mesh, type MeshAsset } from './components/mesh.js';
import { HalfEdgeRecord } from './layout.js';
import { ResourceCache } from './resource-cache.js';

type ArrayName = keyof typeof HalfEdgeRecord.fields;

/** The half-edge meshes on the GPU, each uploaded once for all the entities and passes that use it. */
export class HalfEdgeBuffers {
  private readonly cache = new ResourceCache<MeshAsset, { address: bigint; dispose(): void }>();
  private version = -1;

  constructor(
    private readonly gpu: Gpu,
    private readonly world: World,
  ) {}

  addressOf(mesh: MeshAsset): bigint {
    return this.cache.get(mesh, () => {
      const names = Object.keys(HalfEdgeRecord.fields) as ArrayName[];
      const sources = Object.fromEntries(names.map((name) => [name, mesh.geometry[name]]));
      const arrays = packArrays(this.gpu, sources as Record<ArrayName, Float32Array | Uint32Array>);
      const record = this.gpu.createBuffer(HalfEdgeRecord.pack(arrays.addresses));
      const dispose = (): void => {
        arrays.dispose();
        record.dispose();
      };
      return { address: record.address, dispose };
    }).address;
  }

  /** Frees the meshes that no entity has any longer. */
  sweep(): void {
    const { world } = this;
    if (this.version === world.version(Mesh)) return;
    this.version = world.version(Mesh);
    for (const entity of world.query(Mesh)) this.cache.find(world.loaded(entity, Mesh) as MeshAsset);
    this.cache.sweep();
  }
}
