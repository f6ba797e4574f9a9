import { readFileSync } from 'node:fs';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { beforeAll, expect, test } from 'vitest';
import { readExport, readGltf, validatorIssues } from '../helpers/exports.js';
import { useApp, useScratch } from '../helpers/gpu.js';
import { largest, range } from '../helpers/meshes.js';

const app = useApp();
const scratch = useScratch();

beforeAll(async () => {
  const colorTexture = await scratch.image('skin.png', 4, 4, (x, y) => [x * 60, y * 60, 200]);
  const child = {
    name: 'box "one"\nv 1 2 3',
    transform: { position: [1, 0, 0], rotation: [10, 20, 30], scale: [1, -1, 2] },
    mesh: { primitive: { type: 'box', segments: 1 } },
    material: { colorTexture, emissive: [4, 2, 0] },
    resurface: [
      { element: 'dragonScale', resolution: [6, 4], jitter: 0.5 },
      { element: 'sphere', placement: 'edges', resolution: 4 },
    ],
  };
  await app.loadScene({ entities: [{ transform: { scale: [3, 1, 1] }, children: [child] }] });
  await app.export(scratch.path('whole.glb'));
});

test.each([
  ['a.glb', false],
  ['b.gltf', false],
  ['c.glb', true],
  ['d.GLTF', true],
])('%s passes the Khronos validator', async (name, instanced) => {
  await app.export(scratch.path(name), { instanced });
  expect(await validatorIssues(scratch.path(name))).toEqual([]);
});

test('only generated vertices carry _ELEMENT', async () => {
  const { elements, meshes } = await readExport(scratch.path('whole.glb'));
  expect([elements.length, meshes.map(({ triangles }) => triangles.length)]).toEqual([6 + 8 + 12, [12]]);
});

test('instances put each shape where the whole export has it, even under shear', async () => {
  const { elements } = await readExport(scratch.path('whole.glb'));
  await app.export(scratch.path('instanced.glb'), { instanced: true });
  const distances = [];
  for (const node of (await readGltf(scratch.path('instanced.glb'))).getRoot().listNodes()) {
    const instances = node.getExtension('EXT_mesh_gpu_instancing');
    for (const index of range(instances?.getAttribute('SCALE').getCount() ?? 0)) {
      const [position, rotation, scale, [id]] = ['TRANSLATION', 'ROTATION', 'SCALE', '_ELEMENT'].map((name) =>
        instances.getAttribute(name).getElement(index, []),
      );
      const matrix = new Matrix4()
        .fromArray(node.getWorldMatrix())
        .multiply(new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), new Vector3(...scale)));
      const shape = node.getMesh().listPrimitives()[0].getAttribute('POSITION').getArray();
      const { points } = elements.find((element) => element.id === id);
      distances.push(
        largest(
          points.map((point, at) => point.distanceTo(new Vector3().fromArray(shape, at * 3).applyMatrix4(matrix))),
        ),
      );
    }
  }
  expect(distances).toHaveLength(elements.length);
  expect(largest(distances)).toBeLessThan(1e-4);
});

test('three.js reads the same triangles from OBJ, and a name stays a name', async () => {
  const { elements, meshes } = await readExport(scratch.path('whole.glb'));
  await app.export(scratch.path('whole.obj'));
  const read = new OBJLoader()
    .parse(readFileSync(scratch.path('whole.obj'), 'utf8'))
    .children.flatMap(({ geometry }) => [...geometry.attributes.position.array]);
  const expected = [...meshes, ...elements].flatMap(({ points, triangles }) =>
    triangles.flat().flatMap((vertex) => points[vertex].toArray()),
  );
  expect(Float32Array.from(read, (value) => value + 0).sort()).toEqual(
    Float32Array.from(expected, (value) => value + 0).sort(),
  );
});

test('an export that is too large is refused before it is made', async () => {
  await app.loadScene({ entities: [{ mesh: { primitive: 'sphere' }, resurface: { resolution: 256 } }] });
  await expect(app.export(scratch.path('huge.glb'))).rejects.toThrow(
    /the limit is 36000000; lower the resolution, or export with --instanced/,
  );
});

test('an export with nothing in it is still valid glTF', async () => {
  await app.loadScene({ entities: [{ mesh: { primitive: 'box', visible: false } }] });
  await app.export(scratch.path('empty.glb'));
  expect(await validatorIssues(scratch.path('empty.glb'))).toEqual([]);
});
