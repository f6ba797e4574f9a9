import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { advanceTo } from '../../cli/open-scene.js';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import { Animator, createApp, InputError, Resurface, Transform } from '../../index.js';
import { covered, differingPixels, useApp, useScratch } from '../helpers/gpu.js';
import { range } from '../helpers/meshes.js';

const scratch = useScratch();

const sceneWith = (script, entities = [{ name: 'it' }]) => {
  scratch.write('demo.ts', script);
  return scratch.write('scene.jsonc', JSON.stringify({ script: 'demo.ts', entities }));
};
const falling = (
  gravity,
) => `import { defineComponent, definePlugin, type System, Transform, z } from 'resurface-engine';
import { GRAVITY } from './${gravity}.js';
const Fall = defineComponent({ name: 'fall', description: 'Falls.', schema: z.strictObject({ speed: z.number().default(0) }) });
const fall: System = ({ world, delta }) => {
  for (const entity of world.query(Fall)) {
    const speed: number = world.get(entity, Fall).speed + GRAVITY * delta;
    world.set(entity, Fall, { speed });
    world.set(entity, Transform, { position: [0, world.matrixOf(entity)[13] - speed * delta, 0] });
  }
};
export default definePlugin({ name: 'falling', components: [Fall], systems: { start: [({ world }) => world.spawn({ name: 'born' })], update: [fall] } });`;
scratch.write('earth.ts', 'export const GRAVITY: number = 10;');
const heightOf = (app) => app.world.matrixOf(app.find('it'))[13];

describe("a scene's script", () => {
  const STONE = [{ name: 'it', fall: {} }];

  test('brings components and systems, and its files are known', async () => {
    const app = createApp();
    await app.loadScene(sceneWith(falling('earth'), STONE));
    await advanceTo(app, 1);
    expect(heightOf(app)).toBeCloseTo(-5, 0);
    expect(app.world.query().map((entity) => app.world.nameOf(entity))).toEqual(['it', 'born']);
    expect([...app.files].sort()).toEqual(['demo.ts', 'earth.ts', 'scene.jsonc'].map(scratch.path));
  });

  test('gives the same state at a time, whatever frames came before', async () => {
    const heights = [];
    for (const stops of [[0.77], range(12).map((frame) => frame * 0.07)]) {
      const app = createApp();
      await app.loadScene(sceneWith(falling('earth'), STONE));
      for (const time of stops) await advanceTo(app, time);
      heights.push(heightOf(app));
    }
    expect(heights[1]).toBe(heights[0]);
  });

  test('is read again with the scene, and a broken one leaves the last running', async () => {
    const app = createApp();
    await app.loadScene(sceneWith(falling('earth'), STONE));
    await app.step(1);
    await expect(app.loadScene(sceneWith(falling('earth'), [{ fall: { sped: 1 } }]))).rejects.toThrow(
      /Did you mean "speed"/,
    );
    await app.step(1);
    expect(heightOf(app)).toBe(-30);
    scratch.write('moon.ts', 'export const GRAVITY = 2;');
    await app.loadScene(sceneWith(falling('moon'), STONE), { keepTime: true });
    await app.step(1);
    expect([heightOf(app), app.time]).toEqual([-2, 3]);
    await expect(app.loadScene({ entities: STONE })).rejects.toThrow(/there is no component "fall"/);
  });

  test.each([
    ['\n\nconst x: number = ;', /demo.ts:3: /],
    ['interface A {\n a: 1 }\nthrow new Error("at once");', /demo.ts:3: at once/],
    ['export const unused = 1;', /demo.ts: a script must have `export default/],
    ['import "./absent.js";', /demo.ts.*absent/],
    [
      'type B = 2;\nexport default ({ world }: any) => {\n\n  world.spawn({ lihgt: {} });\n};',
      /demo.ts:4: there is no component "lihgt"/,
    ],
  ])('names the line of a mistake (%#)', async (script, message) => {
    const app = createApp();
    const error = await app
      .loadScene(sceneWith(script))
      .then(() => app.step())
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test('does not run when it is told not to', async () => {
    const warnings = [];
    const script = `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(scratch.path('ran'))}, ''); export default () => {};`;
    await createApp({ onWarning: (text) => warnings.push(text) }).loadScene(sceneWith(script, [{ children: STONE }]), {
      runScript: false,
    });
    expect([existsSync(scratch.path('ran')), warnings]).toEqual([false, [expect.stringMatching(/not checked: fall$/)]]);
    await createApp().loadScene(sceneWith(script));
    expect(existsSync(scratch.path('ran'))).toBe(true);
  });
});

describe('demos', () => {
  const app = useApp({ size: [160, 90] });
  const open = (name) => app.loadScene(join(PACKAGE_FOLDER, 'scenes', 'demos', `${name}.jsonc`));
  const run = async (seconds) => {
    for (const _ of range(seconds * 10)) await app.step(0.1);
  };
  const key = (code, isDown) => app.input.send({ type: 'key', code, isDown });

  test('keys and a gamepad walk the knight, and the camera follows', async () => {
    await open('steer');
    const knight = app.find('knight');
    const state = () => [app.get(knight, Animator).clip, app.get(knight, Transform).position[2]];
    key('KeyW', true);
    await run(1);
    expect(state()).toEqual(['Walk', expect.closeTo(1.2)]);
    app.input.send({ type: 'blur' });
    await run(0.5);
    expect(state()).toEqual(['Idle', expect.closeTo(1.2)]);
    app.input.send({ type: 'gamepad', gamepad: { axes: [0, 0.5], buttons: [] } });
    await run(1);
    expect(state()).toEqual(['Walk', expect.closeTo(0.6)]);
    app.input.send({ type: 'gamepad' });
    key('Space', true);
    key('Space', false);
    await run(0.2);
    expect(state()[0]).toBe('Attack');
    expect(app.get(app.find('camera'), Transform).lookAt[2]).toBeCloseTo(0.6);
    expect(covered(await app.capture({ view: 'mask' }))).toBeGreaterThan(5000);
  });

  test('the playground takes one step for each press', async () => {
    await open('playground');
    const before = await app.capture();
    for (const code of ['ArrowRight', 'Digit1']) key(code, true);
    await run(0.3);
    app.input.send({ type: 'blur' });
    expect(app.get(app.find('toy'), Resurface)).toMatchObject({ element: { type: 'torus' }, placement: 'faces' });
    expect(differingPixels(await app.capture(), before)).toBeGreaterThan(500);
  });

  test("a script's own mesh-shader pass draws, and leaves with its scene", async () => {
    const bytes = [];
    for (const _ of range(2)) {
      await open('sparks');
      const before = await app.capture({ size: [320, 180] });
      await app.step(0.5);
      expect(differingPixels(await app.capture({ size: [320, 180] }), before)).toBeGreaterThan(100);
      expect((await app.statistics()).draws.sparks).toBe(1);
      await app.loadScene({});
      await app.render();
      const { draws, memory } = await app.statistics();
      expect(draws.sparks).toBeUndefined();
      bytes.push(memory.bufferBytes);
    }
    expect(bytes[1]).toBe(bytes[0]);
  });
});

test.each(['brush', 'paint', 'areaLight'])(
  "a script's own %s component takes the built-in one's place",
  async (name) => {
    const script = `import { defineComponent, definePlugin, z } from 'resurface-engine';
const Own = defineComponent({ name: '${name}', description: 'Its own.', schema: z.strictObject({ hairs: z.number() }) });
export default definePlugin({ name: 'own', components: [Own] });`;
    const app = createApp();
    const named = () => app.world.components.filter((component) => component.name === name);
    const [builtIn] = named();
    for (const hairs of [1, 2]) {
      await app.loadScene(sceneWith(script, [{ name: 'it', [name]: { hairs } }]));
      await app.step();
      expect(named().map((own) => app.get(app.find('it'), own))).toEqual([{ hairs }]);
      expect(app.world.query(builtIn)).toEqual([]);
    }
    await expect(app.loadScene({ entities: [{ [name]: { hairs: 3 } }] })).rejects.toThrow(/hairs/);
    await app.loadScene({ entities: [] });
    expect(named()).toEqual([builtIn]);
  },
);

describe("a script's views", () => {
  const app = useApp({ size: [16, 16] });

  test('reach its passes, and go with the scene', async () => {
    const script = `export default { name: 'heat', views: ['heat'], passes: { geometry: [({ world }) => ({
      name: 'heat', prepare: (style) => void world.spawn({ name: style.view + ' ' + style.isDiagnostic }), draw() {} })] } };`;
    await app.loadScene(sceneWith(script));
    await app.render({ view: 'heat' });
    expect(app.find('heat true')).toBeDefined();
    await app.loadScene({ entities: [] });
    await expect(app.render({ view: 'heat' })).rejects.toThrow(/no view "heat"/);
  });
});
