import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { exportOne, triangleNormal, weld, worstNormal } from '../helpers/exports.js';
import { useApp, useScratch } from '../helpers/gpu.js';
import { largest, range } from '../helpers/meshes.js';

const app = useApp();
const scratch = useScratch();

const bumpySheet = (column, row) => new Vector3(column, Math.sin(column * 1.3 + row * 2.1) * 0.5, -row);
const lumpyTorus = (columns, rows) => (column, row) => {
  const [u, v] = [(column / columns) * 2 * Math.PI, (row / rows) * 2 * Math.PI];
  const radius = 3 + Math.cos(v) + 0.2 * Math.sin(column * 5);
  return new Vector3(radius * Math.cos(u), Math.sin(v), -radius * Math.sin(u));
};

let files = 0;
/** Writes a grid with its vertices in a scrambled order. */
function writeCage([columns, rows], pointAt, { wraps = [false, false], uvs = true, clockwise = false } = {}) {
  const order = range(columns * rows).sort((a, b) => Math.sin(a * 91.7) - Math.sin(b * 91.7));
  const [across, up] = [columns, rows].map((count, axis) => count - (wraps[axis] ? 0 : 1));
  const lines = order.map(
    (at) =>
      `v ${pointAt(at % columns, Math.floor(at / columns))
        .toArray()
        .join(' ')}`,
  );
  for (const at of range((across + 1) * (up + 1)))
    lines.push(`vt ${(at % (across + 1)) / across} ${Math.floor(at / (across + 1)) / up}`);
  const corner = (column, row) =>
    `${order.indexOf((row % rows) * columns + (column % columns)) + 1}${uvs ? `/${row * (across + 1) + column + 1}` : ''}`;
  for (const at of range(across * up)) {
    const [column, row] = [at % across, Math.floor(at / across)];
    const corners = [
      corner(column, row),
      corner(column + 1, row),
      corner(column + 1, row + 1),
      corner(column, row + 1),
    ];
    lines.push(`f ${(clockwise ? corners.reverse() : corners).join(' ')}`);
  }
  return scratch.write(`cage${files++}.obj`, lines.join('\n'));
}

function deBoor(points, t, isCyclic) {
  const spans = points.length - (isCyclic ? 0 : 3);
  const span = Math.min(Math.floor(t * spans), spans - 1);
  const local = range(4).map((index) => points[(span + index) % points.length].clone());
  for (let step = 1; step <= 3; step++) {
    for (let index = 3; index >= step; index--) {
      local[index] = local[index - 1].clone().lerp(local[index], (t * spans - span + 3 - index) / (4 - step));
    }
  }
  return local[3];
}

const deCasteljau = (degree) => (points, t, isCyclic) => {
  const patches = (points.length - (isCyclic ? 0 : 1)) / degree;
  const patch = Math.min(Math.floor(t * patches), patches - 1);
  let local = range(degree + 1).map((index) => points[(patch * degree + index) % points.length]);
  while (local.length > 1)
    local = local.slice(1).map((point, index) => local[index].clone().lerp(point, t * patches - patch));
  return local[0];
};

function worstDistance({ points }, [across, up], [columns, rows], pointAt, curve, cyclic = [false, false]) {
  const cage = range(rows).map((row) => range(columns).map((column) => pointAt(column, row)));
  return largest(
    points.map((point, at) => {
      const [u, v] = [(at % (across + 1)) / across, Math.floor(at / (across + 1)) / up];
      return point.distanceTo(
        curve(
          cage.map((row) => curve(row, u, cyclic[0])),
          v,
          cyclic[1],
        ),
      );
    }),
  );
}

test.each([
  [{ type: 'bspline' }, [6, 5], [false, false], deBoor],
  [{ type: 'bspline' }, [7, 5], [true, false], deBoor],
  [{ type: 'bspline' }, [7, 5], [true, true], deBoor],
  [{ type: 'bezier', degree: 1 }, [5, 4], [false, false], deCasteljau(1)],
  [{ type: 'bezier', degree: 2 }, [7, 5], [false, false], deCasteljau(2)],
  [{ type: 'bezier', degree: 3 }, [7, 10], [false, false], deCasteljau(3)],
  [{ type: 'bezier', degree: 2 }, [8, 6], [true, true], deCasteljau(2)],
  [{ type: 'bezier', degree: 3 }, [9, 4], [true, false], deCasteljau(3)],
])('%j on %j points, cyclic %j, agrees with an independent evaluation', async (element, size, cyclic, curve) => {
  const pointAt = cyclic[0] ? lumpyTorus(...size) : bumpySheet;
  const cage = writeCage(size, pointAt, { wraps: cyclic });
  const coarse = await exportOne(app, scratch, { ...element, cage }, [23, 17]);
  expect(worstDistance(coarse, [23, 17], size, pointAt, curve, cyclic)).toBeLessThan(1e-4);
  if (cyclic[1]) expect(weld(coarse).border).toEqual([]);

  // Bézier patches meet at an angle, where there is no one normal to compare with.
  const patches = size.map((count, axis) => (count - (cyclic[axis] ? 0 : 1)) / element.degree);
  const isJoint = (column, row) => (column * patches[0]) % 180 === 0 || (row * patches[1]) % 180 === 0;
  expect(
    worstNormal(await exportOne(app, scratch, { ...element, cage }, [180, 180]), [180, 180], isJoint),
  ).toBeLessThan(1);
});

test('a cage without UVs is read from its topology', async () => {
  const grid = await exportOne(
    app,
    scratch,
    { type: 'bspline', cage: writeCage([6, 5], bumpySheet, { uvs: false }) },
    [12, 8],
  );
  expect(worstDistance(grid, [12, 8], [6, 5], bumpySheet, deBoor)).toBeLessThan(1e-4);
});

test("normals follow the winding of the cage's faces", async () => {
  const cage = writeCage([6, 5], bumpySheet, { clockwise: true });
  const { normals, points, triangles } = await exportOne(app, scratch, { type: 'bspline', cage }, [12, 8]);
  expect(
    largest([...normals, ...triangles.map((corners) => triangleNormal(points, corners))].map(({ y }) => y)),
  ).toBeLessThan(0);
});

test('a seam that the file repeats is closed once', async () => {
  const cage = writeCage([8, 5], (column, row) => lumpyTorus(7, 5)(column % 7, row));
  const grid = await exportOne(app, scratch, { type: 'bspline', cage, cyclic: [true, false] }, [21, 6]);
  expect(worstDistance(grid, [21, 6], [7, 5], lumpyTorus(7, 5), deBoor, [true, false])).toBeLessThan(1e-4);
});

test.each(['dragonScale', 'stud', 'spike', 'leaf', 'roofTile'])(
  'the shipped %s has unit normals that agree with its triangles',
  async (type) => {
    const { points, normals, triangles } = await exportOne(app, scratch, type, [96, 96]);
    expect(largest(normals.map((normal) => Math.abs(normal.length() - 1)))).toBeLessThan(1e-5);
    expect(
      triangles.filter((corners) => corners.some((at) => triangleNormal(points, corners).dot(normals[at]) < -1e-7)),
    ).toEqual([]);
  },
);

test.each([
  [{ type: 'bspline' }, [3, 5], /cage\d+.obj: the cage has 3 points along u, but an open B-spline needs at least 4/],
  [
    { type: 'bezier', degree: 3 },
    [4, 6],
    /6 points along v, but an open Bézier surface of degree 3 needs 4, 7, 10 and so on/,
  ],
])('%j on %j points is refused', async (element, size, message) => {
  await expect(exportOne(app, scratch, { ...element, cage: writeCage(size, bumpySheet) })).rejects.toThrow(message);
});

test('a cage that is not a grid is refused', async () => {
  const cage = scratch.write('triangle.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  await expect(exportOne(app, scratch, { type: 'bspline', cage })).rejects.toThrow(
    /triangle.obj: .*face 1 has 3 corners/,
  );
});
