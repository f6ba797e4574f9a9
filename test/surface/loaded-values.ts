import { readScene } from '../../engine/scene/scene.js';
import { createApp, Mesh } from '../../index.js';

const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(5)) + 0 : value);

/** What a scene file loads as, by entity and then by component; with the world matrix and the number of faces. */
export async function loadedValues(file) {
  const app = createApp({ onWarning: () => {} });
  await app.loadScene(file);
  const { world } = app;
  const entities = world.query().map((entity) => {
    const values = Object.fromEntries(world.components.map((kind) => [kind.name, world.get(entity, kind)]));
    const matrix = values.transform && Array.from(world.matrixOf(entity));
    return [world.nameOf(entity), { ...values, matrix, faces: world.loaded(entity, Mesh)?.geometry.faceAreas.length }];
  });
  const { environment } = await readScene(file);
  await app.dispose();
  return JSON.parse(JSON.stringify({ environment, ...Object.fromEntries(entities) }, rounded));
}
