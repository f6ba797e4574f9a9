import { vec3 } from 'gl-matrix';
import { buildHalfEdges, type HalfEdgeMesh, NO_TWIN } from './half-edges.js';
import { matchPairs, UNMATCHED } from './matching.js';
import { type FaceLabels, faceCount, type PolygonMesh, type Vec3 } from './polygon-mesh.js';
import { withFaces } from './reorder-faces.js';
import { continuesUvs, shareValues } from './seams.js';
import { dotWithin, makeUnit, readVector, vectorBetween } from './vectors.js';

/** Triangles that meet more sharply than this (degrees) stay apart. */
const CREASE_ANGLE = 50;
/** A quad with a corner wider than this (degrees) is a triangle with a point on its side. */
const WIDEST_CORNER = 175;
/** Shading normals that differ by more than about 2.5° mark a hard edge. */
const SAME_NORMAL_COSINE = 0.999;
/** What a rectangle is worth. Skewed corners and a fold take from it, but leave every allowed quad worth having. */
const QUAD_WORTH = 20;
const FOLD_COST = 3;
/** Exporters write the halves of a quad one after the other, which settles what shape alone cannot. */
const CONSECUTIVE_BONUS = 1;

/**
 * Merges pairs of triangles into the best quads that it can find. It never merges across
 * a seam of labels, texture or shading, or a sharp crease, nor into a concave quad. Vertices stay as they are.
 */
export function recoverQuads(mesh: PolygonMesh): PolygonMesh {
  const halfEdges = buildHalfEdges(mesh);
  const { edgeTwins, edgeFaces } = halfEdges;
  const weights = new Float32Array(edgeTwins.length);
  edgeTwins.forEach((twin, halfEdge) => {
    if (twin === NO_TWIN || twin < halfEdge || !mayMerge(halfEdges, halfEdge)) return;
    weights[halfEdge] = weights[twin] = quadWorth(halfEdges, halfEdge);
  });
  const targets = edgeTwins.map((twin) => (twin === NO_TWIN ? 0 : edgeFaces[twin]));
  return mergeFaces(halfEdges, matchPairs({ linkStarts: mesh.faceStarts, targets, reverses: edgeTwins, weights }));
}

function mayMerge(mesh: HalfEdgeMesh, halfEdge: number): boolean {
  const { faceStarts, faceAreas, edgeNext, cornerNormals } = mesh;
  const twin = mesh.edgeTwins[halfEdge];
  const [face, other] = [mesh.edgeFaces[halfEdge], mesh.edgeFaces[twin]];
  const isTriangle = (which: number): boolean =>
    faceStarts[which + 1] - faceStarts[which] === 3 && faceAreas[which] > 0;
  const sameLabel = (labels?: FaceLabels): boolean => labels?.ofFace[face] === labels?.ofFace[other];
  const continues = (values: Float32Array | undefined, width: number): boolean =>
    shareValues(values, width, halfEdge, edgeNext[twin]) && shareValues(values, width, edgeNext[halfEdge], twin);
  // Flat shading parts every pair of triangles, so it says nothing about which edges are hard.
  const isFlat = (corner: number): boolean =>
    !cornerNormals ||
    (sameNormal(cornerNormals, corner, edgeNext[corner]) &&
      sameNormal(cornerNormals, corner, mesh.edgePrevious[corner]));
  const shadesAlike =
    !cornerNormals ||
    (sameNormal(cornerNormals, halfEdge, edgeNext[twin]) && sameNormal(cornerNormals, edgeNext[halfEdge], twin)) ||
    (isFlat(halfEdge) && isFlat(twin));
  return (
    isTriangle(face) &&
    isTriangle(other) &&
    sameLabel(mesh.groups) &&
    sameLabel(mesh.materials) &&
    sameLabel(mesh.meshes) &&
    continuesUvs(mesh, halfEdge) &&
    continues(mesh.cornerSecondUvs, 2) &&
    continues(mesh.cornerColors, 4) &&
    shadesAlike
  );
}

/** Corners without a normal, which hold zeros, count as the same. */
function sameNormal(normals: Float32Array, a: number, b: number): boolean {
  return 2 * dotWithin(normals, a, b) >= SAME_NORMAL_COSINE * (dotWithin(normals, a, a) + dotWithin(normals, b, b));
}

/** The corners of the quad round a diagonal, starting at one end of it so that `triangulate` cuts it as before. */
function quadCorners({ edgeTwins, edgeNext, edgePrevious }: HalfEdgeMesh, diagonal: number): number[] {
  const twin = edgeTwins[diagonal];
  return [edgeNext[diagonal], edgePrevious[diagonal], edgeNext[twin], edgePrevious[twin]];
}

const ahead: Vec3 = [0, 0, 0];
const behind: Vec3 = [0, 0, 0];
const normal: Vec3 = [0, 0, 0];
const product: Vec3 = [0, 0, 0];

/** Zero for a quad that is not allowed. */
function quadWorth(mesh: HalfEdgeMesh, diagonal: number): number {
  const [face, other] = [mesh.edgeFaces[diagonal], mesh.edgeFaces[mesh.edgeTwins[diagonal]]];
  const fold = Math.acos(Math.min(dotWithin(mesh.faceNormals, face, other), 1));
  if (!(fold <= (CREASE_ANGLE * Math.PI) / 180)) return 0;
  vec3.scale(normal, readVector(normal, mesh.faceNormals, face), mesh.faceAreas[face]);
  vec3.scaleAndAdd(normal, normal, readVector(product, mesh.faceNormals, other), mesh.faceAreas[other]);
  makeUnit(normal);

  const vertices = quadCorners(mesh, diagonal).map((corner) => mesh.cornerVertices[corner]);
  let skew = 0;
  for (let corner = 0; corner < 4; corner++) {
    vectorBetween(ahead, mesh.positions, vertices[corner], vertices[(corner + 1) % 4]);
    vectorBetween(behind, mesh.positions, vertices[corner], vertices[(corner + 3) % 4]);
    const angle = Math.atan2(vec3.dot(vec3.cross(product, ahead, behind), normal), vec3.dot(ahead, behind));
    if (angle <= 0 || angle > (WIDEST_CORNER * Math.PI) / 180) return 0;
    skew += (angle - Math.PI / 2) ** 2;
  }
  return QUAD_WORTH - skew - FOLD_COST * fold + (Math.abs(face - other) === 1 ? CONSECUTIVE_BONUS : 0);
}

/** Each quad takes the place of its first triangle. */
function mergeFaces(mesh: HalfEdgeMesh, diagonals: Int32Array): PolygonMesh {
  const keptFaces = new Uint32Array(faceCount(mesh))
    .map((_, face) => face)
    .filter((face) => diagonals[face] === UNMATCHED || diagonals[face] < mesh.edgeTwins[diagonals[face]]);
  const faceStarts = new Uint32Array(keptFaces.length + 1);
  const keptCorners = new Uint32Array(mesh.cornerVertices.length - 2 * (faceCount(mesh) - keptFaces.length));
  let end = 0;
  keptFaces.forEach((face, index) => {
    if (diagonals[face] === UNMATCHED) {
      for (let corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; corner++)
        keptCorners[end++] = corner;
    } else for (const corner of quadCorners(mesh, diagonals[face])) keptCorners[end++] = corner;
    faceStarts[index + 1] = end;
  });
  return withFaces(mesh, keptFaces, faceStarts, keptCorners);
}
