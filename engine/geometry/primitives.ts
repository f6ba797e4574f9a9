import { z } from 'zod';
import type { PolygonMesh } from './polygon-mesh.js';
import { Box, buildBox, buildPlane, Plane } from './primitives/boxes.js';
import {
  buildCylinderOrCone,
  buildTorus,
  buildUvSphere,
  Cone,
  Cylinder,
  Torus,
  UvSphere,
} from './primitives/revolved.js';
import { buildIcosphere, buildSphere, Icosphere, Sphere } from './primitives/spheres.js';
import { buildTorusKnot, TorusKnot } from './primitives/torus-knot.js';
import { buildVoronoi, Voronoi } from './primitives/voronoi.js';

export const Primitive = z
  .discriminatedUnion('type', [Plane, Box, Sphere, UvSphere, Icosphere, Cylinder, Cone, Torus, TorusKnot, Voronoi])
  .describe('A built-in shape, centred on the origin');

/** A welded mesh, wound outwards, with texture coordinates and exact normals. */
export function buildPrimitive(primitive: z.output<typeof Primitive>): PolygonMesh {
  switch (primitive.type) {
    case 'plane':
      return buildPlane(primitive);
    case 'box':
    case 'cube':
      return buildBox(primitive);
    case 'sphere':
      return buildSphere(primitive);
    case 'uvSphere':
      return buildUvSphere(primitive);
    case 'icosphere':
      return buildIcosphere(primitive);
    case 'cylinder':
    case 'cone':
      return buildCylinderOrCone(primitive);
    case 'torus':
      return buildTorus(primitive);
    case 'torusKnot':
      return buildTorusKnot(primitive);
    case 'voronoi':
      return buildVoronoi(primitive);
  }
}
