import fc from 'fast-check';
import { Object3D } from 'three';
import { describe, expect, test } from 'vitest';
import {
  createApp,
  defineComponent,
  definePlugin,
  InputError,
  Light,
  Mesh,
  Resurface,
  Transform,
  z,
} from '../../index.js';
import { largest, range, SEEDED } from '../helpers/meshes.js';

describe('entities', () => {
  test('set merges fields, and undefined brings back the default', () => {
    const app = createApp();
    const lamp = app.spawn({ name: 'lamp', light: { type: 'point', intensity: 5 } });
    app.set(lamp, Light, { color: '#ff0000' });
    expect(app.get(lamp, Light)).toMatchObject({ type: 'point', intensity: 5, color: [1, 0, 0] });
    app.set(lamp, Light, { intensity: undefined });
    expect(app.get(app.find('lamp'), Light).intensity).toBe(1);
  });

  test('a change of a transform has the outcome that its schema gives', () => {
    const number = fc.oneof(
      { arbitrary: fc.integer(), weight: 12 },
      fc.constantFrom(Number.NaN, Infinity, 1e15, -2e15, '1'),
    );
    const value = fc.oneof(
      fc.tuple(number, number, number),
      fc.array(number, { maxLength: 4 }),
      number,
      fc.constant(undefined),
    );
    const fields = fc.dictionary(fc.constantFrom('position', 'rotation', 'scale', 'lookAt', 'size'), value, {
      maxKeys: 2,
    });
    const app = createApp();
    const agrees = fc.property(fields, (change) => {
      const first = { position: [1, 2, 3], scale: 2 };
      const entity = app.spawn({ transform: first });
      const { success, data } = Transform.schema.safeParse({ ...first, ...change });
      if (success) app.set(entity, Transform, change);
      else expect(() => app.set(entity, Transform, change)).toThrow(InputError);
      expect(app.get(entity, Transform)).toEqual(data ?? Transform.schema.parse(first));
    });
    fc.assert(agrees, { ...SEEDED, numRuns: 1000 });
  });

  test('one array can be used to move many entities', () => {
    const app = createApp();
    const [entity, position] = [app.spawn({ transform: {} }), [1, 2, 3]];
    app.set(entity, Transform, { position });
    position.fill(9);
    app.set(entity, Transform, { scale: undefined });
    expect(app.get(entity, Transform).position).toEqual([1, 2, 3]);
  });

  test('a wrong change or a wrong child leaves everything as it was', () => {
    const app = createApp();
    const lamp = app.spawn({ light: { intensity: 5 } });
    expect(() => app.set(lamp, Light, { intensity: -1 })).toThrow(InputError);
    expect(() => app.spawn({ light: {}, children: [{ light: {} }, { ligt: {} }] })).toThrow(/Did you mean "light"/);
    expect([app.world.query(), app.get(lamp, Light).intensity]).toEqual([[lamp], 5]);
  });

  test('despawning takes the children, and a reused number starts clean', () => {
    const app = createApp();
    const parent = app.spawn({ name: 'a', transform: { position: [1, 2, 3] }, children: [{ light: {} }] });
    app.despawn(parent);
    expect(() => app.set(parent, Light, {})).toThrow(/may have been despawned/);
    const fresh = [app.spawn({}), app.spawn({})];
    expect(fresh).toContain(parent);
    expect([app.world.query(Light), app.find('a'), app.world.matrixOf(parent)[12]]).toEqual([[], undefined, 0]);
  });

  test('entities share a mesh, and a component is loaded again when what it needs changes', async () => {
    const app = createApp();
    const [a, b] = range(2).map(() => app.spawn({ mesh: { primitive: 'box' }, resurface: { placement: 'faces' } }));
    await app.step();
    expect(app.world.loaded(a, Mesh)).toBe(app.world.loaded(b, Mesh));
    app.set(a, Mesh, { primitive: { type: 'plane', segments: 3 } });
    await app.step();
    expect(app.world.loaded(a, Resurface)[0].sites.count).toBe(9);
    app.remove(a, Mesh);
    await expect(app.step()).rejects.toThrow(/resurface: the entity also needs a "mesh" .*component/);
    app.remove(a, Resurface);
    await app.step();
  });
});

describe('transforms', () => {
  const triple = (low, high) =>
    fc.tuple(...range(3).map(() => fc.integer({ min: low * 10, max: high * 10 }).map((value) => value / 10)));
  const transform = fc.record({ position: triple(-5, 5), rotation: triple(-180, 180), scale: triple(-2, 2) });
  const edit = fc.record({ entity: fc.nat(7), parent: fc.option(fc.nat(7)), transform });

  test('world matrices agree with three.js through any changes and reparenting', () => {
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 25 }), (edits) => {
        const { world } = createApp();
        const pairs = range(8).map(() => ({ entity: world.spawn({}), object: new Object3D() }));
        for (const [step, { entity, parent, transform }] of edits.entries()) {
          const [moved, above] = [pairs[entity], pairs[parent]];
          const attach = () => world.setParent(moved.entity, above?.entity);
          if (above && moved.object.getObjectById(above.object.id)) expect(attach).toThrow(/below itself/);
          else {
            attach();
            moved.object.removeFromParent();
            above?.object.add(moved.object);
          }
          world.set(moved.entity, Transform, transform);
          moved.object.position.set(...transform.position);
          moved.object.rotation.set(...transform.rotation.map((degrees) => (degrees * Math.PI) / 180));
          moved.object.scale.set(...transform.scale);
          for (const { entity, object } of step % 3 ? [] : pairs) {
            object.updateWorldMatrix(true, false);
            expect(
              largest(object.matrixWorld.elements.map((value, at) => Math.abs(value - world.matrixOf(entity)[at]))),
            ).toBeLessThan(1e-9);
          }
        }
      }),
      SEEDED,
    );
  });

  test.each([[[3, 4, 0]], [[0, 5, 0]], [[0, -5, 0]]])('lookAt from %j points -Z at the target', (position) => {
    const { world } = createApp();
    const matrix = world.matrixOf(world.spawn({ transform: { position, lookAt: [0, 0, 0] } }));
    expect([...matrix.slice(8, 11)]).toEqual(position.map((value) => expect.closeTo(value / 5)));
    expect([Math.hypot(...matrix.slice(0, 3)), matrix[1]]).toEqual([expect.closeTo(1), expect.closeTo(0)]);
  });
});

test("a plugin's systems run on its own component, with the clock", async () => {
  const Rise = defineComponent({
    name: 'rise',
    description: 'Goes up.',
    schema: z.strictObject({ speed: z.number().default(2) }),
  });
  const rise = ({ world, time }) => {
    for (const entity of world.query(Rise))
      world.set(entity, Transform, { position: [0, time * world.get(entity, Rise).speed, 0] });
  };
  const app = createApp({
    plugins: [definePlugin({ name: 'rising', components: [Rise], systems: { update: [rise] } })],
  });
  const balloon = app.spawn({ rise: {} });
  await app.step(0.5);
  await app.step(0.25);
  expect(app.world.matrixOf(balloon)[13]).toBe(1.5);
});
