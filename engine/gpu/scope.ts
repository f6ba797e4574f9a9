import type { Gpu } from './gpu.js';

/** A view of the device whose buffers, images and pipelines can all be freed at once, for code that comes and goes. */
export function scopeOf(gpu: Gpu): { gpu: Gpu; dispose(): void } {
  const owned = new Set<() => void>();
  const own = <Resource extends { dispose(): void }>(resource: Resource): Resource => {
    const { dispose } = resource;
    owned.add(dispose);
    resource.dispose = (): void => {
      owned.delete(dispose);
      dispose();
    };
    return resource;
  };
  const creators: Pick<Gpu, 'createBuffer' | 'createImage' | 'createPipeline'> = {
    createBuffer: (content) => own(gpu.createBuffer(content)),
    createImage: (options) => own(gpu.createImage(options)),
    createPipeline: (options) => own(gpu.createPipeline(options)),
  };
  const dispose = (): void => {
    for (const each of owned) each();
  };
  return { gpu: Object.assign(Object.create(gpu), creators), dispose };
}
