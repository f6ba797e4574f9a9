import type { HalfEdgeMesh } from './half-edges.js';
import { FOLLOWS_FACE } from './polygon-mesh.js';
import { shareValues } from './seams.js';

/** Keeps the time linear at the tip of a cone, where thousands of corners each have a normal of their own. */
const MOST_COMPARISONS = 32;

/** Gives corners one number where they have the same vertex and are alike. Returns a corner for each number, too. */
export function mergeCorners(
  corners: Uint32Array,
  cornerVertices: Uint32Array,
  areAlike: (a: number, b: number) => boolean,
): { indices: Uint32Array; kept: number[] } {
  const latestOfVertex = new Map<number, number>();
  const [kept, earlier]: number[][] = [[], []];
  const indices = corners.map((corner) => {
    const latest = latestOfVertex.get(cornerVertices[corner]) ?? -1;
    for (let index = latest, tries = 0; index >= 0 && tries < MOST_COMPARISONS; index = earlier[index], tries++) {
      if (areAlike(kept[index], corner)) return index;
    }
    latestOfVertex.set(cornerVertices[corner], kept.length);
    earlier.push(latest);
    return kept.push(corner) - 1;
  });
  return { indices, kept };
}

/** Whether two corners of one vertex have the same normal and tangent in every pose, given the rest pose's normals. */
export function turnAlike(mesh: HalfEdgeMesh, normals: Float32Array, a: number, b: number): boolean {
  const rules = mesh.skinning?.cornerRules;
  return (
    rules?.[a] === rules?.[b] &&
    (rules?.[a] !== FOLLOWS_FACE || mesh.edgeFaces[a] === mesh.edgeFaces[b]) &&
    shareValues(normals, 3, a, b) &&
    shareValues(mesh.cornerTangents, 4, a, b)
  );
}
