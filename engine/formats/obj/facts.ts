import { shiftedBounds } from '../../geometry/far-origin.js';
import { type Bounds, boundsOf, faceCount, type Vec3, vertexCount } from '../../geometry/polygon-mesh.js';
import { findDistinctPositions } from '../../geometry/weld.js';
import type { ObjFile } from './read.js';

export interface ObjFacts {
  faces: number;
  verticesInFile: number;
  verticesUsed: number;
  distinctPositionsUsed: number;
  maxFaceSize: number;
  /** Of the vertices that faces use; absent where there are no faces. */
  bounds?: Bounds;
}

/** What `inspect` reports about an OBJ file. */
export function objFacts({ mesh, origin, verticesInFile }: ObjFile): ObjFacts {
  const faces = faceCount(mesh);
  let maxFaceSize = 0;
  for (let face = 0; face < faces; face++) {
    maxFaceSize = Math.max(maxFaceSize, mesh.faceStarts[face + 1] - mesh.faceStarts[face]);
  }
  const facts: ObjFacts = {
    faces,
    verticesInFile,
    verticesUsed: vertexCount(mesh),
    distinctPositionsUsed: findDistinctPositions(mesh.positions).count,
    maxFaceSize,
  };
  if (faces === 0) return facts;
  const { min, max } = boundsOf(mesh.positions);
  const bounds = { min: min.map(shortestDecimal) as Vec3, max: max.map(shortestDecimal) as Vec3 };
  return { ...facts, bounds: shiftedBounds(bounds, origin) };
}

/** The shortest decimal that rounds to this 32-bit float: 548.8, as the file had it, for 548.7999877929688. */
function shortestDecimal(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}
