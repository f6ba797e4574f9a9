import fc from 'fast-check';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { buildHalfEdges, NO_TWIN } from '../../engine/geometry/half-edges.js';
import { surfaceArea } from '../../engine/geometry/measures.js';
import { facesOf, meshOf, range, SEEDED, tangledMesh, vectorsOf } from '../helpers/meshes.js';

test('twins and border half-edges are those that brute force finds, and every measure is sound', () => {
  const property = fc.property(tangledMesh, (polygons) => {
    const mesh = buildHalfEdges(polygons);
    const ends = facesOf(mesh).flatMap((face) => face.map((from, at) => [from, face[(at + 1) % face.length]]));
    const running = (from: number, to: number): number[] =>
      range(ends.length).filter((other) => ends[other][0] === from && ends[other][1] === to);
    ends.forEach(([from, to], halfEdge) => {
      const isPaired = from !== to && running(from, to).length === 1 && running(to, from).length === 1;
      expect(mesh.edgeTwins[halfEdge]).toBe(isPaired ? running(to, from)[0] : NO_TWIN);
      expect(mesh.cornerVertices[mesh.edgeNext[halfEdge]]).toBe(to);
      expect(mesh.edgePrevious[mesh.edgeNext[halfEdge]]).toBe(halfEdge);
      expect(mesh.cornerVertices[mesh.vertexEdges[from]]).toBe(from);
      if (!isPaired) expect(mesh.edgeTwins[mesh.vertexEdges[from]]).toBe(NO_TWIN);
    });
    for (const normal of vectorsOf([...mesh.vertexNormals, ...mesh.faceNormals]))
      expect(normal.length()).toBeCloseTo(1, 5);
    expect([...mesh.faceAreas, ...mesh.vertexAreas, ...mesh.faceCenters].every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test.each([0, 8_000_000])('measures agree with three.js, %d from the origin', (offset) => {
  const points = [
    [0, 0, 0],
    [3, 0, 1],
    [0, 2, 1],
    [-1, -1, 4],
  ].map((point) => point.map((value) => value + offset));
  const faces = [
    [0, 1, 2],
    [0, 2, 3],
  ];
  const mesh = buildHalfEdges(meshOf(points, faces));
  const corners = vectorsOf(points.flat());
  const triangles = faces.map(([a, b, c]) => new Triangle(corners[a], corners[b], corners[c]));
  const weighted = new Vector3();
  triangles.forEach((triangle, face) => {
    const normal = triangle.getNormal(new Vector3());
    expect(mesh.faceAreas[face]).toBeCloseTo(triangle.getArea(), 5);
    expect(vectorsOf(mesh.faceNormals)[face].distanceTo(normal)).toBeLessThan(1e-6);
    expect(vectorsOf(mesh.faceCenters)[face].distanceTo(triangle.getMidpoint(new Vector3()))).toBeLessThan(
      1e-6 + 1e-7 * offset,
    );
    weighted.addScaledVector(normal, triangle.getArea());
  });
  expect(vectorsOf(mesh.vertexNormals)[0].distanceTo(weighted.normalize())).toBeLessThan(1e-6);
  expect(mesh.vertexAreas[0]).toBeCloseTo((triangles[0].getArea() + triangles[1].getArea()) / 2, 5);
});

test('closes a fan round a vertex of valence 100,000', () => {
  const rim = range(100_000);
  const points = rim.map((step) => [
    Math.sin((2 * Math.PI * step) / rim.length),
    0,
    Math.cos((2 * Math.PI * step) / rim.length),
  ]);
  const mesh = buildHalfEdges(
    meshOf(
      [[0, 0, 0], ...points],
      rim.map((step) => [0, step + 1, ((step + 1) % rim.length) + 1]),
    ),
  );
  expect(mesh.edgeTwins.filter((twin) => twin === NO_TWIN).length).toBe(rim.length);
  expect(surfaceArea(mesh)).toBeCloseTo(Math.PI, 5);
});
