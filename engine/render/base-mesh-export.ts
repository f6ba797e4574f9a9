import type { ExportedMaterial, ExportedMesh } from '../formats/exported-mesh.js';
import { shadingNormals } from '../geometry/shading-normals.js';
import type { MeshAsset } from './components/mesh.js';

/** A base mesh as indexed triangles. Corners that agree in everything become one vertex. */
export function exportBaseMesh({ geometry, triangles }: MeshAsset, material: ExportedMaterial): ExportedMesh {
  const { positions, colors, cornerVertices, cornerUvs, uvOrigin } = geometry;
  const normals = shadingNormals(geometry);
  const vertexOfKey = new Map<string, number>();
  const corners: number[] = [];
  const vertexOfCorner = cornerVertices.map((vertex, corner) => {
    const key = `${vertex} ${normals.subarray(corner * 3, corner * 3 + 3)} ${cornerUvs?.subarray(corner * 2, corner * 2 + 2)}`;
    if (!vertexOfKey.has(key)) vertexOfKey.set(key, corners.push(corner) - 1);
    return vertexOfKey.get(key) as number;
  });
  const gather = (values: Float32Array, width: number, indexOf: (corner: number) => number): Float32Array =>
    Float32Array.from(
      { length: corners.length * width },
      (_, at) => values[indexOf(corners[Math.floor(at / width)]) * width + (at % width)],
    );
  const uvs = cornerUvs && gather(cornerUvs, 2, (corner) => corner);
  return {
    positions: gather(positions, 3, (corner) => cornerVertices[corner]),
    normals: gather(normals, 3, (corner) => corner),
    colors: colors && gather(colors, 3, (corner) => cornerVertices[corner]),
    uvs: uvOrigin === 'top' ? uvs : uvs?.map((value, at) => (at % 2 ? 1 - value : value)),
    indices: triangles.map((corner) => vertexOfCorner[corner]),
    material: { ...material, colorTexture: uvs && material.colorTexture },
  };
}
