import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildHalfEdges, NO_TWIN } from '../../engine/geometry/half-edges.js';
import { surfaceArea } from '../../engine/geometry/measures.js';
import { vertexCount } from '../../engine/geometry/polygon-mesh.js';
import { subdivide } from '../../engine/geometry/subdivide.js';
import { InputError } from '../../engine/support/errors.js';
import { testData } from '../helpers/data.js';
import {
  largest,
  objMesh,
  primitive,
  publicMesh,
  range,
  SEEDED,
  smallest,
  tangledMesh,
  vectorsOf,
} from '../helpers/meshes.js';

test('moves the corners of a cube to 5/9, its edges to 3/4, and keeps the middles of its sides', () => {
  const mesh = subdivide(primitive({ type: 'cube', segments: 1 }), 1);
  const radii = vectorsOf(mesh.positions).map((point) => point.length());
  const expected = range(26).map((vertex) =>
    vertex < 8 ? (5 / 9) * Math.sqrt(3) : vertex < 20 ? 0.75 * Math.SQRT2 : 1,
  );
  expect(radii).toEqual(expected.map((radius) => expect.closeTo(radius, 6)));
  expect(buildHalfEdges(mesh).edgeTwins.includes(NO_TWIN)).toBe(false);
  expect(mesh.cornerNormals).toBeUndefined();
});

test('keeps a plane whole and its texture in place', () => {
  const mesh = subdivide(primitive({ type: 'plane', segments: [3, 2] }), 2);
  const points = vectorsOf(mesh.positions);
  const expected = [...mesh.cornerVertices].flatMap((vertex) => [
    (1 + points[vertex].x) / 2,
    (1 - points[vertex].z) / 2,
  ]);
  expect(surfaceArea(mesh)).toBeCloseTo(4, 5);
  expect([...(mesh.cornerUvs ?? [])]).toEqual(expected.map((value) => expect.closeTo(value, 6)));
});

test('makes a border a cubic B-spline', () => {
  const tube = primitive({ type: 'cylinder', segments: 4, rings: 1, capRings: 0 });
  for (const point of vectorsOf(subdivide(tube, 1).positions).slice(0, 8)) {
    expect([Math.hypot(point.x, point.z), Math.abs(point.y)]).toEqual([expect.closeTo(0.75), 1]);
  }
});

test('keeps an edge of three faces straight, and passes on colours and labels', () => {
  const points = 'v 0 0 0 0 0 0\nv 0 2 0 1 1 1\nv 1 0 0\nv 0 0 1\nv 1 1 1\n';
  const mesh = subdivide(objMesh(`${points}g a\nusemtl m\nf 1 2 3\nf 1 2 4\ng b\nf 1 2 5`), 1);
  const middle = mesh.cornerVertices[1];
  expect(vectorsOf(mesh.positions)[middle].toArray()).toEqual([0, 1, 0]);
  expect(vectorsOf(mesh.colors)[middle].toArray()).toEqual([0.5, 0.5, 0.5]);
  expect([...(mesh.groups?.ofFace ?? [])]).toEqual([0, 0, 0, 0, 0, 0, 1, 1, 1]);
  expect(mesh.materials?.ofFace).toHaveLength(9);
});

test('keeps any mesh within its bounds, with every vertex used', () => {
  const property = fc.property(tangledMesh, (mesh) => {
    const result = subdivide(mesh, 2);
    expect(result.positions.every((value) => Math.abs(value) <= 2 + 1e-6)).toBe(true);
    expect(new Set(result.cornerVertices).size).toBe(vertexCount(result));
  });
  fc.assert(property, SEEDED);
});

test('refuses too many steps before doing any', () => {
  expect(() => subdivide(primitive({ type: 'cube' }), 12)).toThrow(InputError);
});

test.skipIf(!testData)("gives the vertices of Spot's published subdivision, and nearly its texture coordinates", () => {
  const mesh = subdivide(publicMesh('spot_control_mesh'), 2);
  const truth = publicMesh('spot_quadrangulated');
  const truePoints = vectorsOf(truth.positions);
  const matches = vectorsOf(mesh.positions).map((point) =>
    truePoints.findIndex((other) => other.distanceTo(point) < 1e-5),
  );
  expect(matches.toSorted((a, b) => a - b)).toEqual(range(truePoints.length));

  const [uvs, trueUvs] = [mesh.cornerUvs ?? [], truth.cornerUvs ?? []];
  const cornersAt: number[][] = truePoints.map(() => []);
  for (const [corner, vertex] of truth.cornerVertices.entries()) cornersAt[vertex].push(corner);
  const errors = Array.from(mesh.cornerVertices, (vertex, at) =>
    smallest(
      cornersAt[matches[vertex]].map((other) =>
        Math.hypot(uvs[2 * at] - trueUvs[2 * other], uvs[2 * at + 1] - trueUvs[2 * other + 1]),
      ),
    ),
  );
  expect(largest(errors)).toBeLessThan(0.002);
});
