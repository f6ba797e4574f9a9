import { InputError } from '../support/errors.js';
import { DisjointSets } from './disjoint-sets.js';
import { type Edges, findEdges } from './edges.js';
import { type FaceLoops, faceLoops } from './half-edges.js';
import { type FaceLabels, faceCount, type PolygonMesh, vertexCount } from './polygon-mesh.js';
import { shareUv } from './seams.js';

/** Keeps the mesh, with its half-edges, within about a gigabyte. */
export const MAX_SUBDIVIDED_FACES = 2 ** 22;

/** How faces share points: the mesh's vertices, or the points of its texture's layout, whose seams are borders. */
interface Net {
  loops: FaceLoops;
  faceStarts: Uint32Array;
  cornerPoints: Uint32Array;
  points: number;
  edges: Edges;
  /** Keeps borders straight, in place of rounding them into curves. */
  pinsBorders?: boolean;
}

/**
 * Catmull-Clark subdivision. Borders and non-manifold edges become B-spline curves, and a vertex stays put where it has
 * one face or joins more than two such edges. Colours follow the same rules. Texture coordinates are smooth within an
 * island, whose outline stays as it is. Vertices keep their numbers, each corner becomes a quad, and shading normals
 * are dropped.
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
  const { faceStarts, cornerVertices, cornerUvs } = mesh;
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
    cornerUvs: cornerUvs && refineUvs(net, cornerUvs),
    uvOrigin: mesh.uvOrigin,
    groups: inherit(mesh.groups),
    materials: inherit(mesh.materials),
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

function refineValues(net: Net, values: Float32Array, width: number): Float32Array {
  const refined = new Float32Array(width * (net.points + net.edges.uses.length + net.faceStarts.length - 1));
  const channel = new Float64Array(net.points);
  for (let part = 0; part < width; part++) {
    for (let point = 0; point < net.points; point++) channel[point] = values[width * point + part];
    const result = refineChannel(net, channel);
    for (let point = 0; point < result.length; point++) refined[width * point + part] = result[point];
  }
  return refined;
}

function refineChannel(net: Net, values: Float64Array): Float64Array {
  const { loops, faceStarts, cornerPoints, points, edges } = net;
  const edgeCount = edges.uses.length;
  const refined = new Float64Array(points + edgeCount + faceStarts.length - 1);
  const atEdges = refined.subarray(points, points + edgeCount);
  const atFaces = refined.subarray(points + edgeCount);
  const [faces, faceSums, smoothEdges, smoothSums, sharpEdges, sharpSums] = Array.from(
    { length: 6 },
    () => new Float64Array(points),
  );

  for (let face = 0; face < atFaces.length; face++) {
    const [start, end] = [faceStarts[face], faceStarts[face + 1]];
    for (let corner = start; corner < end; corner++) atFaces[face] += values[cornerPoints[corner]] / (end - start);
    for (let corner = start; corner < end; corner++) {
      atEdges[edges.ofHalfEdge[corner]] += atFaces[face];
      faceSums[cornerPoints[corner]] += atFaces[face];
      faces[cornerPoints[corner]]++;
    }
  }

  for (let edge = 0; edge < edgeCount; edge++) {
    const from = cornerPoints[edges.firstHalfEdges[edge]];
    const to = cornerPoints[loops.edgeNext[edges.firstHalfEdges[edge]]];
    const isSmooth = edges.uses[edge] === 2;
    atEdges[edge] = isSmooth ? (values[from] + values[to] + atEdges[edge]) / 4 : (values[from] + values[to]) / 2;
    const counts = isSmooth ? smoothEdges : sharpEdges;
    const sums = isSmooth ? smoothSums : sharpSums;
    counts[from]++;
    counts[to]++;
    sums[from] += values[to];
    sums[to] += values[from];
  }

  for (let point = 0; point < points; point++) {
    const valence = smoothEdges[point] + sharpEdges[point];
    if (faces[point] <= 1 || sharpEdges[point] > (net.pinsBorders ? 0 : 2)) refined[point] = values[point];
    else if (sharpEdges[point] === 2) refined[point] = (6 * values[point] + sharpSums[point]) / 8;
    else {
      const neighborMean = (smoothSums[point] + sharpSums[point]) / valence;
      refined[point] = ((valence - 2) * values[point] + neighborMean + faceSums[point] / faces[point]) / valence;
    }
  }
  return refined;
}

function refineUvs(net: Net, cornerUvs: Float32Array): Float32Array {
  const layout = textureNet(net, cornerUvs);
  const pointUvs = new Float32Array(2 * layout.points);
  layout.cornerPoints.forEach((point, corner) => {
    pointUvs[2 * point] = cornerUvs[2 * corner];
    pointUvs[2 * point + 1] = cornerUvs[2 * corner + 1];
  });
  const refined = refineValues(layout, pointUvs, 2);
  const corners = refineCorners(layout);
  return new Float32Array(2 * corners.length).map((_, index) => refined[2 * corners[index >> 1] + (index & 1)]);
}

/** Corners are one point of the layout where they meet across an edge with the same texture coordinates. */
function textureNet(net: Net, cornerUvs: Float32Array): Net {
  const { edgeNext } = net.loops;
  const uvs = { cornerUvs };
  const shared = new DisjointSets(edgeNext.length);
  for (let corner = 0; corner < edgeNext.length; corner++) {
    const other = net.edges.firstHalfEdges[net.edges.ofHalfEdge[corner]];
    const runsAlike = net.cornerPoints[other] === net.cornerPoints[corner];
    const atStart = runsAlike ? other : edgeNext[other];
    const atEnd = runsAlike ? edgeNext[other] : other;
    if (shareUv(uvs, corner, atStart)) shared.join(corner, atStart);
    if (shareUv(uvs, edgeNext[corner], atEnd)) shared.join(edgeNext[corner], atEnd);
  }
  const cornerPoints = new Uint32Array(edgeNext.length);
  let points = 0;
  for (let corner = 0; corner < edgeNext.length; corner++) {
    const first = shared.find(corner);
    cornerPoints[corner] = first === corner ? points++ : cornerPoints[first];
  }
  return { ...net, cornerPoints, points, edges: findEdges(cornerPoints, edgeNext, points), pinsBorders: true };
}
