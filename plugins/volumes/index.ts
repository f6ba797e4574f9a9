import { definePlugin } from '../../engine/index.js';
import { IsosurfacePass } from './isosurface/drawing/isosurface-pass.js';
import { Isosurface } from './isosurface/isosurface.js';
import { VoxelPass } from './voxels/drawing/voxel-pass.js';
import { Voxels, voxelsOf } from './voxels/voxels.js';

export type { VoxelField } from './voxels/field.js';
export { Isosurface, Voxels, voxelsOf };

declare module '../../engine/index.js' {
  interface Statistics {
    /** Where any is drawn: the blocks that its level may cross and those left by culling, and their triangles. */
    isosurface?: { blocks: { total: number; drawn: number }; triangles: { generated: number; rasterized: number } };
    /** Where any entity has voxels: the bricks that LOD chose and those left by culling, and their triangles. */
    voxels?: {
      bricks: { total: number; drawn: number };
      triangles: { generated: number; rasterized: number };
      /** At full detail. */
      exposedFaces: number;
      octreeBytes: number;
    };
  }
}

export const volumes = definePlugin({
  name: 'volumes',
  components: [Isosurface, Voxels],
  passes: { geometry: [(context) => new IsosurfacePass(context), (context) => new VoxelPass(context)] },
});
