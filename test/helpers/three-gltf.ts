import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { AnimationMixer, InstancedMesh, Matrix4, Mesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';

/** A file's triangles as three.js poses them: three points each. With no clip, in the rest pose. */
export type ThreePoser = (clip?: number, time?: number) => number[][];

const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(ALL_EXTENSIONS);

/** three.js gets the file's own JSON and bytes, apart from what it needs a browser for: images and Draco. */
async function sourceFor(file: string): Promise<string> {
  let { json, resources } = await io.readAsJSON(file);
  if (json.extensionsUsed?.includes('KHR_draco_mesh_compression')) {
    const document = await io.registerDependencies({ 'draco3d.decoder': await draco.createDecoderModule() }).read(file);
    document.disposeExtension('KHR_draco_mesh_compression');
    ({ json, resources } = await io.writeJSON(document));
  }
  const buffers = json.buffers?.map(({ uri = '@glb.bin', byteLength }) => ({
    byteLength,
    uri: `data:application/octet-stream;base64,${Buffer.from(resources[uri]).toString('base64')}`,
  }));
  return JSON.stringify({ ...json, buffers, images: [], textures: [], materials: json.materials?.map(() => ({})) });
}

export async function loadWithThree(file: string): Promise<ThreePoser> {
  // Its file loader reports progress with this browser class.
  Object.assign(globalThis, { ProgressEvent: Event });
  const { scene, animations } = await new GLTFLoader().parseAsync(await sourceFor(file), '');
  return (clip, time = 0) => {
    const mixer = new AnimationMixer(scene);
    if (clip !== undefined) mixer.clipAction(animations[clip]).play();
    mixer.setTime(time);
    scene.updateMatrixWorld(true);
    const corners: number[][] = [];
    scene.traverse((mesh) => {
      if (!(mesh instanceof Mesh)) return;
      const { index, attributes } = mesh.geometry;
      const points = Array.from({ length: attributes.position.count }, (_, at) =>
        mesh.getVertexPosition(at, new Vector3()),
      );
      for (let instance = 0; instance < (mesh instanceof InstancedMesh ? mesh.count : 1); instance++) {
        const matrix = new Matrix4();
        if (mesh instanceof InstancedMesh) mesh.getMatrixAt(instance, matrix);
        matrix.premultiply(mesh.matrixWorld);
        const placed = points.map((point) => point.clone().applyMatrix4(matrix).toArray());
        for (const vertex of index?.array ?? placed.keys()) corners.push(placed[vertex]);
      }
    });
    mixer.stopAllAction();
    return corners;
  };
}

/**
 * How far the triangles of `ours` are from the nearest of `theirs` at worst, corner by corner, as a share of the model's
 * size. Neither their order nor their winding matters. Infinite beyond `reach`.
 */
export function worstMismatch(ours: number[][], theirs: number[][], reach = 1e-4): number {
  const extent = (axis: number, sign: number): number =>
    theirs.reduce((most, point) => Math.max(most, sign * point[axis]), -Infinity);
  const size = Math.hypot(...[0, 1, 2].map((axis) => extent(axis, 1) + extent(axis, -1)));
  // Triangles are sorted along a slanted line, so that each has few candidates.
  const along = (points: number[][]): number =>
    points.reduce((sum, [x, y, z]) => sum + 0.48 * x + 0.6 * y + 0.64 * z, 0) / 3;
  const sorted = (corners: number[][]): { key: number; points: number[][] }[] =>
    Array.from({ length: corners.length / 3 }, (_, at) => corners.slice(3 * at, 3 * at + 3))
      .map((points) => ({ key: along(points) / size, points }))
      .sort((a, b) => a.key - b.key);
  const gap = (a: number[][], b: number[][]): number =>
    Math.max(
      ...a.map((p) =>
        Math.sqrt(Math.min(...b.map((q) => (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2))),
      ),
    );
  const candidates = sorted(theirs);
  let [first, worst] = [0, 0];
  for (const { key, points } of sorted(ours)) {
    while (candidates[first]?.key < key - reach) first++;
    let nearest = Infinity;
    for (let at = first; candidates[at]?.key <= key + reach; at++)
      nearest = Math.min(nearest, gap(points, candidates[at].points) / size);
    worst = Math.max(worst, nearest);
  }
  return worst;
}
