import { Euler, Matrix3, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { exportScene, meanOf, triangleNormal, UNIT_FACE } from '../helpers/exports.js';
import { useApp, useScratch } from '../helpers/gpu.js';
import { largest, range, smallest } from '../helpers/meshes.js';

const app = useApp();
const scratch = useScratch();

/** A cone of 4 × 1 quads shows its whole frame: points 0 and 2 are the ends of its X axis, and point 5 is its tip. */
const PROBE = { element: { type: 'cone', radius: 1, height: 1 }, resolution: [4, 1], scale: 1 };

function frameOf({ points, id, color }) {
  const origin = meanOf([points[0], points[2]]);
  const [x, y] = [points[0], points[5]].map((point) => point.clone().sub(origin));
  return { id, color, origin, size: y.length(), x: x.normalize(), y: y.normalize() };
}

async function framesOn(mesh, fields = {}) {
  const { elements } = await exportScene(app, scratch, [
    { mesh: { ...mesh, visible: false }, resurface: { ...PROBE, ...fields } },
  ]);
  return elements.map(frameOf);
}

const near = (vector, expected) => expect(vector.distanceTo(new Vector3(...expected))).toBeLessThan(1e-5);
const obj = (text) => ({ src: scratch.write(`${text.length}.obj`, text) });
const GRID = { primitive: { type: 'plane', size: 8, segments: 8 } };
/** A floor of area 4 and a wall of area 2 that share an edge, and a vertex that nothing uses. */
const FOLD = 'v 0 0 0\nv 0 0 2\nv 2 0 2\nv 2 0 0\nv 2 1 0\nv 0 1 0\nv 9 9 9\nf 1 2 3 4\nf 1 4 5 6\n';

describe('frames', () => {
  test('faces come first, at their centres, and then the vertices that are used', async () => {
    const frames = await framesOn(obj(FOLD));
    expect(frames.map(({ id }) => id)).toEqual(range(8));
    near(frames[0].origin, [1, 0, 1]);
    near(frames[0].y, [0, 1, 0]);
    near(frames[0].x, [1, 0, 0]);
    near(frames[1].y, [0, 0, 1]);
    near(frames[2].y, [0, 2 / Math.sqrt(5), 1 / Math.sqrt(5)]);
    expect(frames.map(({ size }) => Math.round(size ** 2 * 1e3) / 1e3)).toEqual([4, 2, 3, 4, 4, 3, 2, 2]);
  });

  test.each([
    ['faces', 2],
    ['vertices', 6],
    ['edges', 7],
  ])('%s gives %i elements', async (placement, count) => {
    expect(await framesOn(obj(FOLD), { placement })).toHaveLength(count);
  });

  test('an element on an edge sits at its middle and lies along it', async () => {
    const frames = await framesOn(obj(FOLD), { placement: 'edges' });
    const onFold = frames.find(({ origin }) => origin.distanceTo(new Vector3(1, 0, 0)) < 1e-5);
    near(onFold.x, [1, 0, 0]);
    expect(onFold.size ** 2).toBeCloseTo(3, 4);
    expect(Math.abs(frames.find(({ origin }) => origin.distanceTo(new Vector3(0, 0, 1)) < 1e-5).x.z)).toBeCloseTo(1, 5);
  });

  test('non-manifold and degenerate meshes give finite elements, and none of no size', async () => {
    const mesh = obj(
      'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 0 -1 0\nv 2 0 0\nf 1 2 3\nf 1 2 4\nf 1 2 5\nf 3 2 1\nf 1 2 6\nf 1 1 1\n',
    );
    const frames = await framesOn(mesh);
    expect(frames.map(({ id }) => id)).toEqual([0, 1, 2, 3, 6, 7, 8, 9, 10]);
    for (const { x, y } of frames) expect([x.length(), x.dot(y)]).toEqual([expect.closeTo(1, 5), expect.closeTo(0, 5)]);
  });

  test.each([[[2, 0.5, 1.3]], [[-1, 1, 1]], [[1, -2, 0.7]]])(
    'elements take the transform of their entity, scaled by %j',
    async (scale) => {
      const entity = { mesh: { ...obj(FOLD), visible: false }, resurface: { element: 'sphere', resolution: [12, 8] } };
      const plain = (await exportScene(app, scratch, [entity])).elements;
      const transform = { position: [1, 2, 3], rotation: [20, 40, 60], scale };
      const parent = { transform: { rotation: [0, 0, 30], scale: [1, 2, 1] }, children: [{ ...entity, transform }] };
      const moved = (await exportScene(app, scratch, [parent])).elements;
      const compose = (position, degrees, factors) =>
        new Matrix4().compose(
          new Vector3(...position),
          new Quaternion().setFromEuler(new Euler(...degrees.map((d) => (d * Math.PI) / 180))),
          new Vector3(...factors),
        );
      const matrix = compose([0, 0, 0], [0, 0, 30], [1, 2, 1]).multiply(
        compose(transform.position, transform.rotation, scale),
      );
      for (const [index, { points, normals, triangles }] of moved.entries()) {
        expect(
          largest(points.map((point, at) => point.distanceTo(plain[index].points[at].clone().applyMatrix4(matrix)))),
        ).toBeLessThan(1e-5);
        const turned = plain[index].normals.map((normal) =>
          normal.clone().applyNormalMatrix(new Matrix3().getNormalMatrix(matrix)),
        );
        expect(largest(normals.map((normal, at) => normal.distanceTo(turned[at])))).toBeLessThan(1e-5);
        const center = meanOf(points);
        expect(
          smallest(
            triangles.map((corners) => triangleNormal(points, corners).dot(points[corners[0]].clone().sub(center))),
          ),
        ).toBeGreaterThan(-1e-6);
      }
    },
  );
});

describe('controls', () => {
  const one = async (fields) => (await framesOn(UNIT_FACE, { placement: 'faces', ...fields }))[0];

  test('offset, spin, tilt, roll and flow', async () => {
    near((await one({ offset: 0.5, scale: 3 })).origin, [0, 1.5, 0]);
    near((await one({ spin: 90 })).x, [0, 0, -1]);
    near((await one({ spin: 90, tilt: 30 })).x, [0, 0.5, -Math.sqrt(0.75)]);
    near((await one({ roll: 90 })).y, [0, 0, 1]);
    near((await one({ flow: [-1, 1, 0] })).x, [-1, 0, 0]);
  });

  test('a flow can follow the texture coordinates round a bend', async () => {
    const frames = await framesOn({ primitive: 'torus' }, { placement: 'faces', flow: '-u' });
    const along = frames.map(({ origin, x }) => x.dot(new Vector3(origin.z, 0, -origin.x).normalize()));
    expect(smallest(along.map((value) => value * Math.sign(along[0])))).toBeGreaterThan(0.999);
  });

  test('jitter stays within its range, and belongs to the id', async () => {
    const fields = { placement: 'faces', jitter: { size: 0.3, turn: 20, color: 0.5 }, seed: 5 };
    const frames = await framesOn(GRID, fields);
    const spread = (values) => [smallest(values), largest(values)];
    expect(spread(frames.map(({ size }) => size))).toEqual([expect.closeTo(0.72, 1), expect.closeTo(1.28, 1)]);
    expect(largest(frames.map(({ x }) => (Math.acos(x.x) * 180) / Math.PI))).toSatisfy(
      (most) => most > 17 && most <= 20,
    );
    expect(new Set(frames.map(({ color }) => color.x)).size).toBeGreaterThan(20);

    const texture = await scratch.image('half.png', 16, 1, (x) => (x < 8 ? [0, 0, 0] : [255, 255, 255]));
    const masked = await framesOn(GRID, { ...fields, mask: { texture } });
    expect(masked).toEqual(frames.filter(({ origin }) => origin.x > 0));
    expect(await framesOn(GRID, { ...fields, seed: 6 })).not.toEqual(frames);
  });

  test('scatter is even at its spacing, whatever the faces', async () => {
    const mesh = { primitive: { type: 'plane', size: 4, segments: [1, 7] } };
    const frames = await framesOn(mesh, { placement: { type: 'scatter', spacing: 0.2 } });
    expect(frames.length / 400).toSatisfy((share) => share > 0.9 && share < 1.15);
    expect(largest(frames.map(({ size, origin }) => Math.abs(size - 0.2) + Math.abs(origin.y)))).toBeLessThan(1e-5);
    const gaps = frames.map((a) => smallest(frames.filter((b) => b !== a).map((b) => a.origin.distanceTo(b.origin))));
    expect(smallest(gaps)).toBeGreaterThan(0.14);
  });

  test('layers and pebbles on one entity never share an id', async () => {
    const resurface = [{ placement: 'faces', resolution: 3 }, { placement: 'edges', resolution: 3 }, { resolution: 3 }];
    const { elements } = await exportScene(app, scratch, [{ mesh: obj(FOLD), resurface, pebbles: { level: 0 } }]);
    expect(new Set(elements.map(({ id }) => id)).size).toBe(2 + 7 + 8 + 2);
  });
});
