import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildHalfEdges } from '../../engine/geometry/half-edges.js';
import { buildMeshlets, meshletBuilderReady } from '../../engine/geometry/meshlets.js';
import { buildPrimitive, Primitive } from '../../engine/geometry/primitives.js';
import { splitIntoRegions } from '../../engine/geometry/regions.js';
import { shadingNormals } from '../../engine/geometry/shading-normals.js';
import { triangulate } from '../../engine/geometry/triangulate.js';
import { range, SEEDED } from '../helpers/meshes.js';

test('regions hold every triangle once, with its own corners', () => {
  const point = fc.tuple(...range(3).map(() => fc.constantFrom(0, 1, -3, 0.25, 1e30, 1e-30)));
  const soup = fc.array(fc.tuple(point, point, point), { minLength: 1, maxLength: 80, size: 'max' });
  const holds = fc.property(soup, fc.integer({ min: 1, max: 20 }), (triangles, size) => {
    const positions = Float32Array.from(triangles.flat(2));
    const indices = Uint32Array.from(range(3 * triangles.length), (corner) => (corner * 7) % (triangles.length + 2));
    const cornersOf = (mesh, triangle) =>
      [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)].map((at) => [
        ...mesh.positions.slice(3 * at, 3 * at + 3),
      ]);
    const found = [];
    for (const region of splitIntoRegions(indices, positions, size)) {
      expect(region.triangles.length).toBeGreaterThanOrEqual(Math.min(size, triangles.length));
      for (const [own, triangle] of region.triangles.entries())
        expect(cornersOf(region, own)).toEqual(cornersOf({ indices, positions }, triangle));
      found.push(...region.triangles);
    }
    expect(found.sort((a, b) => a - b)).toEqual(range(triangles.length));
  });
  fc.assert(holds, SEEDED);
});

test('the meshlets of a mesh of several regions are full and share their vertices, in any order of faces', async () => {
  await meshletBuilderReady;
  const mesh = buildHalfEdges(buildPrimitive(Primitive.parse({ type: 'sphere', segments: 80 })));
  const ordered = triangulate(mesh);
  const count = ordered.length / 3;
  const shuffled = ordered.map((_, at) => ordered[3 * ((Math.floor(at / 3) * 7919) % count) + (at % 3)]);
  const { starts, corners, localIndices } = buildMeshlets(mesh, shuffled, [0, count], shadingNormals(mesh));
  const meshlets = starts.length / 2 - 1;
  expect(count / meshlets).toBeGreaterThan(62);
  expect(corners.length / count).toBeLessThan(0.75);
  const drawn = range(meshlets).flatMap((meshlet) =>
    Array.from(
      localIndices.subarray(3 * starts[2 * meshlet + 1], 3 * starts[2 * meshlet + 3]),
      (index) => corners[starts[2 * meshlet] + (index % 64)],
    ),
  );
  const keys = (list) =>
    range(count)
      .map((at) =>
        range(3)
          .map((turn) => mesh.cornerVertices[list[3 * at + turn]])
          .join(),
      )
      .sort();
  expect(keys(drawn).join(' ') === keys(ordered).join(' ')).toBe(true);
});
