import { CASES } from '../cases.js';
import { edgeCorners } from '../cell.js';
import { BLOCK_SIDE } from '../field.js';
import { CASE_SLOTS } from './layout.js';

/** Bits 0 to 2 are the step to an edge's start within a plane of a block's samples, and the rest is 3 z + axis. */
function edgeByte(edge: number): number {
  const [start] = edgeCorners(edge);
  return (start & 1) + ((start >> 1) & 1) * (BLOCK_SIDE + 1) + 8 * (3 * (start >> 2) + (edge >> 2));
}

/**
 * The case table for shaders: a word for each triangle, with a byte for each of its edges, and 0 in the slots left. The
 * top byte of a case's first word counts its triangles.
 */
export function packCases(): Uint8Array {
  const bytes = new Uint8Array(4 * CASE_SLOTS * CASES.length);
  for (const [inside, edges] of CASES.entries()) {
    for (const [at, edge] of edges.entries())
      bytes[4 * (inside * CASE_SLOTS + Math.floor(at / 3)) + (at % 3)] = edgeByte(edge);
    bytes[4 * inside * CASE_SLOTS + 3] = edges.length / 3;
  }
  return bytes;
}
