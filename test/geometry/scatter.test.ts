import fc from 'fast-check';
import type { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { buildHalfEdges } from '../../engine/geometry/half-edges.js';
import { surfaceArea } from '../../engine/geometry/measures.js';
import type { PolygonMesh } from '../../engine/geometry/polygon-mesh.js';
import { triangulate } from '../../engine/geometry/triangulate.js';
import { InputError } from '../../engine/support/errors.js';
import { scatter } from '../../plugins/resurfacing/placement/scatter.js';
import { largest, objMesh, primitive, range, SEEDED, smallest, tangledMesh, vectorsOf } from '../helpers/meshes.js';

function scatterOn(polygons: PolygonMesh, spacing: number, seed = 1): Vector3[] {
  const mesh = buildHalfEdges(polygons);
  const corners = triangulate(mesh);
  const points = vectorsOf(mesh.positions);
  const { triangles, weights } = scatter(mesh, corners, spacing, seed);
  expect(smallest([...weights])).toBeGreaterThanOrEqual(0);
  return Array.from(triangles, (triangle, index) => {
    const [a, b, c] = range(3).map((corner) => points[mesh.cornerVertices[corners[3 * triangle + corner]]]);
    const [second, third] = [weights[2 * index], weights[2 * index + 1]];
    return a
      .clone()
      .multiplyScalar(1 - second - third)
      .addScaledVector(b, second)
      .addScaledVector(c, third);
  });
}

function nearest(points: Vector3[], to: Vector3): number {
  return points.reduce((least, point) => (point === to ? least : Math.min(least, point.distanceTo(to))), Infinity);
}

describe.each<[string, number | [number, number]]>([
  ['two huge triangles', 1],
  ['tiny triangles', 150],
  ['slivers', [1000, 1]],
])('on %s', (_, segments) => {
  const points = (): Vector3[] => scatterOn(primitive({ type: 'plane', size: 4, segments }), 0.1);

  test('there are area / spacing² points, spread evenly', () => {
    const all = points();
    expect(all.length / 1600).toBeCloseTo(1, 1);
    for (const strip of range(4)) {
      for (const axis of ['x', 'z'] as const) {
        expect(Math.abs(all.filter((point) => Math.floor(point[axis] + 2) === strip).length - 400)).toBeLessThan(25);
      }
    }
  });

  test('they keep apart and leave no gaps', () => {
    const all = points();
    expect(smallest(all.map((point) => nearest(all, point)))).toBeGreaterThan(0.075);
    const probes = vectorsOf(primitive({ type: 'plane', size: 3.9, segments: 70 }).positions);
    expect(largest(probes.map((probe) => nearest(all, probe)))).toBeLessThan(0.115);
  });
});

test('keeps its distance on a curved surface far from the origin', () => {
  const sphere = primitive({ type: 'uvSphere' });
  const points = scatterOn({ ...sphere, positions: sphere.positions.map((value) => value + 5000) }, 0.1);
  expect(points.length / (100 * surfaceArea(sphere))).toBeCloseTo(1, 1);
  expect(smallest(points.map((point) => nearest(points, point)))).toBeGreaterThan(0.075);
});

test('fills both sides of a thin shell', () => {
  const points = scatterOn(primitive({ type: 'box', size: [3, 0.002, 3], segments: 1 }), 0.1);
  for (const side of [-1, 1]) expect(points.filter((point) => side * point.y > 0).length / 900).toBeCloseTo(1, 1);
});

test('depends on its seed alone', () => {
  const mesh = primitive({ type: 'torus' });
  expect(scatterOn(mesh, 0.3, 5)).toEqual(scatterOn(mesh, 0.3, 5));
  expect(scatterOn(mesh, 0.3, 5)).not.toEqual(scatterOn(mesh, 0.3, 6));
});

test('puts one point on a small mesh and none on a mesh with no area, and refuses too many', () => {
  expect(scatterOn(primitive({ type: 'plane' }), 100)).toHaveLength(1);
  expect(scatterOn(objMesh('v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3'), 0.1)).toHaveLength(0);
  expect(() => scatterOn(primitive({ type: 'plane' }), 1e-5)).toThrow(InputError);
});

test('stays on the surface of any mesh', () => {
  const isInside = (point: Vector3): boolean => point.toArray().every((value) => Math.abs(value) < 2.001);
  fc.assert(
    fc.property(tangledMesh, (mesh) => scatterOn(mesh, 0.7).every(isInside)),
    SEEDED,
  );
});
