import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { buildHalfEdges } from '../../engine/geometry/half-edges.js';
import type { PolygonMesh } from '../../engine/geometry/polygon-mesh.js';
import { triangulate } from '../../engine/geometry/triangulate.js';
import { testData } from '../helpers/data.js';
import {
  facesOf,
  meshOf,
  publicMesh,
  range,
  SEEDED,
  smallest,
  sum,
  tangledMesh,
  vectorsOf,
} from '../helpers/meshes.js';

/** Triangles that stray outside their face, or are wound against it, add to the sum of areas or turn it negative. */
function expectExactCover(polygons: PolygonMesh): void {
  const mesh = buildHalfEdges(polygons);
  const corners = triangulate(mesh);
  const points = vectorsOf(mesh.positions);
  const normal = vectorsOf(mesh.faceNormals)[0];
  expect(corners).toHaveLength(3 * (mesh.cornerVertices.length - 2));
  const areas = range(corners.length / 3).map((index) => {
    const [a, b, c] = range(3).map((corner) => points[mesh.cornerVertices[corners[3 * index + corner]]]);
    return b.clone().sub(a).cross(c.clone().sub(a)).dot(normal) / 2;
  });
  expect(smallest(areas)).toBeGreaterThan(-1e-5);
  expect(sum(areas) / mesh.faceAreas[0]).toBeCloseTo(1, 5);
}

test('covers any star-shaped face, however it is turned', () => {
  const radii = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 3, maxLength: 30 });
  const property = fc.property(radii, fc.nat(359), fc.nat(359), (lengths, pitch, yaw) => {
    const points = lengths.map((length, corner) =>
      new Vector3(length / 20, 0, 0)
        .applyAxisAngle(new Vector3(0, 0, 1), (2 * Math.PI * corner) / lengths.length)
        .applyAxisAngle(new Vector3(1, 0, 0), pitch)
        .applyAxisAngle(new Vector3(0, 1, 0), yaw)
        .toArray(),
    );
    expectExactCover(meshOf(points, [range(points.length)]));
  });
  fc.assert(property, SEEDED);
});

test.each(range(4))('cuts a concave quad through its notch, from corner %d', (first) => {
  const dart = [
    [0, 0, 0],
    [2, 1, 0],
    [4, 0, 0],
    [2, 4, 0],
  ];
  expectExactCover(meshOf(dart, [range(4).map((step) => (first + step) % 4)]));
});

test.skipIf(!testData)('leaves the hole of a keyhole face open', () => {
  expectExactCover(publicMesh('concave_polygon'));
});

test('gives each face its n - 2 triangles in order, even a degenerate one', () => {
  const property = fc.property(tangledMesh, (polygons) => {
    const mesh = buildHalfEdges(polygons);
    const owners = facesOf(mesh).flatMap((face, index) => range(3 * (face.length - 2)).map(() => index));
    expect(Array.from(triangulate(mesh), (corner) => mesh.edgeFaces[corner])).toEqual(owners);
  });
  fc.assert(property, SEEDED);
});
