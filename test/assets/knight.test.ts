import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Document, NodeIO } from '@gltf-transform/core';
import validator from 'gltf-validator';
import { AnimationMixer, Box3, LoopOnce, type Material, Ray, type SkinnedMesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { DisjointSets } from '../../engine/geometry/disjoint-sets.js';
import { findDistinctPositions } from '../../engine/geometry/weld.js';
import { makeKnight, WALK_SPEED } from '../../scripts/assets/knight/index.js';
import { steps } from '../../scripts/assets/knight/modelling/curves.js';

const bytes = new Uint8Array(readFileSync(join(import.meta.dirname, '../../assets/knight.glb')));
const document = await new NodeIO().readBinary(bytes);
// three.js poses the file, so that what is checked is what any reader sees.
const { scene, animations } = await new GLTFLoader().parseAsync(bytes.buffer, '');
const meshes = scene.getObjectsByProperty('isSkinnedMesh', true) as SkinnedMesh[];
const mixer = new AnimationMixer(scene);

function pose(clip?: string, time = 0): void {
  mixer.stopAllAction();
  const animation = animations.find(({ name }) => name === clip);
  if (animation) mixer.clipAction(animation).setLoop(LoopOnce, 1).play().clampWhenFinished = true;
  mixer.setTime(time);
  scene.updateMatrixWorld(true);
}

const meshOf = (material: string): SkinnedMesh =>
  meshes.filter((mesh) => (mesh.material as Material).name === material)[0];

const pointsOf = (mesh: SkinnedMesh): Vector3[] =>
  Array.from({ length: mesh.geometry.attributes.position.count }, (_, vertex) =>
    mesh.getVertexPosition(vertex, new Vector3()),
  );

function trianglesOf(mesh: SkinnedMesh): number[][] {
  const indices = [...(mesh.geometry.index?.array ?? [])];
  return Array.from({ length: indices.length / 3 }, (_, triangle) => indices.slice(3 * triangle, 3 * triangle + 3));
}

const edgesOf = (mesh: SkinnedMesh): number[][] =>
  trianglesOf(mesh).flatMap(([a, b, c]) => [
    [a, b],
    [b, c],
    [c, a],
  ]);

test('passes the Khronos validator', async () => {
  const { issues, info } = await validator.validateBytes(bytes);
  expect(issues).toMatchObject({ numErrors: 0, numWarnings: 0 });
  expect(info.totalTriangleCount).toBeLessThan(25_000);
  expect(bytes.length).toBeLessThan(1.5e6);
});

test('is what the script makes', async () => {
  const made = await new NodeIO().readBinary(await makeKnight());
  const numbers = (source: Document): number[] => {
    const root = source.getRoot();
    return [
      ...root
        .listAccessors()
        .flatMap((list) => Array.from({ length: list.getCount() }, (_, at) => list.getElement(at, [])).flat()),
      ...root
        .listMaterials()
        .flatMap((finish) => [...finish.getBaseColorFactor(), finish.getMetallicFactor(), finish.getRoughnessFactor()]),
      ...root.listNodes().flatMap((node) => node.getTranslation()),
    ];
  };
  const [fresh, committed] = [numbers(made), numbers(document)];
  expect(fresh.length).toBe(committed.length);
  // Not byte for byte, since the last digit of a sine may differ between machines.
  expect(fresh.findIndex((value, at) => !(Math.abs(value - committed[at]) < 1e-4))).toBe(-1);
});

test('has three clips', () => {
  expect(animations.map(({ name }) => name)).toEqual(['Idle', 'Walk', 'Attack']);
});

test('has weights that sum to one', () => {
  const sums = meshes.flatMap((_, index) => {
    const weights = document.getRoot().listMeshes()[0].listPrimitives()[index].getAttribute('WEIGHTS_0');
    return Array.from({ length: weights?.getCount() ?? 0 }, (_, at) =>
      weights
        ?.getElement(at, [0])
        .reduce((a, b) => a + b)
        .toFixed(6),
    );
  });
  expect(new Set(sums)).toEqual(new Set(['1.000000']));
});

test('stands on the ground, at the height of a man in a helm', () => {
  pose();
  const { min, max } = new Box3().setFromPoints(pointsOf(meshOf('steel')).concat(pointsOf(meshOf('darkLeather'))));
  expect(min.y).toBeCloseTo(0, 5);
  expect(max.y).toBeCloseTo(1.85, 1);
});

test('has a welded hauberk, which only the belt parts', () => {
  const { count } = meshOf('hauberk').geometry.attributes.position;
  const positions = Float32Array.from(pointsOf(meshOf('hauberk')).flatMap((point) => point.toArray()));
  expect(findDistinctPositions(positions).count).toBe(count);
  const pieces = new DisjointSets(count);
  for (const [a, b] of edgesOf(meshOf('hauberk'))) pieces.join(a, b);
  expect(new Set(Array.from({ length: count }, (_, vertex) => pieces.find(vertex))).size).toBe(2);
});

test('keeps a planted foot still on ground that moves at the stated speed', () => {
  const soles = meshOf('darkLeather');
  const frames = steps(0, 1.1, 66).map((time) => {
    pose('Walk', time);
    return pointsOf(soles).map((point) => point.setZ(point.z + WALK_SPEED * time));
  });
  for (const [frame, points] of frames.slice(1).entries()) {
    const slides = points.flatMap((point, at) =>
      point.y < 3e-4 && frames[frame][at].y < 3e-4 ? [point.distanceTo(frames[frame][at])] : [],
    );
    expect(slides.length).toBeGreaterThan(0);
    expect(Math.max(...slides)).toBeLessThan(0.0015);
  }
});

describe.each(animations.map(({ name, duration }) => [name, duration] as const))('%s', (clip, duration) => {
  const times = steps(0, duration, 29);

  test('ends as it starts', () => {
    const [first, last] = [0, duration].map((time) => {
      pose(clip, time);
      return meshes.flatMap(pointsOf);
    });
    expect(Math.max(...first.map((point, at) => point.distanceTo(last[at])))).toBeLessThan(1e-4);
  });

  test('touches the ground and never sinks into it', () => {
    for (const time of times) {
      pose(clip, time);
      const { min } = new Box3().setFromPoints(['darkLeather', 'steel', 'blade'].map(meshOf).flatMap(pointsOf));
      expect(Math.abs(min.y), `at ${time} s`).toBeLessThan(0.001);
    }
  });

  test('keeps the legs inside the skirt', () => {
    pose();
    const [skirt, hose] = [meshOf('hauberk'), meshOf('darkLeather')];
    const [skirtAtRest, hoseAtRest] = [pointsOf(skirt), pointsOf(hose)];
    const panels = trianglesOf(skirt).filter(([a]) => skirtAtRest[a].y < 0.95 && Math.abs(skirtAtRest[a].x) < 0.3);
    const isThigh = ({ x, y }: Vector3): boolean => y > 0.55 && y < 0.9 && Math.abs(x) < 0.25;
    const thighs = edgesOf(hose).filter(([a, b]) => isThigh(hoseAtRest[a]) && hoseAtRest[b].y > hoseAtRest[a].y);
    expect(thighs.length).toBeGreaterThan(50);
    const [ray, hit] = [new Ray(), new Vector3()];
    for (const time of times) {
      pose(clip, time);
      const [cloth, leg] = [pointsOf(skirt), pointsOf(hose)];
      const piercing = thighs.filter(([from, to]) => {
        ray.origin.copy(leg[from]);
        ray.lookAt(leg[to]);
        const reach = leg[from].distanceTo(leg[to]);
        return panels.some(
          ([a, b, c]) =>
            ray.intersectTriangle(cloth[a], cloth[b], cloth[c], false, hit) && hit.distanceTo(leg[from]) < reach,
        );
      });
      expect(piercing, `at ${time} s`).toEqual([]);
    }
  });

  test('hardly stretches the hauberk', () => {
    pose();
    const hauberk = meshOf('hauberk');
    const [rest, edges] = [pointsOf(hauberk), edgesOf(hauberk)];
    for (const time of times) {
      pose(clip, time);
      const points = pointsOf(hauberk);
      const strained = edges.filter(
        ([a, b]) => Math.abs(points[a].distanceTo(points[b]) / rest[a].distanceTo(rest[b]) - 1) > 0.3,
      );
      expect(strained.length / edges.length, `at ${time} s`).toBeLessThan(0.08);
    }
  });
});
