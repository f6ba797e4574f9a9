import { InputError } from '../support/errors.js';
import { DisjointSets } from './disjoint-sets.js';
import { findEdges } from './edges.js';
import { faceLoops } from './half-edges.js';
import {
  type FaceLabels,
  FOLLOWS_VERTEX,
  faceCount,
  type PolygonMesh,
  type Skinning,
  vertexCount,
} from './polygon-mesh.js';
import { type Net, refineRows, refineValues } from './refinement.js';
import { shareValues } from './seams.js';

/** Keeps the mesh, with its half-edges, within about a gigabyte. */
export const MAX_SUBDIVIDED_FACES = 2 ** 22;

/**
 * Catmull-Clark subdivision. Borders and non-manifold edges become B-spline curves, and a vertex stays put where it has
 * one face or joins more than two such edges. Colours, skin weights and morph targets follow the same rules. Texture
 * coordinates are smooth within an island, whose outline stays as it is. Vertices keep their numbers, each corner
 * becomes a quad, and shading normals and tangents are dropped.
 */
export function subdivide(mesh: PolygonMesh, steps: number): PolygonMesh {
  if (steps < 1) return mesh;
  const faces = mesh.cornerVertices.length * 4 ** (steps - 1);
  if (faces > MAX_SUBDIVIDED_FACES) {
    throw new InputError(
      `subdividing ${faceCount(mesh)} faces ${steps} times would make ${faces}, and the limit is ` +
        `${MAX_SUBDIVIDED_FACES}; take fewer steps`,
    );
  }
  let result = mesh;
  for (let step = 0; step < steps; step++) result = subdivideOnce(result);
  return result;
}

function subdivideOnce(mesh: PolygonMesh): PolygonMesh {
  const { faceStarts, cornerVertices } = mesh;
  const loops = faceLoops(mesh);
  const points = vertexCount(mesh);
  const edges = findEdges(cornerVertices, loops.edgeNext, points);
  const net: Net = { loops, faceStarts, cornerPoints: cornerVertices, points, edges };
  const inherit = (labels?: FaceLabels): FaceLabels | undefined =>
    labels && { sets: labels.sets, ofFace: loops.edgeFaces.map((face) => labels.ofFace[face]) };
  return {
    positions: refineValues(net, mesh.positions, 3),
    colors: mesh.colors && refineValues(net, mesh.colors, 3),
    faceStarts: new Uint32Array(cornerVertices.length + 1).map((_, face) => 4 * face),
    cornerVertices: refineCorners(net),
    cornerUvs: refineAtCorners(net, mesh.cornerUvs, 2),
    cornerSecondUvs: refineAtCorners(net, mesh.cornerSecondUvs, 2),
    cornerColors: refineAtCorners(net, mesh.cornerColors, 4),
    uvOrigin: mesh.uvOrigin,
    groups: inherit(mesh.groups),
    materials: inherit(mesh.materials),
    meshes: inherit(mesh.meshes),
    skinning: mesh.skinning && refineSkinning(net, mesh.skinning),
  };
}

/** The new points are the old ones, then one per edge, then one per face. */
function refineCorners({ loops, cornerPoints, points, edges }: Net): Uint32Array {
  const corners = new Uint32Array(4 * cornerPoints.length);
  for (let corner = 0; corner < cornerPoints.length; corner++) {
    corners[4 * corner] = cornerPoints[corner];
    corners[4 * corner + 1] = points + edges.ofHalfEdge[corner];
    corners[4 * corner + 2] = points + edges.uses.length + loops.edgeFaces[corner];
    corners[4 * corner + 3] = points + edges.ofHalfEdge[loops.edgePrevious[corner]];
  }
  return corners;
}

function refineSkinning(net: Net, { bindPositions, influences, morphs, normalMorphs }: Skinning): Skinning {
  return {
    bindPositions: refineValues(net, bindPositions, 3),
    influences: refineRows(net, influences),
    morphs: refineRows(net, morphs),
    normalMorphs,
    cornerRules: new Uint32Array(4 * net.cornerPoints.length).fill(FOLLOWS_VERTEX),
  };
}

function refineAtCorners(net: Net, values: Float32Array | undefined, width: number): Float32Array | undefined {
  if (!values) return undefined;
  const layout = seamedNet(net, values, width);
  const atPoints = new Float32Array(width * layout.points);
  layout.cornerPoints.forEach((point, corner) => {
    for (let part = 0; part < width; part++) atPoints[width * point + part] = values[width * corner + part];
  });
  const refined = refineValues(layout, atPoints, width);
  const corners = refineCorners(layout);
  return new Float32Array(width * corners.length).map(
    (_, index) => refined[width * corners[Math.floor(index / width)] + (index % width)],
  );
}

/** Corners are one point of the layout where they meet across an edge with the same values. */
function seamedNet(net: Net, values: Float32Array, width: number): Net {
  const { edgeNext } = net.loops;
  const shared = new DisjointSets(edgeNext.length);
  for (let corner = 0; corner < edgeNext.length; corner++) {
    const other = net.edges.firstHalfEdges[net.edges.ofHalfEdge[corner]];
    const runsAlike = net.cornerPoints[other] === net.cornerPoints[corner];
    const atStart = runsAlike ? other : edgeNext[other];
    const atEnd = runsAlike ? edgeNext[other] : other;
    if (shareValues(values, width, corner, atStart)) shared.join(corner, atStart);
    if (shareValues(values, width, edgeNext[corner], atEnd)) shared.join(edgeNext[corner], atEnd);
  }
  const cornerPoints = new Uint32Array(edgeNext.length);
  let points = 0;
  for (let corner = 0; corner < edgeNext.length; corner++) {
    const first = shared.find(corner);
    cornerPoints[corner] = first === corner ? points++ : cornerPoints[first];
  }
  return { ...net, cornerPoints, points, edges: findEdges(cornerPoints, edgeNext, points), pinsBorders: true };
}
