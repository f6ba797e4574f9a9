import { Quaternion, Vector3 } from 'three';
import { readGltf } from './exports.js';

/** The placed elements of the app's scene at a time, from an instanced export, in the entity's space. */
export async function instancesAt(app, file, time) {
  app.seek(time);
  await app.export(file, { instanced: true });
  const nodes = (await readGltf(file)).getRoot().listNodes();
  const [instances] = nodes.flatMap((node) => node.getExtension('EXT_mesh_gpu_instancing') ?? []);
  const [centers, rotations, scales, ids] = ['TRANSLATION', 'ROTATION', 'SCALE', '_ELEMENT'].map((name) =>
    instances.getAttribute(name).getArray(),
  );
  const turns = Array.from(ids, (_, index) => new Quaternion().fromArray(rotations, index * 4).normalize());
  const axes = turns.flatMap((turn) => new Vector3(0, 1, 0).applyQuaternion(turn).toArray());
  return { centers, turns, axes, ids, scales, ringRadius: scales[0], wireRadius: 0.18 * scales[0] };
}

export const shareOf = (items, test) => items.filter(test).length / items.length;
