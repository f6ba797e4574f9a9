import { vec3 } from 'gl-matrix';
import { faceCount, type MeshAsset, readVector, shadingNormals, type Vec3 } from '../../../engine/toolkit.js';
import { ANCHORINGS, SiteRecord, SurfacePointRecord } from '../layout.js';
import { flowTangents } from './flow.js';
import type { Arrangement } from './placement.js';
import type { ChosenSpot } from './selection.js';
import { blend, type Spots } from './spots.js';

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
  /** Per site: the square root of its area, times its size factor. */
  sizes: Float32Array;
  largestSize: number;
}

const vectorOf = (list: Float32Array, index: number): Vec3 => readVector([0, 0, 0], list, index);

/** Gives the +X of each spot's element. With no flow, elements on edges lie along them. */
function tangentFinder(
  mesh: MeshAsset,
  { placement, flow }: Arrangement,
  spots: Spots,
  faces: number,
): (spot: number) => ArrayLike<number> {
  const { frames } = spots;
  if (frames && typeof flow !== 'string') return (spot) => vectorOf(frames.tangents, spot);
  const { positions, cornerVertices, edgeNext, edgeFaces } = mesh.geometry;
  const field = flowTangents(mesh, flow);
  if (typeof placement === 'object') {
    return (spot) => {
      const place = spots.blendOf(spot);
      // The face's own share decides where those of its corners cancel, as on the side of a box.
      const smooth = blend(place, field.vertices, 3, cornerVertices) as Vec3;
      return vec3.scaleAndAdd(smooth, smooth, vectorOf(field.faces, edgeFaces[place.corners[0]]), 0.1);
    };
  }
  if (placement !== 'edges')
    return (spot) => (spot < faces ? vectorOf(field.faces, spot) : vectorOf(field.vertices, spot - faces));
  return (spot) => {
    const edge = spots.idOf(spot);
    const ofFace = vectorOf(field.faces, edgeFaces[edge]);
    const along = blend({ corners: [edgeNext[edge], edge], weights: [1, -1] }, positions, 3, cornerVertices) as Vec3;
    return flow ? ofFace : vec3.scale(along, along, vec3.dot(along, ofFace) < 0 ? -1 : 1);
  };
}

function pointRecords({ geometry }: MeshAsset, spots: Spots, chosen: ChosenSpot[]): DataView {
  const { frames } = spots;
  const normals = frames ? frames.axes : shadingNormals(geometry);
  const records = new DataView(new ArrayBuffer(chosen.length * SurfacePointRecord.size));
  for (const [index, { spot }] of chosen.entries()) {
    const place = spots.blendOf(spot);
    SurfacePointRecord.write(records, index * SurfacePointRecord.size, {
      vertices: place.corners.map((corner) => geometry.cornerVertices[corner]),
      weights: place.weights.slice(1),
      normal: frames ? vectorOf(normals, spot) : blend(place, normals, 3),
      offset: frames ? vectorOf(frames.offsets, spot) : [0, 0, 0],
    });
  }
  return records;
}

/** Returns the function that turns chosen spots into sites. */
export function siteWriter(mesh: MeshAsset, arrangement: Arrangement, spots: Spots): (chosen: ChosenSpot[]) => Sites {
  const { placement } = arrangement;
  const isOnPoints = typeof placement === 'object';
  const faces = placement === 'vertices' ? 0 : faceCount(mesh.geometry);
  const tangentOf = tangentFinder(mesh, arrangement, spots, faces);
  const onMesh = placement === 'edges' ? ANCHORINGS.ANCHOR_EDGES : ANCHORINGS.ANCHOR_FACES_THEN_VERTICES;
  return (chosen) => {
    const records = new DataView(new ArrayBuffer(chosen.length * SiteRecord.size));
    const sizes = new Float32Array(chosen.length);
    for (const [index, { spot, size, color }] of chosen.entries()) {
      SiteRecord.write(records, index * SiteRecord.size, {
        tangent: tangentOf(spot),
        size,
        color,
        id: spots.idOf(spot),
      });
      sizes[index] = size * Math.sqrt(spots.areaOf(spot));
    }
    return {
      count: chosen.length,
      records,
      points: isOnPoints ? pointRecords(mesh, spots, chosen) : undefined,
      anchoring: isOnPoints ? ANCHORINGS.ANCHOR_POINTS : onMesh,
      faceCount: faces,
      spacing: isOnPoints ? placement.spacing : 0,
      sizes,
      largestSize: sizes.reduce((most, size) => Math.max(most, size), 0),
    };
  };
}
