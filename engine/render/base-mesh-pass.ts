import type { Entity } from '../ecs/component.js';
import type { ExportedMesh } from '../formats/exported-mesh.js';
import { mipLevels, type Texture } from '../formats/image.js';
import { clusterSpheres } from '../geometry/clusters.js';
import type { Bounds } from '../geometry/polygon-mesh.js';
import { shadingNormals } from '../geometry/shading-normals.js';
import { GrowingBuffer } from '../gpu/growing-buffer.js';
import type { GpuImage } from '../gpu/images.js';
import { type PackedArrays, packArrays } from '../gpu/packed-arrays.js';
import type { StructValue } from '../gpu/struct.js';
import { exportBaseMesh } from './base-mesh-export.js';
import { DEFAULT_FINISH, type Finish, Material } from './components/material.js';
import { Mesh, type MeshAsset } from './components/mesh.js';
import { CLUSTERS_PER_TASK, MESH_FLAGS, MeshPush, MeshRecord, TRIANGLES_PER_CLUSTER } from './layout.js';
import { packMaterial } from './pack-material.js';
import { type Frame, GBUFFER_FORMATS, type GeometryPass, type RenderContext } from './pass.js';
import { PipelineSet } from './pipeline-set.js';
import { ResourceCache } from './resource-cache.js';
import { builtInShader } from './shaders.js';

interface VisibleMesh {
  entity: Entity;
  mesh: MeshAsset;
  finish: Finish;
  texture?: Texture;
  wireframe: boolean;
}

type ShadingArrays = PackedArrays<'triangles' | 'cornerNormals' | 'cornerUvs' | 'colors' | 'clusters'>;

/** Draws every visible `mesh` in one batch. */
export class BaseMeshPass implements GeometryPass {
  readonly name = 'mesh';
  private readonly pipelines: PipelineSet;
  private readonly records: GrowingBuffer;
  private readonly arrays = new ResourceCache<MeshAsset, ShadingArrays>();
  private readonly images = new ResourceCache<Texture, GpuImage>();
  private visible: VisibleMesh[] = [];
  private hasWireframes = false;
  private taskCount = 0;
  private version = -1;

  constructor(private readonly context: RenderContext) {
    this.pipelines = new PipelineSet(context.gpu);
    this.records = new GrowingBuffer(context.gpu);
  }

  async prepare(): Promise<void> {
    const { world } = this.context;
    const version = world.version(Mesh, Material);
    if (version === this.version) return;
    this.visible = world.query(Mesh).flatMap((entity) => {
      const [settings, mesh] = [world.get(entity, Mesh), world.loaded(entity, Mesh)];
      if (!settings?.visible || !mesh) return [];
      const texture = mesh.geometry.cornerUvs && world.loaded(entity, Material)?.colorTexture;
      return [
        { entity, mesh, texture, finish: world.get(entity, Material) ?? DEFAULT_FINISH, wireframe: settings.wireframe },
      ];
    });
    this.hasWireframes = this.visible.some(({ wireframe }) => wireframe);
    this.taskCount = 0;
    const records: StructValue<typeof MeshRecord>[] = [];
    for (const visible of this.visible) {
      const record = this.describe(visible, visible.texture && (await this.imageOf(visible.texture)));
      records.push(record);
      this.taskCount += Math.ceil(record.triangleCount / TRIANGLES_PER_CLUSTER / CLUSTERS_PER_TASK);
    }
    this.records.write(MeshRecord.packAll(records));
    this.arrays.sweep();
    this.images.sweep();
    this.version = version;
  }

  draw({ commands, address, isDiagnostic }: Frame): void {
    if (this.taskCount === 0) return;
    // Discarding fragments costs early depth tests, so only wireframes and diagnostic views get that variant.
    const variant = isDiagnostic || this.hasWireframes ? 'DIAGNOSTIC' : undefined;
    const pipeline = this.pipelines.get(String(variant), () => ({
      shaders: {
        task: builtInShader('render/base-mesh.task'),
        mesh: builtInShader('render/base-mesh.mesh', variant),
        fragment: builtInShader('render/base-mesh.frag', variant),
      },
      ...GBUFFER_FORMATS,
    }));
    const { taskCount } = this;
    const push = MeshPush.pack({
      frame: address,
      draws: this.records.address,
      drawCount: this.visible.length,
      taskCount,
    });
    commands.drawMeshTasks(pipeline, push, taskCount);
  }

  *bounds(): Iterable<[Entity, Bounds]> {
    for (const { entity, mesh } of this.visible) for (const box of mesh.outline) yield [entity, box];
  }

  async *export(): AsyncIterable<[Entity, ExportedMesh]> {
    for (const { entity, mesh, finish, texture } of this.visible) {
      if (mesh.triangles.length > 0) yield [entity, exportBaseMesh(mesh, { ...finish, colorTexture: texture })];
    }
  }

  private async imageOf(texture: Texture): Promise<GpuImage> {
    const { gpu } = this.context;
    return (
      this.images.find(texture) ??
      this.images.add(
        texture,
        gpu.createImage({ ...(await mipLevels(texture, gpu.info.maxImageSize)), format: 'rgba8srgb' }),
      )
    );
  }

  private describe({ entity, mesh, finish, wireframe }: VisibleMesh, image?: GpuImage): StructValue<typeof MeshRecord> {
    const { geometry, triangles } = mesh;
    const { cornerUvs, colors, uvOrigin } = geometry;
    const { addresses } = this.arrays.get(mesh, () => {
      const clusters = clusterSpheres(geometry, triangles, TRIANGLES_PER_CLUSTER);
      return packArrays(this.context.gpu, {
        triangles,
        cornerNormals: shadingNormals(geometry),
        cornerUvs,
        colors,
        clusters,
      });
    });
    const flags =
      (colors ? MESH_FLAGS.MESH_HAS_COLORS : 0) |
      (cornerUvs ? MESH_FLAGS.MESH_HAS_UVS : 0) |
      (image ? MESH_FLAGS.MESH_HAS_TEXTURE : 0) |
      (uvOrigin === 'bottom' ? MESH_FLAGS.MESH_FLIPS_V : 0) |
      (wireframe ? MESH_FLAGS.MESH_WIREFRAME : 0);
    return {
      ...addresses,
      mesh: this.context.halfEdgesOf(mesh),
      material: packMaterial(finish),
      firstTask: this.taskCount,
      triangleCount: triangles.length / 3,
      image: image?.slot ?? 0,
      entity,
      flags,
    };
  }
}
