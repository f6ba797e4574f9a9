import { type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { Entity, ValueOf, World } from '../../engine/index.js';
import {
  type Gpu,
  type GpuImage,
  GrowingBuffer,
  type PackedArrays,
  packArrays,
  type RenderContext,
  ResourceCache,
  remainderOf,
  type StructValue,
  type Vec3,
} from '../../engine/toolkit.js';
import { AreaLight, type LoadedAreaLight } from './area-light.js';
import { AreaLightRecord, StretchRecord } from './layout.js';
import type { Outline } from './outline/outline.js';
import type { BlurredTexture } from './shading/prefilter.js';

/** From an outline's space to the world. */
export interface Placement {
  center: Vec3;
  axisX: Vec3;
  axisY: Vec3;
  /** The unit normal on the side of the entity's -Z; zero for a light that its transform has squashed to a line. */
  facing: Vec3;
}

export interface PlacedLight extends LoadedAreaLight {
  entity: Entity;
  value: ValueOf<typeof AreaLight>;
  radiance: Vec3;
  placement: Placement;
  record: StructValue<typeof AreaLightRecord>;
  /** The address of its `Fan` records. */
  fans: bigint;
}

function place(matrix: ReadonlyMat4, { center, size }: LoadedAreaLight): Placement {
  const [x, y, z] = [0, 4, 8].map((at): Vec3 => [matrix[at], matrix[at + 1], matrix[at + 2]]);
  const normal = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], x, y));
  return {
    center: vec3.transformMat4([0, 0, 0], [...center, 0], matrix) as Vec3,
    axisX: vec3.scale(x, x, size) as Vec3,
    axisY: vec3.scale(y, y, size) as Vec3,
    facing: vec3.scale(normal, normal, vec3.dot(normal, z) < 0 ? 1 : -1) as Vec3,
  };
}

/** The scene's area lights on the GPU. The pass that draws them and the one that shades with them share it. */
export class LightTable {
  private static readonly tables = new WeakMap<Gpu, LightTable>();
  /** In the order of their records. It is a new list whenever one of them has changed or moved. */
  lights: readonly PlacedLight[] = [];
  private version = -1;
  private matrices: number[][] = [];
  private readonly records: GrowingBuffer;
  private readonly outlines = new ResourceCache<Outline, PackedArrays<'stretches' | 'fans'>>();
  private readonly images = new ResourceCache<BlurredTexture, GpuImage>();

  private constructor(
    private readonly gpu: Gpu,
    private readonly world: World,
  ) {
    this.records = new GrowingBuffer(gpu);
  }

  static of({ gpu, world }: RenderContext): LightTable {
    const table = LightTable.tables.get(gpu) ?? new LightTable(gpu, world);
    LightTable.tables.set(gpu, table);
    return table;
  }

  get address(): bigint {
    return this.records.address;
  }

  update(): void {
    const { world } = this;
    const hasMoved = ({ entity }: PlacedLight, index: number): boolean => {
      const matrix = world.matrixOf(entity);
      return this.matrices[index].some((entry, at) => entry !== matrix[at]);
    };
    if (this.version === world.version(AreaLight) && !this.lights.some(hasMoved)) return;
    this.version = world.version(AreaLight);
    this.lights = world.query(AreaLight).flatMap((entity) => {
      const [value, loaded] = [world.get(entity, AreaLight), world.loaded(entity, AreaLight)];
      return value && loaded ? [this.describe(entity, value, loaded)] : [];
    });
    this.matrices = this.lights.map(({ entity }) => Array.from(world.matrixOf(entity)));
    if (this.lights.length > 0) this.records.update(AreaLightRecord.packAll(this.lights.map(({ record }) => record)));
    this.outlines.sweep();
    this.images.sweep();
  }

  private describe(entity: Entity, value: PlacedLight['value'], loaded: LoadedAreaLight): PlacedLight {
    const { outline, blurred } = loaded;
    const { stretches, fans, area, halfSize } = outline;
    const { addresses } = this.outlines.get(outline, () => packArrays(this.gpu, { stretches, fans }));
    const image = blurred && this.images.get(blurred, () => this.gpu.createImage({ ...blurred, format: 'rgba8srgb' }));
    const placement = place(this.world.matrixOf(entity), loaded);
    const radiance = value.color.map((channel) => channel * value.intensity) as Vec3;
    const record = {
      ...{ ...placement, radiance, area, halfSize },
      centerRemainder: remainderOf(placement.center),
      stretches: addresses.stretches,
      stretchCount: stretches.byteLength / StretchRecord.size,
      isTwoSided: +value.twoSided,
      slot: image?.slot ?? 0,
      texels: (image?.width ?? 0) / 2,
    };
    return { ...loaded, entity, value, radiance, placement, record, fans: addresses.fans };
  }
}
