import { field, z } from '../../../engine/index.js';
import { faceCount, type MeshAsset, readVector, shadingNormals } from '../../../engine/toolkit.js';
import { ANCHORINGS, SiteRecord, SurfacePointRecord } from '../layout.js';
import { type Flow, flowTangents } from './flow.js';
import type { ChosenSpot } from './selection.js';
import { blend, edgeSpots, faceAndVertexSpots, type Spots, scatteredSpots } from './spots.js';

export const Placement = z.union([
  z.enum(['facesAndVertices', 'faces', 'vertices', 'edges']),
  z.strictObject({
    type: z.literal('scatter').describe('Evenly but irregularly, whatever the faces beneath.'),
    spacing: field.positive.describe('In world units: there is about one element per square of this side.'),
  }),
]);
export type Placement = z.output<typeof Placement>;

/** Places on a mesh, as the placing shader reads them. */
export interface Sites {
  count: number;
  records: DataView;
  /** Only for places within triangles. */
  points?: DataView;
  anchoring: number;
  /** Ids below this are faces, and the rest vertices. */
  faceCount: number;
  spacing: number;
  /** The largest square root of an area, times its size factor. */
  largestSize: number;
}

export function spotsOf(mesh: MeshAsset, placement: Placement, seed: number): Spots {
  if (typeof placement === 'object') return scatteredSpots(mesh, placement.spacing, seed);
  if (placement === 'edges') return edgeSpots(mesh.geometry);
  return faceAndVertexSpots(mesh.geometry, placement !== 'vertices', placement !== 'faces');
}

/** Returns the function that turns chosen spots into sites. With no flow, elements on edges lie along them. */
export function siteWriter(
  mesh: MeshAsset,
  placement: Placement,
  spots: Spots,
  flow?: Flow,
): (chosen: ChosenSpot[]) => Sites {
  const { geometry } = mesh;
  const { positions, cornerVertices, edgeNext, edgeFaces, faceAreas, vertexAreas } = geometry;
  const tangents = flowTangents(mesh, flow);
  const isScattered = typeof placement === 'object';
  const faces = placement === 'vertices' ? 0 : faceCount(geometry);
  const spacing = isScattered ? placement.spacing : 0;
  const normals = isScattered ? shadingNormals(geometry) : undefined;

  const tangentOf = (spot: number): ArrayLike<number> => {
    if (!isScattered && placement !== 'edges') {
      return spot < faces
        ? readVector([0, 0, 0], tangents.faces, spot)
        : readVector([0, 0, 0], tangents.vertices, spot - faces);
    }
    const place = spots.blendOf(spot);
    // Flat parts follow their face; the vertices of a box's corner know nothing of its sides.
    const ofFace = readVector([0, 0, 0], tangents.faces, edgeFaces[place.corners[0]]);
    if (isScattered)
      return flow
        ? blend(place, tangents.vertices, 3, cornerVertices).map((value, axis) => value + 0.1 * ofFace[axis])
        : ofFace;
    if (flow) return ofFace;
    const edge = spots.idOf(spot);
    const along = blend({ corners: [edgeNext[edge], edge], weights: [1, -1] }, positions, 3, cornerVertices);
    return along.reduce((dot, value, axis) => dot + value * ofFace[axis], 0) < 0 ? along.map((value) => -value) : along;
  };
  const areaOf = (id: number): number => {
    if (isScattered) return spacing ** 2;
    return placement === 'edges' ? faceAreas[edgeFaces[id]] : id < faces ? faceAreas[id] : vertexAreas[id - faces];
  };

  return (chosen) => {
    const records = new DataView(new ArrayBuffer(chosen.length * SiteRecord.size));
    const points = normals && new DataView(new ArrayBuffer(chosen.length * SurfacePointRecord.size));
    let largestSize = 0;
    for (const [index, { spot, size, color }] of chosen.entries()) {
      const id = spots.idOf(spot);
      SiteRecord.write(records, index * SiteRecord.size, { tangent: tangentOf(spot), size, color, id });
      largestSize = Math.max(largestSize, size * Math.sqrt(areaOf(id)));
      if (!points) continue;
      const place = spots.blendOf(spot);
      const vertices = place.corners.map((corner) => cornerVertices[corner]);
      const point = { vertices, weights: place.weights.slice(1), normal: blend(place, normals, 3) };
      SurfacePointRecord.write(points, index * SurfacePointRecord.size, point);
    }
    const onMesh = placement === 'edges' ? ANCHORINGS.ANCHOR_EDGES : ANCHORINGS.ANCHOR_FACES_THEN_VERTICES;
    const anchoring = isScattered ? ANCHORINGS.ANCHOR_POINTS : onMesh;
    return { count: chosen.length, records, points, anchoring, faceCount: faces, spacing, largestSize };
  };
}
