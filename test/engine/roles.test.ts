import { expect, test } from 'vitest';
import { buildPrimitive, Primitive } from '../../engine/geometry/primitives.js';
import { MeshAsset, Surface } from '../../engine/toolkit.js';
import { defineComponent, definePlugin, Mesh, Resurface, z } from '../../index.js';
import { useApp } from '../helpers/gpu.js';

let made = 0;
const Sheet = defineComponent({
  name: 'sheet',
  description: 'A surface that no mesh component gives.',
  schema: z.strictObject({ segments: z.int() }),
  load: async ({ segments }) => segments,
  plays: Surface.from((segments) => {
    made++;
    return new MeshAsset(
      `sheet ${segments}`,
      'the sheet',
      buildPrimitive(Primitive.parse({ type: 'plane', segments })),
    );
  }),
});
const app = useApp({ plugins: [definePlugin({ name: 'sheets', components: [Sheet] })], size: [64, 48], view: 'mask' });
const statistics = () => app.render().then(() => app.statistics());

test('elements grow on the surface that a later plugin gives, and follow its changes', async () => {
  const entity = app.spawn({ sheet: { segments: 3 } });
  await app.render();
  expect(made).toBe(0);
  app.set(entity, Resurface, { placement: 'faces' });
  expect((await statistics()).elements.total).toBe(9);
  app.set(entity, Resurface, { scale: 0.2 });
  await app.render();
  expect(made).toBe(1);

  const bytes = [];
  for (const segments of [30, 31, 32, 30]) {
    app.set(entity, Sheet, { segments });
    await app.render();
    const { elements, memory } = await statistics();
    expect(elements.total).toBe(segments ** 2);
    bytes.push(memory.bufferBytes);
  }
  expect(bytes[3]).toBeLessThanOrEqual(bytes[2]);

  app.set(entity, Mesh, { primitive: { type: 'plane', segments: 2 } });
  expect((await statistics()).elements.total).toBe(4);
  app.remove(entity, Mesh);
  app.remove(entity, Sheet);
  await expect(app.render()).rejects.toThrow(/resurface: the entity also needs a "mesh" or .*"sheet" component/);
});
