import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { type GltfFacts, gltfFacts } from '../../engine/formats/gltf/facts.js';
import { readModel } from '../../engine/formats/model.js';
import { buildHalfEdges, NO_TWIN } from '../../engine/geometry/half-edges.js';
import { dataPath, testData } from '../helpers/data.js';

const facts: Record<string, GltfFacts> = testData ? JSON.parse(readFileSync(dataPath('facts.json'), 'utf8')) : {};

describe.skipIf(!testData)('public glTF files', () => {
  test.each(Object.keys(facts).filter((name) => name.startsWith('gltf/')))('%s agrees with its facts', async (name) => {
    const found = await gltfFacts(dataPath(name), () => {});
    expect(found).toMatchObject(facts[name]);
    expect(found.scene?.triangles).toBeGreaterThan(0);
  });

  test.each(['Fox.glb', 'CesiumMan.glb', 'CesiumMan-Draco/CesiumMan.gltf'])(
    '%s is closed once welded',
    async (name) => {
      const { edgeTwins } = buildHalfEdges(await readModel(dataPath(`gltf/${name}`), () => {}));
      expect(edgeTwins.includes(NO_TWIN)).toBe(false);
    },
  );
});
