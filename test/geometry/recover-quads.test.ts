import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildHalfEdges, NO_TWIN } from '../../engine/geometry/half-edges.js';
import { surfaceArea } from '../../engine/geometry/measures.js';
import { faceCount, type PolygonMesh } from '../../engine/geometry/polygon-mesh.js';
import { seededRandom } from '../../engine/geometry/random.js';
import { recoverQuads } from '../../engine/geometry/recover-quads.js';
import { testData } from '../helpers/data.js';
import { facesOf, meshOf, objMesh, primitive, publicMesh, SEEDED, shuffled, vectorsOf } from '../helpers/meshes.js';

/** Each face by the places of its corners, so that the order of vertices does not matter. */
function outlines(mesh: PolygonMesh): string[] {
  const places = vectorsOf(mesh.positions).map((point) => point.toArray().join());
  return facesOf(mesh)
    .map((face) =>
      face
        .map((vertex) => places[vertex])
        .sort()
        .join(' '),
    )
    .sort();
}

function shareRecovered(triangles: PolygonMesh, quads: PolygonMesh): number {
  const found = new Set(outlines(recoverQuads(triangles)));
  return outlines(quads).filter((outline) => found.has(outline)).length / faceCount(quads);
}

function cutAtRandom(quads: PolygonMesh): PolygonMesh {
  const turned = shuffled(quads, 1);
  const triangles = facesOf(turned).flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
  return shuffled(meshOf([[...turned.positions]], triangles), 2);
}

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\nvn 0 1 1\n';

test.each<Parameters<typeof primitive>[0]>([
  { type: 'plane', segments: [30, 17] },
  { type: 'plane', size: [20, 1], segments: 9 },
  { type: 'box', segments: 3 },
  { type: 'sphere' },
  { type: 'torus' },
])('gives back every quad of %j', (fields) => {
  const quads = primitive(fields);
  expect(shareRecovered(cutAtRandom(quads), quads)).toBe(1);
});

test('keeps the winding, corner values and labels, and leaves other faces alone', () => {
  const mesh = recoverQuads(objMesh(`${SQUARE}g a\nf 1/1 2/2 3/3\nf 1/1 3/3 4/4\ng b\nv 2 0 0\nv 2 1 0\nf 2 5 6 3`));
  expect(facesOf(mesh)).toEqual([
    [0, 1, 2, 3],
    [1, 4, 5, 2],
  ]);
  expect([...(mesh.cornerUvs ?? [])].slice(0, 8)).toEqual([0, 0, 1, 0, 1, 1, 0, 1]);
  expect(mesh.groups).toEqual({ sets: [['a'], ['b']], ofFace: Uint32Array.of(0, 1) });
});

test.each<[string, string]>([
  ['between groups', `${SQUARE}f 1 2 3\ng other\nf 1 3 4`],
  ['between materials', `${SQUARE}f 1 2 3\nusemtl other\nf 1 3 4`],
  ['across a UV seam', `${SQUARE}f 1/1 2/2 3/3\nf 1/1 3/2 4/4`],
  ['across a hard edge', `${SQUARE}f 1//1 2//1 3//1\nf 1//2 3//2 4//1`],
  ['across a crease', 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 2\nf 1 2 3\nf 1 3 4'],
  ['into a concave quad', 'v 0 0 0\nv 3 0 0\nv 1 1 0\nv 0 3 0\nf 1 2 3\nf 1 3 4'],
])('does not merge %s', (_, text) => {
  expect(faceCount(recoverQuads(objMesh(text)))).toBe(2);
});

test('uses each triangle once on an irregular mesh', () => {
  const property = fc.property(fc.nat(), (seed) => {
    const ground = cutAtRandom(primitive({ type: 'plane', size: 8, segments: 8 }));
    const random = seededRandom(seed);
    ground.positions = ground.positions.map((value, index) => (index % 3 === 1 ? 0 : value + 0.45 * random()));
    const merged = recoverQuads(ground);
    expect(surfaceArea(merged)).toBeCloseTo(surfaceArea(ground), 6);
    expect(buildHalfEdges(merged).edgeTwins.filter((twin) => twin === NO_TWIN)).toHaveLength(32);
  });
  fc.assert(property, SEEDED);
});

describe.skipIf(!testData)('Spot', () => {
  test('gets all its quads back', () => {
    expect(shareRecovered(publicMesh('spot_triangulated'), publicMesh('spot_quadrangulated'))).toBe(1);
  });

  test('is all quads when shuffled, and nearly all are its own', () => {
    const triangles = shuffled(publicMesh('spot_triangulated'), 1);
    expect(faceCount(recoverQuads(triangles))).toBe(2928);
    expect(shareRecovered(triangles, publicMesh('spot_quadrangulated'))).toBeGreaterThan(0.97);
  });
});
