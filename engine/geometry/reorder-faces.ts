import { sortIntoBuckets } from './buckets.js';
import type { FaceLabels, PolygonMesh } from './polygon-mesh.js';

/** The mesh with these faces and corners of its own, which `faceStarts` divides. Its vertices stay as they are. */
export function withFaces(
  mesh: PolygonMesh,
  faces: Uint32Array,
  faceStarts: Uint32Array,
  corners: Uint32Array,
): PolygonMesh {
  const atCorners = (values: Float32Array | undefined, width: number): Float32Array | undefined =>
    values &&
    new Float32Array(width * corners.length).map(
      (_, index) => values[width * corners[Math.floor(index / width)] + (index % width)],
    );
  const atFaces = (labels?: FaceLabels): FaceLabels | undefined =>
    labels && { sets: labels.sets, ofFace: faces.map((face) => labels.ofFace[face]) };
  const { skinning } = mesh;
  return {
    positions: mesh.positions,
    colors: mesh.colors,
    uvOrigin: mesh.uvOrigin,
    faceStarts,
    cornerVertices: corners.map((corner) => mesh.cornerVertices[corner]),
    cornerUvs: atCorners(mesh.cornerUvs, 2),
    cornerNormals: atCorners(mesh.cornerNormals, 3),
    cornerSecondUvs: atCorners(mesh.cornerSecondUvs, 2),
    cornerTangents: atCorners(mesh.cornerTangents, 4),
    cornerColors: atCorners(mesh.cornerColors, 4),
    groups: atFaces(mesh.groups),
    materials: atFaces(mesh.materials),
    meshes: atFaces(mesh.meshes),
    skinning: skinning && { ...skinning, cornerRules: corners.map((corner) => skinning.cornerRules[corner]) },
  };
}

/** The mesh with each material's faces in one run, and otherwise in their order. */
export function sortedByMaterial(mesh: PolygonMesh): PolygonMesh {
  if (!mesh.materials) return mesh;
  const faces = sortIntoBuckets(mesh.materials.ofFace, mesh.materials.sets.length).items;
  if (faces.every((face, index) => face === index)) return mesh;
  const faceStarts = new Uint32Array(faces.length + 1);
  const corners = new Uint32Array(mesh.cornerVertices.length);
  let end = 0;
  for (const [index, face] of faces.entries()) {
    for (let corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; corner++) corners[end++] = corner;
    faceStarts[index + 1] = end;
  }
  return withFaces(mesh, faces, faceStarts, corners);
}
