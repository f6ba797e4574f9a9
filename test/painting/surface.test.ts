import { Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { subdivide } from '../../engine/geometry/subdivide.js';
import { DetailPlace, DetailSample } from '../../engine/toolkit.js';
import { Animator } from '../../index.js';
import { readExport, readGltf, triangleNormal, validatorIssues, weld } from '../helpers/exports.js';
import { SQUARE, SQUARE_INDICES, TestModel } from '../helpers/gltf.js';
import { useScratch } from '../helpers/gpu.js';
import { largest, range, vectorsOf } from '../helpers/meshes.js';
import { distanceToStroke, PLANE, usePainting, weightAt } from './helpers.js';

const { app, seen, load, heaps, geometry, detail, prepare, entity } = usePainting();
const scratch = useScratch();

async function exported(mesh, paint) {
  if (mesh) await load(mesh, paint);
  await app.export(scratch.path('painted.glb'));
  const [surface] = (await readExport(scratch.path('painted.glb'))).meshes;
  const [primitive] = (await readGltf(scratch.path('painted.glb'))).getRoot().listMeshes()[0].listPrimitives();
  return { ...surface, colors: vectorsOf(primitive.getAttribute('COLOR_0')?.getArray()) };
}

/** Through the seam that other plugins use. */
async function sampled(places) {
  await prepare();
  const { gpu } = seen.context;
  const [input, output] = [
    gpu.createBuffer(DetailPlace.packAll(places)),
    gpu.createBuffer(places.length * DetailSample.size),
  ];
  detail().sample(input.address, output.address, places.length);
  const bytes = await gpu.readBuffer(output);
  input.dispose();
  output.dispose();
  const read = (index, name) => [
    ...new Float32Array(bytes, index * DetailSample.size + DetailSample.offsets[name], name === 'color' ? 4 : 3),
  ];
  return places.map((_, index) =>
    Object.fromEntries(Object.keys(DetailSample.fields).map((name) => [name, read(index, name)])),
  );
}

const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));
const onPlane = ({ x, z }) => new Vector3(x, 0, z);
const triangulatedPlane = () => {
  const vertices = range(81).map((at) => `v ${(at % 9) / 4 - 1} 0 ${Math.floor(at / 9) / 4 - 1}`);
  const faces = range(64)
    .map((cell) => 1 + cell + Math.floor(cell / 8))
    .map((a) => `f ${a} ${a + 9} ${a + 1}\nf ${a + 10} ${a + 1} ${a + 9}`);
  return { src: scratch.write('plane.obj', [...vertices, ...faces].join('\n')) };
};

describe.each([
  ['quads', PLANE],
  ['triangles', triangulatedPlane()],
])('on a plane of %s', (_, mesh) => {
  // It crosses itself, and has more points than one dab.
  const points = range(25).map((step) => [0.5 * Math.sin(step / 3), 0, 0.4 * Math.sin(step / 1.5)]);

  test('a stroke has full strength on its line and none beyond its radius, and does not pile up on itself', async () => {
    const stroke = { type: 'displace', points, radius: 0.2, amount: 0.1 };
    const { points: vertices } = await exported(mesh, { tileSize: 8, strokes: [stroke] });
    expect(vertices.length).toBeGreaterThan(1000);
    expect(largest(vertices.map((point) => Math.abs(point.y - 0.1 * weightAt(onPlane(point), stroke))))).toBeLessThan(
      1e-6,
    );
  });

  test('strokes add up, and normals follow the slope', async () => {
    const hill = { type: 'displace', points: [[0.1, 0, 0]], radius: 0.7, amount: 0.15 };
    const { points: vertices, normals } = await exported(mesh, { tileSize: 16, strokes: [hill, hill] });
    const height = (x, z) => 0.3 * weightAt(new Vector3(x, 0, z), hill);
    const errors = vertices.map(({ x, y, z }, index) => {
      expect(y).toBeCloseTo(height(x, z), 5);
      const exact = new Vector3(
        height(x - 1e-4, z) - height(x + 1e-4, z),
        2e-4,
        height(x, z - 1e-4) - height(x, z + 1e-4),
      );
      return (exact.angleTo(normals[index]) * 180) / Math.PI;
    });
    expect(largest(errors)).toBeLessThan(1.5);
  });

  test('colour is baked over the material, and the eraser takes away all within its radius', async () => {
    const stroke = { points, radius: 0.2, color: [0, 0.25, 1] };
    const eraser = { type: 'erase', points: [[0, 0, 0]], radius: 0.3 };
    const { points: vertices, colors } = await exported(mesh, {
      tileSize: 8,
      strokes: [stroke, { ...stroke, type: 'displace' }, eraser],
    });
    const own = colors[vertices.findIndex(({ x, z }) => x === 1 && z === 1)];
    for (const [index, point] of vertices.entries()) {
      const isErased = distanceToStroke(onPlane(point), eraser) < 0.3;
      const expected = own.clone().lerp(new Vector3(0, 0.25, 1), isErased ? 0 : weightAt(onPlane(point), stroke, 0.5));
      expect(colors[index].distanceTo(expected)).toBeLessThan(0.012);
      if (isErased) expect(point.y).toBe(0);
    }
    expect(await validatorIssues(scratch.path('painted.glb'))).toEqual([]);
  });

  test('a finer stroke keeps the shape that a coarse one gave', async () => {
    const hill = { type: 'displace', points: [[0, 0, 0]], radius: 0.9, amount: 0.3, resolution: 'quarter' };
    const scratchMark = {
      type: 'displace',
      points: [
        [-0.5, 0, 0.1],
        [0.5, 0, 0.3],
      ],
      radius: 0.06,
      amount: -0.01,
    };
    const { points: vertices } = await exported(mesh, { tileSize: 16, strokes: [hill, scratchMark] });
    const errors = vertices.map((point) =>
      Math.abs(point.y - 0.3 * weightAt(onPlane(point), hill) + 0.01 * weightAt(onPlane(point), scratchMark)),
    );
    // Flat cells of a sixteenth would miss by 0.002.
    expect(largest(errors)).toBeLessThan(0.0011);
  });

  test('another plugin reads colour, cover, position and normal at a point of a face', async () => {
    const dab = { points: [[0.25, 0, 0.25]], radius: 0.4 };
    await load(mesh, {
      tileSize: 32,
      strokes: [
        { ...dab, color: [0, 1, 0.25], strength: 0.6 },
        { ...dab, type: 'vector', amount: [0.02, 0.1, 0] },
      ],
    });
    const centers = vectorsOf(geometry().faceCenters);
    const samples = await sampled(centers.map((center, face) => ({ face, point: center.toArray() })));
    for (const [face, { position, offset, color, normal, bend }] of samples.entries()) {
      const moved = new Vector3(0.02, 0.1, 0).multiplyScalar(weightAt(centers[face], dab));
      expect([offset, position]).toEqual([near(moved.toArray()), near(moved.clone().add(centers[face]).toArray())]);
      expect(color[3]).toBeCloseTo(0.6 * weightAt(centers[face], dab, 0.5), 2);
      if (color[3] > 0.5) expect(color.slice(0, 3)).toEqual(near([0, 1, 0.25], 1));
      expect(bend).toEqual(near([normal[0], normal[1] - 1, normal[2]]));
      expect(Math.hypot(...offset)).toBeLessThanOrEqual(detail().reach);
    }
    expect(largest(samples.map(({ bend }) => Math.hypot(...bend)))).toBeGreaterThan(0.2);
  });
});

test('the versions tell colour from shape, and stay while nothing changes', async () => {
  const canvas = await load(PLANE, {});
  const versions = async () =>
    prepare().then(() => [detail().version, detail().shapeVersion, seen.context.detailVersion()]);
  const grown = async (change) => {
    const before = await versions();
    await change();
    return (await versions()).map((version, index) => version > before[index]);
  };
  expect(await grown(() => app.step(1))).toEqual([false, false, false]);
  expect(await grown(() => canvas.add({ points: [[0, 0, 0]] }))).toEqual([true, false, true]);
  expect(await grown(() => canvas.add({ type: 'displace', points: [[0, 0, 0]] }))).toEqual([true, true, true]);
  expect(await grown(() => canvas.undo())).toEqual([true, true, true]);
});

test('a textured stamp lies in its box, the right way round', async () => {
  const texture = await scratch.image('stamp.png', 32, 32, (x, y) =>
    y >= 16 ? [0, 0, 255] : x < 16 ? [255, 0, 0] : [0, 255, 0],
  );
  const stroke = (angle) => ({ points: [[0, 0, 0]], radius: 0.4, stamp: { texture, size: [2, 1, 1], angle } });
  const colorsAt = async (angle, ...spots) => {
    const { points, colors } = await exported(PLANE, { tileSize: 8, strokes: [stroke(angle)] });
    return spots.map(([x, z]) =>
      colors[points.findIndex((point) => point.x === x && point.z === z)].toArray().map(Math.round),
    );
  };
  const [red, green, blue, plain] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
  ];
  expect(await colorsAt(0, [-0.75, -0.25], [0.75, -0.25], [0.75, 0.25], [0.25, 0.5])).toEqual([
    red,
    green,
    blue,
    plain,
  ]);
  expect(await colorsAt(90, [-0.25, 0.75], [-0.25, -0.75], [0.25, -0.75], [0.5, 0.25])).toEqual([
    red,
    green,
    blue,
    plain,
  ]);
});

describe('a sculpted closed mesh', () => {
  const prism = () => {
    const rim = range(10).map((at) =>
      [Math.cos, Math.sin].map((wave) => wave((at * Math.PI) / 5) * (at % 2 ? 0.7 : 1.1)),
    );
    const vertices = [-1, 1].flatMap((y) => rim.map(([z, x]) => `v ${x} ${y} ${z}`));
    const walls = range(10).map((at) => `f ${at + 1} ${((at + 1) % 10) + 1} ${((at + 1) % 10) + 11} ${at + 11}`);
    const caps = [range(10).map((at) => 10 - at), range(10).map((at) => 11 + at)].map((cap) => `f ${cap.join(' ')}`);
    return { src: scratch.write('prism.obj', [...vertices, ...walls, ...caps].join('\n')) };
  };
  const across = (corner) => [
    {
      type: 'displace',
      points: [corner, [0, 1, 0.2], [-0.6, 0.6, 0.4]],
      radius: 0.7,
      amount: 0.2,
      resolution: 'quarter',
    },
    { type: 'vector', points: [corner], radius: 0.4, amount: [0.2, 0.3, -0.1], resolution: 'half' },
    { type: 'displace', points: [corner, [0.2, -0.4, 0.9]], radius: 0.25, amount: -0.05 },
    { points: [corner, [0.9, 0, -0.3]], radius: 0.3 },
    { type: 'erase', points: [[0, 0.9, 0.4]], radius: 0.2 },
  ];

  test.each([
    ['a box', { type: 'box', segments: 2 }, [1, 1, 1], false],
    ['a smooth box', { type: 'box', segments: 2 }, [0.7, 0.7, 0.7], true],
    ['an icosphere', { type: 'icosphere', subdivisions: 1 }, [0.53, 0.85, 0], false],
    ['a sphere with poles', { type: 'uvSphere', segments: 12, rings: 6 }, [0, 1, 0], false],
    ['a prism with concave polygons for caps', prism(), [0.7, 1, 0.7], false],
  ])('exports closed: %s', async (_, mesh, corner, smooth) => {
    const surface = await exported(mesh, { tileSize: 16, smooth, strokes: across(corner) });
    expect(surface.triangles.length).toBeGreaterThan(1500);
    expect(weld(surface)).toEqual({ pieces: 1, border: [], isManifold: true, euler: 2 });
  });

  test('stays closed when the heap refuses part of a stroke', async () => {
    const hill = (radius) => ({ type: 'displace', points: [[0.58, 0.58, 0.58]], radius, amount: 0.2 });
    const surface = await exported(
      { type: 'sphere', segments: 4 },
      { tileSize: 8, maxMemory: (14 * 4 * 83) / 2 ** 20, strokes: [hill(0.15), hill(1.2)] },
    );
    expect(seen.warnings).toHaveLength(1);
    // Both strokes have raised the three tiles at the corner, and the second no others.
    expect(largest(surface.points.map((point) => point.length()))).toBeCloseTo(1.4, 1);
    expect((await heaps())[1].tiles).toBe(3);
    expect(weld(surface).border).toEqual([]);
  });

  test.each([false, true])(
    'has equal samples wherever tiles overlap, at every mip level (smooth: %s)',
    async (smooth) => {
      const strokes = [
        {
          points: [
            [0.58, 0.58, 0.58],
            [0, 0.6, 0.8],
          ],
          radius: 0.6,
          hardness: 0,
        },
      ];
      await load(
        { type: 'sphere', segments: 3 },
        { tileSize: 8, smooth, strokes: [...strokes, { ...strokes[0], type: 'displace' }] },
      );
      const all = await heaps();
      const { vertices } = detail().surface.mesh.facets;
      for (const [layer, levels] of [
        [0, [8, 4, 2, 1]],
        [1, [8]],
        [3, [8, 4, 2, 1]],
      ]) {
        const {
          blocks,
          pools: [{ words, blockWords }],
        } = all[layer];
        const copies = new Map();
        let start = 2;
        for (const cells of levels) {
          for (const [slot, from] of vertices.entries()) {
            const to = vertices[(slot & ~3) + ((slot + 1) & 3)];
            for (let step = 0; blocks[slot >> 2] && step < cells; step++) {
              const [x, y] = [
                [step, 0],
                [cells, step],
                [cells - step, cells],
                [0, cells - step],
              ][slot & 3];
              const key =
                step === 0 ? [cells, from] : from < to ? [cells, from, to, step] : [cells, to, from, cells - step];
              copies.set(String(key), [
                ...(copies.get(String(key)) ?? []),
                words[blocks[slot >> 2][1] * blockWords + start + y * (cells + 1) + x],
              ]);
            }
          }
          start += (cells + 1) ** 2;
        }
        const shared = [...copies.values()].filter((values) => values.length > 1 && values.some(Boolean));
        expect(shared.length).toBeGreaterThan(50);
        expect(shared.some((values) => values.length === 3)).toBe(true);
        expect(shared.filter((values) => new Set(values).size > 1)).toEqual([]);
      }
    },
  );
});

describe('a smooth surface', () => {
  const rumpledSheet = () => {
    const vertices = range(16).map((at) => `v ${(at % 4) / 2} ${Math.sin(at * at) / 4} ${Math.floor(at / 4) / 2}`);
    const faces = [1, 2, 3, 5, 6, 7, 9, 10, 11].map((a) => `f ${a} ${a + 4} ${a + 5} ${a + 1}`);
    return { src: scratch.write('sheet.obj', [...vertices, ...faces].join('\n')) };
  };

  test.each([
    ['a torus, exactly', { type: 'torus', segments: 6, sides: 4 }, 6e-4],
    ['an open sheet, exactly', rumpledSheet(), 6e-4],
    ['a sphere with vertices of valence three', { type: 'sphere', segments: 2 }, 5e-3],
  ])('is the limit of subdivision: %s', async (_, mesh, tolerance) => {
    const { points, normals, triangles } = await exported(mesh, { tileSize: 4, smooth: true });
    const fine = subdivide(geometry(), 5);
    const corners = vectorsOf(fine.positions);
    const ring = corners.map(() => []);
    for (const [corner, vertex] of fine.cornerVertices.entries()) ring[vertex].push(corner >> 2);
    for (const point of points.filter((_, index) => index % 3 === 0)) {
      let nearest = 0;
      for (let at = 1; at < corners.length; at++)
        if (corners[at].distanceToSquared(point) < corners[nearest].distanceToSquared(point)) nearest = at;
      const gaps = ring[nearest].flatMap((face) =>
        [
          [0, 1, 2],
          [0, 2, 3],
        ].map((turns) =>
          new Triangle(...turns.map((turn) => corners[fine.cornerVertices[4 * face + turn]]))
            .closestPointToPoint(point, new Vector3())
            .distanceTo(point),
        ),
      );
      expect(Math.min(...gaps)).toBeLessThan(tolerance);
    }
    expect(largest(triangles.map((each) => triangleNormal(points, each).angleTo(normals[each[0]])))).toBeLessThan(0.35);
  });

  test('needs quads, and says how to get them', async () => {
    await expect(load({ type: 'icosphere' }, { smooth: true })).rejects.toThrow(/not quads.*"subdivide": 1/);
  });
});

test.each([false, true])('paint and sculpting stay put on a skinned mesh (smooth: %s)', async (smooth) => {
  const model = new TestModel();
  const joint = model.node('joint');
  const skin = { JOINTS_0: Array(16).fill(0), WEIGHTS_0: range(16).map((at) => +(at % 4 === 0)) };
  model.skin(model.node('square', model.primitive({ POSITION: SQUARE.POSITION, ...skin }, SQUARE_INDICES)), [joint]);
  model.animate('turn', joint, 'rotation', { times: [0, 1], values: [0, 0, 0, 1, 0, Math.SQRT1_2, 0, Math.SQRT1_2] });
  const src = await model.save(scratch.path('skinned.glb'));
  const dab = { points: [[0.3, 0.4, 0]], radius: 0.3 };
  const rest = await exported(
    { src, quads: smooth },
    { tileSize: 16, smooth, strokes: [{ ...dab, type: 'displace', amount: 0.2 }, dab] },
  );
  expect(largest(rest.points.map(({ z }) => z))).toBeGreaterThan(0.18);
  app.set(entity(), Animator, { loop: false });
  app.seek(1);
  const posed = await exported();
  const turned = ({ x, y, z }) => new Vector3(z, y, -x);
  expect(posed.colors).toEqual(rest.colors);
  expect(largest(posed.points.map((point, at) => point.distanceTo(turned(rest.points[at]))))).toBeLessThan(1e-5);
  expect(largest(posed.normals.map((normal, at) => normal.distanceTo(turned(rest.normals[at]))))).toBeLessThan(1e-4);
});
