import fc from 'fast-check';
import type { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { buildHalfEdges } from '../../engine/geometry/half-edges.js';
import type { PolygonMesh } from '../../engine/geometry/polygon-mesh.js';
import { shadingNormals } from '../../engine/geometry/shading-normals.js';
import { largest, objMesh, primitive, SEEDED, tangledMesh, vectorsOf } from '../helpers/meshes.js';

function derivedNormals(mesh: PolygonMesh, creaseAngle?: number): Vector3[] {
  return vectorsOf(shadingNormals(buildHalfEdges({ ...mesh, cornerNormals: undefined }), creaseAngle));
}

test.each(['box', 'cylinder', 'sphere', 'torus'] as const)('finds the true normals and hard edges of a %s', (type) => {
  const mesh = primitive({ type });
  const exact = vectorsOf(mesh.cornerNormals);
  expect(largest(derivedNormals(mesh).map((normal, corner) => normal.distanceTo(exact[corner])))).toBeLessThan(0.02);
});

test('rounds a cube whose edges are within the crease angle', () => {
  const mesh = primitive({ type: 'box', segments: 1 });
  const points = vectorsOf(mesh.positions);
  const errors = derivedNormals(mesh, 90).map((normal, corner) => normal.angleTo(points[mesh.cornerVertices[corner]]));
  expect(largest(errors)).toBeLessThan(1e-3);
});

test("keeps the file's normals, and fills in the rest", () => {
  const mesh = buildHalfEdges(objMesh('v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 1 0 0\nf 1//1 2 3'));
  expect([...shadingNormals(mesh)]).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 1]);
});

test('gives unit normals on any mesh', () => {
  const isUnit = (normal: Vector3): boolean => Math.abs(normal.length() - 1) < 1e-5;
  fc.assert(
    fc.property(tangledMesh, fc.nat(180), (mesh, angle) => derivedNormals(mesh, angle).every(isUnit)),
    SEEDED,
  );
});
