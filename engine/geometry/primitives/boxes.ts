import { z } from 'zod';
import type { PolygonMesh, Vec3 } from '../polygon-mesh.js';
import { count, GroundSize, Length, perAxis } from './fields.js';
import { type Corner, MeshBuilder } from './mesh-builder.js';

const PlaneSegments = count(1, 2048);
const BoxSegments = count(1, 512);

export const Plane = z.strictObject({
  type: z.literal('plane').describe('A grid of quads in the XZ plane, facing +Y'),
  size: GroundSize,
  segments: z
    .union([PlaneSegments, z.tuple([PlaneSegments, PlaneSegments])])
    .default(16)
    .describe('Quads along X and Z: one number for both, or two'),
});

export const Box = z.strictObject({
  type: z.literal(['box', 'cube']).describe('A box; each side shows the whole texture'),
  size: z
    .union([Length, z.tuple([Length, Length, Length])])
    .default(2)
    .describe('Extent along X, Y and Z: one number for all, or three'),
  segments: z
    .union([BoxSegments, z.tuple([BoxSegments, BoxSegments, BoxSegments])])
    .default(8)
    .describe('Quads along X, Y and Z: one number for all, or three'),
});

export function buildPlane({ size, segments }: z.output<typeof Plane>): PolygonMesh {
  const [width, depth] = perAxis(size, 2);
  const [columns, rows] = perAxis(segments, 2);
  const builder = new MeshBuilder();
  builder.addGrid(columns, rows, (column, row) =>
    groundCorner(row * (columns + 1) + column, column / columns, row / rows, width, depth),
  );
  return builder.finish();
}

/** A point of level ground, whose texture is upright when seen from above with -Z at the top. */
export function groundCorner(key: number, u: number, v: number, width: number, depth: number): Corner {
  return { key, position: [(u - 0.5) * width, 0, (0.5 - v) * depth], normal: [0, 1, 0], uv: [u, v] };
}

export function buildBox({ size, segments }: z.output<typeof Box>): PolygonMesh {
  const sizes = perAxis(size, 3);
  return mapBox(perAxis(segments, 3), (point) => point.map((value, axis) => (value * sizes[axis]) / 2) as Vec3);
}

/** For each side: the axis and sign of its normal, of its u and of its v. */
const SIDES: [number, number, number, number, number, number][] = [
  [0, 1, 2, -1, 1, 1],
  [0, -1, 2, 1, 1, 1],
  [1, 1, 0, 1, 2, -1],
  [1, -1, 0, 1, 2, 1],
  [2, 1, 0, 1, 1, 1],
  [2, -1, 0, -1, 1, 1],
];

/** The surface of the box from -1 to 1, cut into quads, with each point moved by `place`. */
export function mapBox(segments: number[], place: (point: Vec3) => Vec3): PolygonMesh {
  const builder = new MeshBuilder();
  for (const [axis, sign, uAxis, uSign, vAxis, vSign] of SIDES) {
    const normal: Vec3 = [0, 0, 0];
    normal[axis] = sign;
    const columns = segments[uAxis];
    const rows = segments[vAxis];
    builder.addGrid(columns, rows, (column, row) => {
      const steps: Vec3 = [0, 0, 0];
      steps[axis] = sign > 0 ? segments[axis] : 0;
      steps[uAxis] = uSign > 0 ? column : columns - column;
      steps[vAxis] = vSign > 0 ? row : rows - row;
      return {
        key: steps[0] + (segments[0] + 1) * (steps[1] + (segments[1] + 1) * steps[2]),
        position: place(steps.map((step, along) => (2 * step) / segments[along] - 1) as Vec3),
        normal,
        uv: [column / columns, row / rows],
      };
    });
  }
  return builder.finish();
}
