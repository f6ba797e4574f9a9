import { buildHalfEdges } from '../../../engine/geometry/half-edges.js';
import { shadingNormals } from '../../../engine/geometry/shading-normals.js';
import type { MaterialName } from './materials.js';
import { type SkinnedPart, toPolygonMesh, type Weights } from './modelling/part.js';
import { JOINTS, jointNamed } from './skeleton.js';

/** The triangles of one material, as flat lists. */
export interface Vertices {
  positions: number[];
  normals: number[];
  joints: number[];
  /** Out of `FULL_WEIGHT`. */
  weights: number[];
  indices: number[];
}

const FULL_WEIGHT = 0xffff;
/** What every glTF reader supports. */
const INFLUENCES = 4;

/** The strongest joints, with whole weights that sum exactly to `FULL_WEIGHT`. */
function packWeights(weights: Weights): { joints: number[]; amounts: number[] } {
  const strongest = Object.entries(weights)
    .sort((a, b) => b[1] - a[1])
    .slice(0, INFLUENCES);
  const total = strongest.reduce((sum, [, weight]) => sum + weight, 0);
  const amounts = Array.from({ length: INFLUENCES }, (_, slot) =>
    Math.round(((strongest[slot]?.[1] ?? 0) / total) * FULL_WEIGHT),
  );
  amounts[0] += FULL_WEIGHT - amounts.reduce((sum, amount) => sum + amount);
  const joints = amounts.map((amount, slot) => (amount > 0 ? JOINTS.indexOf(jointNamed(strongest[slot][0])) : 0));
  return { joints, amounts };
}

/** Shades the parts and sorts their triangles by material. A point is split only where its normal is. */
export function verticesByMaterial(parts: SkinnedPart[]): Map<MaterialName, Vertices> {
  const byMaterial = new Map<MaterialName, Vertices>();
  for (const part of parts) {
    const mesh = toPolygonMesh(part);
    const normals = shadingNormals(buildHalfEdges(mesh), part.crease);
    const known = new Map<string, number>();
    for (const [face, material] of part.materials.entries()) {
      const list = byMaterial.get(material) ?? { positions: [], normals: [], joints: [], weights: [], indices: [] };
      byMaterial.set(material, list);
      const [first, ...rest] = part.faces[face].map((point, offset) => {
        const corner = mesh.faceStarts[face] + offset;
        const normal = normals.subarray(3 * corner, 3 * corner + 3);
        const key = `${material} ${point} ${normal}`;
        const index = known.get(key) ?? list.positions.length / 3;
        if (known.has(key)) return index;
        known.set(key, index);
        const { joints, amounts } = packWeights(part.weights[point]);
        list.positions.push(...part.points[point]);
        list.normals.push(...normal);
        list.joints.push(...joints);
        list.weights.push(...amounts);
        return index;
      });
      for (let corner = 1; corner < rest.length; corner++) list.indices.push(first, rest[corner - 1], rest[corner]);
    }
  }
  return byMaterial;
}
