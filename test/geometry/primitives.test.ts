import fc from 'fast-check';
import type { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { buildHalfEdges, type HalfEdgeMesh, NO_TWIN } from '../../engine/geometry/half-edges.js';
import { surfaceArea } from '../../engine/geometry/measures.js';
import { boundsOf, faceCount, vertexCount } from '../../engine/geometry/polygon-mesh.js';
import { Primitive } from '../../engine/geometry/primitives.js';
import { InputError } from '../../engine/support/errors.js';
import { largest, primitive, SEEDED, smallest, sum, vectorsOf } from '../helpers/meshes.js';

function volumeOf(mesh: HalfEdgeMesh): number {
  const normals = vectorsOf(mesh.faceNormals);
  return sum(vectorsOf(mesh.faceCenters).map((center, face) => (center.dot(normals[face]) * mesh.faceAreas[face]) / 3));
}

function edgeLengths(mesh: HalfEdgeMesh): number[] {
  const points = vectorsOf(mesh.positions);
  return Array.from(mesh.edgeNext, (next, edge) =>
    points[mesh.cornerVertices[edge]].distanceTo(points[mesh.cornerVertices[next]]),
  );
}

function eulerNumber(mesh: HalfEdgeMesh): number {
  const borders = mesh.edgeTwins.filter((twin) => twin === NO_TWIN).length;
  return vertexCount(mesh) - (mesh.edgeTwins.length + borders) / 2 + faceCount(mesh);
}

test.each<[Parameters<typeof primitive>[0], number, number]>([
  [{ type: 'box', size: [1, 2, 3], segments: [3, 1, 2] }, 6, 2],
  [{ type: 'cube' }, 8, 2],
  [{ type: 'sphere', radius: 3 }, 36 * Math.PI, 2],
  [{ type: 'uvSphere', radius: 3 }, 36 * Math.PI, 2],
  [{ type: 'icosphere', radius: 3 }, 36 * Math.PI, 2],
  [{ type: 'cylinder', radius: 2, height: 3 }, 12 * Math.PI, 2],
  [{ type: 'cone', radius: 2, height: 3 }, 4 * Math.PI, 2],
  [{ type: 'torus', majorRadius: 2, minorRadius: 0.5 }, Math.PI ** 2, 0],
  // The length of this knot is 15.95 times its radius.
  [{ type: 'torusKnot', radius: 1, tubeRadius: 0.2, sides: 24 }, 15.95 * Math.PI * 0.04, 0],
])('%j is closed, and has its volume, normals and an unmirrored texture', (fields, volume, euler) => {
  const mesh = buildHalfEdges(primitive(fields));
  expect(mesh.edgeTwins.includes(NO_TWIN)).toBe(false);
  expect(eulerNumber(mesh)).toBe(euler);
  expect(Math.abs(volumeOf(mesh) / volume - 1)).toBeLessThan(0.025);

  const faceNormals = vectorsOf(mesh.faceNormals);
  const agreement = vectorsOf(mesh.cornerNormals).map((normal, corner) =>
    normal.dot(faceNormals[mesh.edgeFaces[corner]]),
  );
  expect(smallest(agreement)).toBeGreaterThan(0.97);
  expect(largest(agreement)).toBeLessThan(1 + 1e-6);
  const uvs = mesh.cornerUvs ?? [];
  const uvAreas = new Float64Array(faceCount(mesh));
  mesh.edgeNext.forEach((next, corner) => {
    uvAreas[mesh.edgeFaces[corner]] += uvs[2 * corner] * uvs[2 * next + 1] - uvs[2 * next] * uvs[2 * corner + 1];
  });
  expect(smallest([...uvAreas])).toBeGreaterThan(0);
});

test.each(['sphere', 'uvSphere', 'icosphere'] as const)('a %s has exact points and normals', (type) => {
  const mesh = primitive({ type, radius: 2 });
  const points = vectorsOf(mesh.positions);
  const errors = vectorsOf(mesh.cornerNormals).map((normal, corner) =>
    normal.multiplyScalar(2).distanceTo(points[mesh.cornerVertices[corner]]),
  );
  expect(largest(errors)).toBeLessThan(1e-6);
});

test.each(['sphere', 'torusKnot'] as const)('a %s has even, nearly square quads', (type) => {
  const lengths = edgeLengths(buildHalfEdges(primitive({ type })));
  expect(largest(lengths) / smallest(lengths)).toBeLessThan(type === 'sphere' ? 1.5 : 2.2);
});

test('a plane takes two sizes and two counts', () => {
  const mesh = buildHalfEdges(primitive({ type: 'plane', size: [4, 2], segments: [5, 3] }));
  expect(boundsOf(mesh.positions)).toEqual({ min: [-2, 0, -1], max: [2, 0, 1] });
  expect([faceCount(mesh), vertexCount(mesh)]).toEqual([15, 24]);
  expect(vectorsOf(mesh.faceNormals).every((normal) => normal.y === 1)).toBe(true);
});

test('every field has a description, and unknown fields and values out of range are refused', () => {
  for (const option of Primitive.options) {
    for (const field of Object.values(option.shape)) expect(field.description).toBeTruthy();
  }
  expect(Primitive.safeParse({ type: 'sphere', radios: 1 }).success).toBe(false);
  expect(Primitive.safeParse({ type: 'plane', segments: 0 }).success).toBe(false);
});

describe('voronoi', () => {
  test('tiles its rectangle with welded convex cells', () => {
    const side = fc.integer({ min: 1, max: 40 }).map((value) => value / 4);
    const property = fc.property(
      side,
      side,
      fc.nat(4),
      fc.nat(3),
      fc.nat(999),
      (width, depth, disorder, relax, seed) => {
        const mesh = buildHalfEdges(
          primitive({ type: 'voronoi', size: [width, depth], cellSize: 1, irregularity: disorder / 4, relax, seed }),
        );
        const points = vectorsOf(mesh.positions);
        const at = (corner: number): Vector3 => points[mesh.cornerVertices[corner]].clone();
        const turns = Array.from(
          mesh.edgeNext,
          (next, edge) =>
            at(next)
              .sub(at(edge))
              .cross(at(mesh.edgeNext[next]).sub(at(next))).y,
        );
        expect(smallest(turns)).toBeGreaterThan(0);
        expect(surfaceArea(mesh)).toBeCloseTo(width * depth, 4);
        expect(eulerNumber(mesh)).toBe(1);
        expect(sum(edgeLengths(mesh).filter((_, edge) => mesh.edgeTwins[edge] === NO_TWIN))).toBeCloseTo(
          2 * (width + depth),
          4,
        );
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 200 });
  });

  test('has cells of the given size, and no tiny edges', () => {
    const mesh = buildHalfEdges(primitive({ type: 'voronoi', size: [10, 5], cellSize: 0.1 }));
    expect(faceCount(mesh) / 5000).toBeCloseTo(1, 1);
    expect(smallest(edgeLengths(mesh))).toBeGreaterThan(0.015);
  });

  test('depends on its seed alone', () => {
    expect(primitive({ type: 'voronoi', seed: 1 })).toEqual(primitive({ type: 'voronoi', seed: 1 }));
    expect(primitive({ type: 'voronoi', seed: 1 }).positions).not.toEqual(
      primitive({ type: 'voronoi', seed: 2 }).positions,
    );
  });

  test('refuses too many cells', () => {
    expect(() => primitive({ type: 'voronoi', size: 1000, cellSize: 0.01 })).toThrow(InputError);
  });
});
