import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Vector3 } from 'three';
import type { z } from 'zod';
import { parseObj } from '../../engine/formats/obj/read.js';
import { faceCount, type PolygonMesh } from '../../engine/geometry/polygon-mesh.js';
import { buildPrimitive, Primitive } from '../../engine/geometry/primitives.js';
import { seededRandom } from '../../engine/geometry/random.js';
import { dataPath } from './data.js';

export const SEEDED = { seed: 1, numRuns: 100 };

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function meshOf(points: number[][], faces: number[][]): PolygonMesh {
  const faceStarts = new Uint32Array(faces.length + 1);
  for (const [index, face] of faces.entries()) faceStarts[index + 1] = faceStarts[index] + face.length;
  const cornerVertices = new Uint32Array(faces.flat());
  return { positions: new Float32Array(points.flat()), faceStarts, cornerVertices, uvOrigin: 'bottom' };
}

export function objMesh(text: string): PolygonMesh {
  return parseObj(Buffer.from(text), 'test.obj').mesh;
}

export function publicMesh(name: string): PolygonMesh {
  return parseObj(readFileSync(dataPath(`obj/${name}.obj`)), name).mesh;
}

export function primitive(fields: z.input<typeof Primitive>): PolygonMesh {
  return buildPrimitive(Primitive.parse(fields));
}

export function vectorsOf(list: ArrayLike<number> = []): Vector3[] {
  return range(list.length / 3).map((index) => new Vector3().fromArray(list, 3 * index));
}

export function facesOf(mesh: PolygonMesh): number[][] {
  return range(faceCount(mesh)).map((face) => [
    ...mesh.cornerVertices.subarray(mesh.faceStarts[face], mesh.faceStarts[face + 1]),
  ]);
}

export function largest(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

export function smallest(values: number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

export function sum(values: Iterable<number>): number {
  return [...values].reduce((a, b) => a + b, 0);
}

/** The same surface with its vertices and faces in another order, and each face starting at another corner. */
export function shuffled(mesh: PolygonMesh, seed: number): PolygonMesh {
  const random = seededRandom(seed);
  const order = (length: number): number[] => {
    const keys = range(length).map(random);
    return range(length).sort((a, b) => keys[a] - keys[b]);
  };
  const oldVertices = order(mesh.positions.length / 3);
  const newVertices = range(oldVertices.length).sort((a, b) => oldVertices[a] - oldVertices[b]);
  const corners = order(faceCount(mesh)).map((face) => {
    const size = mesh.faceStarts[face + 1] - mesh.faceStarts[face];
    const first = Math.floor(random() * size);
    return range(size).map((step) => mesh.faceStarts[face] + ((first + step) % size));
  });
  const uvs = mesh.cornerUvs;
  return {
    ...meshOf(
      oldVertices.map((vertex) => [...mesh.positions.subarray(3 * vertex, 3 * vertex + 3)]),
      corners.map((face) => face.map((corner) => newVertices[mesh.cornerVertices[corner]])),
    ),
    cornerUvs: uvs && new Float32Array(corners.flat().flatMap((corner) => [uvs[2 * corner], uvs[2 * corner + 1]])),
  };
}

/** Faces thrown at a few points of a small lattice: non-manifold, badly wound, repeated and degenerate. */
export const tangledMesh: fc.Arbitrary<PolygonMesh> = fc
  .tuple(
    fc.array(fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 3, maxLength: 3 }), { minLength: 8, maxLength: 8 }),
    fc.array(fc.array(fc.nat(7), { minLength: 3, maxLength: 7 }), { minLength: 1, maxLength: 10 }),
  )
  .map(([points, faces]) => {
    const used = [...new Set(faces.flat())];
    return meshOf(
      used.map((vertex) => points[vertex]),
      faces.map((face) => face.map((vertex) => used.indexOf(vertex))),
    );
  });
