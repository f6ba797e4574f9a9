import type { ExportedMesh } from '../../formats/exported-mesh.js';
import { FOLLOWS_FACE } from '../../geometry/polygon-mesh.js';
import { shareValues } from '../../geometry/seams.js';
import { shadingNormals } from '../../geometry/shading-normals.js';
import type { MeshAsset } from '../components/mesh.js';
import type { PosedSurface } from '../posing/character.js';
import type { Part } from './parts.js';

/** Keeps the time linear at the tip of a cone, where thousands of corners each have a normal of their own. */
const MOST_COMPARISONS = 32;

export function restSurface({ geometry, triangles }: MeshAsset): PosedSurface {
  const { positions, cornerTangents } = geometry;
  return { positions, triangles, cornerNormals: shadingNormals(geometry), cornerTangents };
}

/** Gives corners one number where they have the same vertex and are alike. Returns a corner for each number, too. */
function mergeCorners(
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

function gather(values: Float32Array, width: number, places: number[]): Float32Array {
  return new Float32Array(width * places.length).map(
    (_, at) => values[width * places[Math.floor(at / width)] + (at % width)],
  );
}

/** A part of a base mesh as indexed triangles. Corners that agree in everything, in every pose, become one vertex. */
export function exportPart(part: Part, rest: PosedSurface, surface: PosedSurface): ExportedMesh {
  const { mesh, look, firstTriangle, endTriangle } = part;
  const { cornerVertices, cornerUvs, cornerSecondUvs, cornerColors, colors, uvOrigin, edgeFaces } = mesh.geometry;
  const rules = mesh.rig?.clips.length ? mesh.geometry.skinning?.cornerRules : undefined;
  const restTangents = look.textures.normal && rest.cornerTangents;
  const { indices, kept } = mergeCorners(
    surface.triangles.subarray(3 * firstTriangle, 3 * endTriangle),
    cornerVertices,
    (a, b) =>
      (!rules || (rules[a] === rules[b] && (rules[a] !== FOLLOWS_FACE || edgeFaces[a] === edgeFaces[b]))) &&
      shareValues(rest.cornerNormals, 3, a, b) &&
      shareValues(cornerUvs, 2, a, b) &&
      shareValues(cornerSecondUvs, 2, a, b) &&
      shareValues(cornerColors, 4, a, b) &&
      shareValues(restTangents, 4, a, b),
  );
  const vertices = kept.map((corner) => cornerVertices[corner]);
  const uvs = cornerUvs && gather(cornerUvs, 2, kept);
  const tangents = restTangents && surface.cornerTangents && gather(surface.cornerTangents, 4, kept);
  return {
    positions: gather(surface.positions, 3, vertices),
    normals: gather(surface.cornerNormals, 3, kept),
    // glTF has no way to leave out the tangents of only some vertices.
    tangents: tangents?.every((value, at) => at % 4 < 3 || value !== 0) ? tangents : undefined,
    colors: cornerColors ? gather(cornerColors, 4, kept) : colors && gather(colors, 3, vertices),
    uvs: uvOrigin === 'top' ? uvs : uvs?.map((value, at) => (at % 2 ? 1 - value : value)),
    secondUvs: cornerUvs && cornerSecondUvs && gather(cornerSecondUvs, 2, kept),
    indices,
    material: look,
  };
}
