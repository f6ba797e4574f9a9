import { type HalfEdgeMesh, NO_TWIN } from './half-edges.js';

/** Whether two corners have the same `width` values; true where there are none. */
export function shareValues(values: Float32Array | undefined, width: number, a: number, b: number): boolean {
  for (let part = 0; values && part < width; part++) {
    if (values[width * a + part] !== values[width * b + part]) return false;
  }
  return true;
}

/** Whether two corners have the same texture coordinates; true where the mesh has none. */
function shareUv({ cornerUvs }: Pick<HalfEdgeMesh, 'cornerUvs'>, a: number, b: number): boolean {
  return shareValues(cornerUvs, 2, a, b);
}

/** Whether the texture carries on across a half-edge into the face beyond it. */
export function continuesUvs(mesh: HalfEdgeMesh, halfEdge: number): boolean {
  const twin = mesh.edgeTwins[halfEdge];
  if (twin === NO_TWIN) return false;
  return shareUv(mesh, halfEdge, mesh.edgeNext[twin]) && shareUv(mesh, mesh.edgeNext[halfEdge], twin);
}
