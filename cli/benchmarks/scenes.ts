import type { BuiltInComponent, InputOf, Resurface, SceneData } from '../../index.js';

export const BENCH_SIZE: [number, number] = [1280, 720];
export const BENCH_CAMERA = { position: [0.9, 0.8, 2.9] as [number, number, number], fov: 40 };
export const BENCH_LIGHT = { position: [3, 5, 4] as [number, number, number], intensity: 3 };

/** A camera, one light, and whatever is to be measured. */
export function benchScene(
  ...entities: NonNullable<SceneData<BuiltInComponent>['entities']>
): SceneData<BuiltInComponent> {
  return {
    environment: { ambientOcclusion: false },
    entities: [
      { transform: { position: BENCH_CAMERA.position, lookAt: [0, 0, 0] }, camera: { fov: BENCH_CAMERA.fov } },
      {
        transform: { position: BENCH_LIGHT.position, lookAt: [0, 0, 0] },
        light: { intensity: BENCH_LIGHT.intensity, shadows: false },
      },
      ...entities,
    ],
  };
}

/** 30,002 elements on a sphere that fills the picture's height. All are in view, and none is hidden by a base mesh. */
export function elementScene(resurface: InputOf<typeof Resurface>): SceneData<BuiltInComponent> {
  return benchScene({
    mesh: { primitive: { type: 'sphere', segments: 50 }, visible: false },
    material: { color: '#d4af37', metallic: 1, roughness: 0.35 },
    resurface,
  });
}
