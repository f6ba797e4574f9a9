import type { World } from '../ecs/world.js';
import { meshletBounds } from '../geometry/meshlet-bounds.js';
import { buildMeshlets } from '../geometry/meshlets.js';
import { shadingNormals } from '../geometry/shading-normals.js';
import type { Gpu } from '../gpu/gpu.js';
import { type PackedArrays, packArrays } from '../gpu/packed-arrays.js';
import type { CORNER_ARRAYS, MeshletsRecord, ShadingRecord } from './base-mesh/layout.js';
import { materialStarts } from './base-mesh/parts.js';
import { Mesh, type MeshAsset } from './components/mesh.js';
import { HalfEdgeRecord } from './layout.js';
import { type SkinArrays, uploadSkin } from './posing/skin-arrays.js';

type HalfEdgeName = keyof typeof HalfEdgeRecord.fields;
type ShadingName = keyof typeof ShadingRecord.fields | keyof typeof MeshletsRecord.fields | keyof typeof CORNER_ARRAYS;

interface Uploads {
  halfEdges?: PackedArrays<HalfEdgeName> & { record: bigint };
  shading?: PackedArrays<ShadingName> & { meshletsOfMaterial: number[]; hasAllTangents: boolean };
  skin?: SkinArrays;
}

/** The meshes on the GPU. Each part is uploaded when first needed, once for all the entities and passes that use it. */
export class MeshBuffers {
  private readonly uploads = new Map<MeshAsset, Uploads>();
  private version = -1;

  constructor(
    private readonly gpu: Gpu,
    private readonly world: World,
  ) {}

  halfEdges(mesh: MeshAsset): Required<Uploads>['halfEdges'] {
    return this.once(mesh, 'halfEdges', () => {
      const names = Object.keys(HalfEdgeRecord.fields) as HalfEdgeName[];
      const sources = Object.fromEntries(names.map((name) => [name, mesh.geometry[name]]));
      const arrays = packArrays(this.gpu, sources as Record<HalfEdgeName, Float32Array | Uint32Array>);
      const record = this.gpu.createBuffer(HalfEdgeRecord.pack(arrays.addresses));
      const dispose = (): void => {
        arrays.dispose();
        record.dispose();
      };
      return { addresses: arrays.addresses, record: record.address, dispose };
    });
  }

  /** What drawing the mesh itself takes. */
  shading(mesh: MeshAsset): Required<Uploads>['shading'] {
    return this.once(mesh, 'shading', () => {
      const { geometry, triangles } = mesh;
      const { cornerTangents, cornerUvs, cornerSecondUvs, cornerColors, colors } = geometry;
      const cornerNormals = shadingNormals(geometry);
      const meshlets = buildMeshlets(geometry, triangles, materialStarts(mesh), cornerNormals);
      const { ofMaterial, ...indexData } = meshlets;
      const arrays = packArrays(this.gpu, {
        ...indexData,
        ...{ cornerNormals, cornerTangents, cornerUvs, cornerSecondUvs, cornerColors },
        vertexColors: cornerColors ? undefined : colors,
        bounds: meshletBounds(geometry, meshlets),
        handedness: undefined,
      });
      const hasAllTangents = cornerTangents?.every((value, at) => at % 4 < 3 || value !== 0) ?? false;
      return { ...arrays, meshletsOfMaterial: ofMaterial, hasAllTangents };
    });
  }

  /** What posing a mesh with a rig takes. */
  skin(mesh: MeshAsset): SkinArrays {
    return this.once(mesh, 'skin', () => uploadSkin(this.gpu, mesh));
  }

  /** Frees the meshes that no entity has any longer. */
  sweep(): void {
    const { world, uploads } = this;
    if (this.version === world.version(Mesh)) return;
    this.version = world.version(Mesh);
    const inUse = new Set(world.query(Mesh).map((entity) => world.loaded(entity, Mesh)));
    for (const [mesh, parts] of uploads) {
      if (inUse.has(mesh)) continue;
      for (const part of Object.values(parts)) part.dispose();
      uploads.delete(mesh);
    }
  }

  private once<Part extends keyof Uploads>(
    mesh: MeshAsset,
    part: Part,
    upload: () => NonNullable<Uploads[Part]>,
  ): NonNullable<Uploads[Part]> {
    const parts = this.uploads.get(mesh) ?? {};
    this.uploads.set(mesh, parts);
    const uploaded = parts[part] ?? upload();
    parts[part] = uploaded;
    return uploaded;
  }
}
