import { type HalfEdgeMesh, NO_TWIN } from './half-edges.js';

/** Whether two corners have the same texture coordinates; true where the mesh has none. */
export function shareUv({ cornerUvs }: Pick<HalfEdgeMesh, 'cornerUvs'>, a: number, b: number): boolean {
  return !cornerUvs || (cornerUvs[2 * a] === cornerUvs[2 * b] && cornerUvs[2 * a + 1] === cornerUvs[2 * b + 1]);
}

/** Whether the texture carries on across a half-edge into the face beyond it. */
export function continuesUvs(mesh: HalfEdgeMesh, halfEdge: number): boolean {
  const twin = mesh.edgeTwins[halfEdge];
  if (twin === NO_TWIN) return false;
  return shareUv(mesh, halfEdge, mesh.edgeNext[twin]) && shareUv(mesh, mesh.edgeNext[halfEdge], twin);
}
