import type { Node } from '@gltf-transform/core';
import { describe, expect, test } from 'vitest';
import { HalfEdgeRecord } from '../../engine/render/layout.js';
import type { RenderContext } from '../../engine/toolkit.js';
import { Animator, Attach, type BuiltInComponent, definePlugin, type Entity, type EntityData } from '../../index.js';
import { exportedCorners, near, SQUARE, SQUARE_INDICES, scratchFiles, TestModel, TRIANGLE } from '../helpers/gltf.js';
import { useApp } from '../helpers/gpu.js';

let context: RenderContext;
const spy = definePlugin({
  name: 'spy',
  passes: {
    geometry: [
      (given) => {
        context = given;
        return { name: 'spy', prepare() {}, draw() {} };
      },
    ],
  },
});
const app = useApp({ plugins: [spy], size: [32, 32], samples: 1 });
const scratch = scratchFiles();
const HALF = Math.SQRT1_2;

async function play(model: TestModel, components: EntityData<BuiltInComponent> = {}): Promise<Entity> {
  const mesh = { src: await model.save(scratch('.glb')), ...components.mesh };
  await app.loadScene({ entities: [{ name: 'model', animator: {}, ...components, mesh }] });
  return app.find('model') as Entity;
}

async function cornersAt(time: number, semantic?: string): Promise<number[][]> {
  const out = scratch('.glb');
  await app.step(time - app.time);
  await app.export(out);
  return exportedCorners(out, semantic);
}

const originAt = async (time: number): Promise<number[]> => (await cornersAt(time))[0];

/** A triangle with its first corner at the origin, which the clips x, y and z move by one unit a second for four. */
function slider(): TestModel {
  const model = new TestModel();
  const node = model.node('slider', model.primitive(TRIANGLE));
  for (const axis of 'xyz')
    model.animate(axis, node, 'translation', {
      times: [0, 4],
      values: [0, 0, 0, ...[...'xyz'].map((each) => (each === axis ? 4 : 0))],
    });
  return model;
}

/** A triangle on joints of which the nth reaches x = 2^n after a second. */
function skinned(sets: number[][]): { model: TestModel; body: Node } {
  const model = new TestModel();
  const attributes = sets.flatMap((weights, set) => [
    [
      `JOINTS_${set}`,
      Array(3)
        .fill(weights.map((_, at) => 4 * set + at))
        .flat(),
    ],
    [`WEIGHTS_${set}`, Array(3).fill(weights).flat()],
  ]);
  const body = model.node('body', model.primitive({ ...TRIANGLE, ...Object.fromEntries(attributes) }));
  const joints = sets.flat().map((_, index) => model.node(`joint ${index}`));
  for (const [index, joint] of joints.entries())
    model.animate('part', joint, 'translation', { times: [0, 1, 2], values: [0, 0, 0, 2 ** index, 0, 0, 0, 0, 0] });
  model.skin(body, joints);
  return { model, body };
}

describe('skins', () => {
  test('take more than four influences, and need no inverse bind matrices', async () => {
    await play(skinned([Array(4).fill(1 / 8), Array(4).fill(1 / 8)]).model);
    expect(await originAt(1)).toEqual(near([255 / 8, 0, 0]));
  });

  test.each([
    [[0.1, 0.3, 0, 0], 1.75],
    [[2, 0, 0, 2], 4.5],
    [[0, 0, 0, 0], 1],
  ])('scale the weights %j to sum to one', async (weights, x) => {
    await play(skinned([weights]).model);
    expect((await cornersAt(1)).slice(0, 2)).toEqual(
      near([
        [x, 0, 0],
        [x + 1, 0, 0],
      ]),
    );
  });

  test("ignore their node's own transform", async () => {
    const { model, body } = skinned([[1, 0, 0, 0]]);
    body.setTranslation([0, 9, 0]).setScale([3, 3, 3]);
    await play(model);
    expect(await originAt(1)).toEqual(near([1, 0, 0]));
  });

  test('bend a subdivided mesh as subdividing the bent mesh would, where joints only slide', async () => {
    const lifted = (height: number): TestModel => {
      const model = new TestModel();
      const weights = {
        JOINTS_0: Array(4).fill([0, 1, 0, 0]).flat(),
        WEIGHTS_0: [1, 0, 0, 1].flatMap((w) => [w, 1 - w, 0, 0]),
      };
      const POSITION = SQUARE.POSITION.map((value, at) => (at === 5 || at === 8 ? height : value));
      const joints = [model.node('still'), model.node('rising')];
      model.skin(model.node('sheet', model.primitive({ POSITION, ...weights }, SQUARE_INDICES)), joints);
      model.animate('rise', joints[1], 'translation', { times: [0, 2], values: [0, 0, 0, 0, 0, 1] });
      return model;
    };
    const mesh = { quads: true, subdivide: 2 };
    await play(lifted(0.5), { mesh, animator: undefined });
    const expected = [await cornersAt(0), await cornersAt(0, 'NORMAL')];
    await play(lifted(0), { mesh });
    expect([await cornersAt(1), await cornersAt(1, 'NORMAL')]).toEqual(near(expected));
  });
});

describe('rigid nodes', () => {
  test('turn their normals, and grow from a scale of zero', async () => {
    const model = new TestModel();
    const node = model.square(model.document.createMaterial()).setScale([0, 0, 0]);
    model.animate('appear', node, 'scale', { times: [0], values: [2, 2, 2] });
    model.animate('appear', node, 'rotation', { times: [0], values: [0, HALF, 0, HALF] });
    await play(model);
    expect(await originAt(0)).toEqual(near([0, -2, 2]));
    expect(await cornersAt(0, 'NORMAL')).toEqual(near(Array(6).fill([1, 0, 0])));
  });

  test('keep their outside when a clip mirrors them', async () => {
    const model = new TestModel();
    model.animate('flip', model.node('flat', model.primitive(TRIANGLE)), 'scale', { times: [0], values: [-1, 1, 1] });
    await play(model);
    expect(await cornersAt(0)).toEqual(
      near([
        [0, 0, 0],
        [0, 1, 0],
        [-1, 0, 0],
      ]),
    );
    expect((await cornersAt(0, 'NORMAL'))[0]).toEqual(near([0, 0, 1]));
  });
});

test('morph targets move positions and normals, from default weights that the rest pose has too', async () => {
  const model = new TestModel();
  const node = model.square(model.document.createMaterial()).setScale([2, 2, 2]);
  const target = model.document
    .createPrimitiveTarget()
    .setAttribute('POSITION', model.accessor(Array(4).fill([0, 0, 1]).flat(), 3))
    .setAttribute('NORMAL', model.accessor(Array(4).fill([1, 0, -1]).flat(), 3));
  node.getMesh()?.setWeights([0.5]).listPrimitives()[0].addTarget(target);
  model.animate('morph', node, 'weights', { times: [0, 2], values: [0, 2] });
  const entity = await play(model);
  expect([await originAt(1), (await cornersAt(1, 'NORMAL'))[0]]).toEqual(
    near([
      [-2, -2, 2],
      [1, 0, 0],
    ]),
  );
  app.remove(entity, Animator);
  expect([await originAt(1), (await cornersAt(1, 'NORMAL'))[0]]).toEqual(
    near([
      [-2, -2, 1],
      [HALF, 0, HALF],
    ]),
  );
});

describe('an animator', () => {
  test.each([
    [{}, 5, [1, 0, 0]],
    [{ clip: 'y', speed: 0.5, offset: 1 }, 2, [0, 2, 0]],
    [{ clip: 2, loop: false }, 9, [0, 0, 4]],
    [{ speed: -1 }, 1, [3, 0, 0]],
  ])('with %j at %f s', async (animator, time, expected) => {
    await play(slider(), { animator });
    expect(await originAt(time)).toEqual(near(expected));
  });

  test('shows the same pose whatever steps led there', async () => {
    const model = new TestModel();
    const keys = { times: [0, 0.7, 2], values: [0, 0, 0, 1, 0, 0, 2, 0, 0], interpolation: 'STEP' as const };
    model.animate('jump', model.node('jumper', model.primitive(TRIANGLE)), 'translation', keys);
    await play(model);
    for (let step = 0; step < 42; step++) await app.step(1 / 60);
    expect(await originAt(app.time)).toEqual([1, 0, 0]);
  });

  test('follows the tangents of a cubic spline', async () => {
    const model = new TestModel();
    const values = [
      [9, 9, 9],
      [0, 0, 0],
      [4, 0, 0],
      [0, 4, 0],
      [0, 0, 2],
      [9, 9, 9],
    ].flat();
    const node = model.node('swing', model.primitive(TRIANGLE));
    model.animate('swing', node, 'translation', { times: [0, 2], values, interpolation: 'CUBICSPLINE' });
    await play(model);
    expect(await originAt(1)).toEqual(near([1, -1, 1]));
  });

  test('fades into a new clip, also in the middle of a fade', async () => {
    const entity = await play(slider(), { animator: { fade: 2 } });
    await app.step(1);
    app.set(entity, Animator, { clip: 'y' });
    expect(await originAt(1)).toEqual(near([1, 0, 0]));
    expect(await originAt(2)).toEqual(near([1, 0.5, 0]));
    app.set(entity, Animator, { clip: 'z' });
    expect(await originAt(2.5)).toEqual(near([0.75 * 0.25 * 2.5, 0.75 * 0.75 * 1.5, 0.25 * 0.5]));
    expect(await originAt(5)).toEqual(near([0, 0, 3]));
  });

  test('changes speed without a jump', async () => {
    const entity = await play(slider());
    await app.step(1);
    app.set(entity, Animator, { speed: 2 });
    expect(await originAt(2)).toEqual(near([3, 0, 0]));
  });

  test('keeps its own clock beside others that share its file', async () => {
    const mesh = { src: await slider().save(scratch('.glb')) };
    await app.loadScene({ entities: [] });
    const [first] = [{}, { offset: 1 }, undefined].map((animator) => app.spawn({ mesh, animator }));
    await app.step(1);
    app.set(first, Animator, { clip: 'y' });
    const origins = (await cornersAt(1.5)).filter((_, corner) => corner % 3 === 0);
    expect(origins.sort((a, b) => a[0] + a[1] - b[0] - b[1])).toEqual(
      near([
        [0, 0, 0],
        [0, 0.5, 0],
        [2.5, 0, 0],
      ]),
    );
  });
});

describe('an attached entity', () => {
  const child = {
    name: 'child',
    attach: { joint: 'slider' },
    transform: { position: [0, 0, 1] },
  } as EntityData<BuiltInComponent>;
  const placeOf = (entity: Entity): number[] => Array.from(app.world.matrixOf(entity)).slice(12, 15);

  test('follows its joint until it is let go', async () => {
    const parent = await play(slider(), { transform: { scale: 2 }, children: [child] });
    const entity = app.find('child') as Entity;
    await app.step(1.5);
    expect(placeOf(entity)).toEqual(near([3, 0, 2]));
    app.set(parent, Animator, { clip: 'y' });
    await app.step(1);
    expect(placeOf(entity)).toEqual(near([0, 2, 2]));
    app.remove(entity, Attach);
    await app.step(0);
    expect(placeOf(entity)).toEqual(near([0, 0, 2]));
  });

  test('is exported where it is drawn', async () => {
    const model = slider();
    await play(model, {
      mesh: { visible: false },
      children: [{ ...child, mesh: { src: await model.save(scratch('.glb')) } }],
    });
    expect(await originAt(3)).toEqual(near([3, 0, 1]));
  });

  test('is framed alike whichever frame comes first', async () => {
    const frameAfter = async (first: number): Promise<unknown> => {
      await play(slider(), { children: [{ ...child, mesh: { primitive: 'sphere' } }] });
      await app.step(first);
      await app.render();
      await app.step(3 - first);
      return (await app.capture({ view: 'mask' })).pixels;
    };
    const frame = await frameAfter(0);
    expect(frame).toContain(255);
    expect(await frameAfter(3)).toEqual(frame);
  });
});

describe('for render passes', () => {
  test('a pose changes its version only when it moves, and then costs only its matrices', async () => {
    const entity = await play(slider(), { animator: { loop: false }, mesh: { subdivide: 5 } });
    app.spawn({ light: { shadows: false } });
    const frameAt = async (time: number): Promise<{ version?: number; bytes: number }> => {
      const before = context?.gpu.usage.uploadedBytes;
      await app.step(time - app.time);
      await app.render();
      return { version: context.poseOf(entity)?.version, bytes: context.gpu.usage.uploadedBytes - before };
    };
    await frameAt(0);
    const [moving, ended, held] = [await frameAt(1), await frameAt(5), await frameAt(6)];
    expect(ended.version).not.toBe(moving.version);
    expect(held.version).toBe(ended.version);
    expect(ended.bytes - held.bytes).toBeLessThan(200);
    app.remove(entity, Animator);
    expect((await frameAt(7)).version).toBeUndefined();
  });

  test('a pose holds deformations from the rest pose, and posed normals and centres', async () => {
    const model = new TestModel();
    const node = model.node('turning', model.primitive(TRIANGLE)).setScale([3, 3, 3]);
    model.animate('turn', node, 'rotation', { times: [0], values: [0, HALF, 0, HALF] });
    const entity = await play(model);
    await app.render();
    const { buffer, halfEdges, deformations } = context.poseOf(entity) as never as Record<string, never>;
    const bytes = await context.gpu.readBuffer(buffer);
    const floats = (address: bigint, length: number): number[] => [
      ...new Float32Array(bytes, Number(address - halfEdges), length),
    ];
    const first = (name: keyof typeof HalfEdgeRecord.offsets): number[] =>
      floats(new DataView(bytes).getBigUint64(HalfEdgeRecord.offsets[name], true), 3);
    expect(floats(deformations, 9)).toEqual(near([0, 0, -1, 0, 1, 0, 1, 0, 0]));
    expect([first('faceCenters'), first('faceNormals'), first('vertexNormals')]).toEqual(
      near([
        [0, 1, -1],
        [1, 0, 0],
        [1, 0, 0],
      ]),
    );
  });

  test('the outline covers the whole clip', async () => {
    const entity = await play(slider(), { animator: { clip: 'y' } });
    await app.render();
    expect(Math.max(...context.outlineOf(entity).map(({ max }) => max[1]))).toBeCloseTo(5);
  });

  test('culling follows the pose', async () => {
    await play(slider());
    app.spawn({ transform: { position: [3.3, 0.3, 1] }, camera: { fov: 10 } });
    const whiteAt = async (time: number): Promise<number> => {
      await app.step(time - app.time);
      return (await app.capture({ view: 'mask' })).pixels[0];
    };
    expect([await whiteAt(0), await whiteAt(3)]).toEqual([0, 255]);
  });
});
