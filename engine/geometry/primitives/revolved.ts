import { z } from 'zod';
import type { PolygonMesh } from '../polygon-mesh.js';
import { count, Length } from './fields.js';
import { MeshBuilder } from './mesh-builder.js';

const segmentsField = (usual: number): z.ZodDefault<z.ZodInt> =>
  count(3, 2048).default(usual).describe('Faces round the Y axis');
const Height = Length.default(2).describe('Extent along Y');
const Rings = count(1, 1024).default(10).describe('Faces from the bottom to the top');
const CapRings = count(0, 512).default(4).describe('Faces from the rim of a flat end to its centre; 0 leaves it open');

export const UvSphere = z.strictObject({
  type: z.literal('uvSphere').describe('A sphere cut by longitude and latitude, with triangles at its poles'),
  radius: Length.default(1).describe('Distance from the centre to the surface'),
  segments: segmentsField(32),
  rings: count(2, 1024).default(16).describe('Faces from pole to pole'),
});

export const Cylinder = z.strictObject({
  type: z.literal('cylinder').describe('A cylinder round the Y axis'),
  radius: Length.default(1).describe('Distance from the axis to the wall'),
  height: Height,
  segments: segmentsField(32),
  rings: Rings,
  capRings: CapRings,
});

export const Cone = z.strictObject({
  type: z.literal('cone').describe('A cone that points along +Y'),
  radius: Length.default(1).describe('Radius of the base'),
  height: Height,
  segments: segmentsField(32),
  rings: Rings,
  capRings: CapRings,
});

export const Torus = z.strictObject({
  type: z.literal('torus').describe('A ring that lies flat, round the Y axis'),
  majorRadius: Length.default(0.75).describe("Distance from the axis to the tube's centre line"),
  minorRadius: Length.default(0.3).describe('Radius of the tube'),
  segments: segmentsField(48),
  sides: count(3, 1024).default(20).describe('Faces round the tube'),
});

/** A point of the outline that is turned about Y. The outline runs up the outside. */
interface ProfilePoint {
  /** Points with the same number lie on the same ring of vertices. */
  ring: number;
  radius: number;
  y: number;
  normal: [outward: number, up: number];
}

/** `wrap` lays a texture round the surface with its seam at -Z; `disc` lays it flat on an end of the given radius. */
type Mapping = 'wrap' | { disc: number };

function revolve(
  builder: MeshBuilder,
  segments: number,
  steps: number,
  mapping: Mapping,
  profile: (step: number) => ProfilePoint,
): void {
  builder.addGrid(segments, steps, (column, step) => {
    const { ring, radius, y, normal } = profile(step);
    const angle = (2 * Math.PI * (column % segments)) / segments;
    const [x, z] = [-Math.sin(angle), -Math.cos(angle)];
    const reach = mapping === 'wrap' ? 0 : radius / (2 * mapping.disc);
    return {
      key: ring * segments + (radius === 0 ? 0 : column % segments),
      position: [radius * x, y, radius * z],
      normal: [normal[0] * x, normal[1], normal[0] * z],
      uv: mapping === 'wrap' ? [column / segments, step / steps] : [0.5 + reach * x, 0.5 - reach * z * normal[1]],
    };
  });
}

export function buildUvSphere({ radius, segments, rings }: z.output<typeof UvSphere>): PolygonMesh {
  const builder = new MeshBuilder();
  revolve(builder, segments, rings, 'wrap', (ring) => {
    const outward = ring === rings ? 0 : Math.sin((Math.PI * ring) / rings);
    const up = -Math.cos((Math.PI * ring) / rings);
    return { ring, radius: radius * outward, y: radius * up, normal: [outward, up] };
  });
  return builder.finish();
}

export function buildTorus({ majorRadius, minorRadius, segments, sides }: z.output<typeof Torus>): PolygonMesh {
  const builder = new MeshBuilder();
  revolve(builder, segments, sides, 'wrap', (step) => {
    const ring = step % sides;
    const outward = -Math.cos((2 * Math.PI * ring) / sides);
    const up = -Math.sin((2 * Math.PI * ring) / sides);
    return { ring, radius: majorRadius + minorRadius * outward, y: minorRadius * up, normal: [outward, up] };
  });
  return builder.finish();
}

export function buildCylinderOrCone(shape: z.output<typeof Cylinder | typeof Cone>): PolygonMesh {
  const { radius, height, segments, rings, capRings } = shape;
  const narrowing = shape.type === 'cone' ? radius : 0;
  const slant = Math.hypot(height, narrowing);
  const builder = new MeshBuilder();
  revolve(builder, segments, rings, 'wrap', (step) => ({
    ring: capRings + step,
    radius: radius - narrowing * (step / rings),
    y: height * (step / rings - 0.5),
    normal: [height / slant, narrowing / slant],
  }));
  if (capRings === 0) return builder.finish();

  revolve(builder, segments, capRings, { disc: radius }, (step) => ({
    ring: step,
    radius: radius * (step / capRings),
    y: -height / 2,
    normal: [0, -1],
  }));
  if (shape.type === 'cylinder') {
    revolve(builder, segments, capRings, { disc: radius }, (step) => ({
      ring: capRings + rings + step,
      radius: radius * (1 - step / capRings),
      y: height / 2,
      normal: [0, 1],
    }));
  }
  return builder.finish();
}
