import { type Gpu, type GpuBuffer, ResourceCache } from '../../../engine/toolkit.js';
import { pixelErrorOf } from '../common-fields.js';
import type { Shape } from '../drawing/shapes.js';
import type { Growth } from '../growth.js';
import { pointAt } from '../shapes/grid.js';
import { LEAST_ITEMS, ModelPointRecord } from './layout.js';
import type { StandIns } from './stand-ins.js';

/** The tables of views of the shapes that have stand-ins. */
export class ElementTables {
  private readonly tables = new ResourceCache<Shape, GpuBuffer>();

  constructor(
    private readonly gpu: Gpu,
    private readonly standIns?: StandIns,
  ) {}

  /** The address of each run's table, or 0. It frees the tables of all other shapes. */
  assign(runs: readonly { shape: Shape; growth: Growth }[]): bigint[] {
    const { standIns } = this;
    const wanted = runs.map(({ growth }) => (pixelErrorOf(growth.layer.lod) > 0 ? growth.sites.count : 0));
    const counts = new Map<Shape, number>();
    for (const [index, { shape }] of runs.entries()) counts.set(shape, (counts.get(shape) ?? 0) + wanted[index]);
    const addresses = runs.map(({ shape }, index) =>
      standIns && wanted[index] > 0 && (counts.get(shape) ?? 0) >= LEAST_ITEMS
        ? this.tables.get(shape, () => this.bake(standIns, shape)).address
        : 0n,
    );
    this.tables.sweep();
    return addresses;
  }

  private bake(standIns: StandIns, { model, center, radius }: Shape): GpuBuffer {
    const points = Array.from({ length: model.positions.length / 3 }, (_, point) => ({
      position: pointAt(model, point, 0).map((value, axis) => (value - center[axis]) / radius),
      normal: model.normals.subarray(3 * point, 3 * point + 3),
      openness: 1,
    }));
    const buffer = this.gpu.createBuffer(ModelPointRecord.packAll(points));
    const table = standIns.bake([{ points: buffer.address, resolution: model.resolution, pointsPerView: 0 }]);
    buffer.dispose();
    return table;
  }
}
