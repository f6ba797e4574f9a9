import type { Gpu } from '../gpu/gpu.js';
import type { GpuImage, ImageFormat } from '../gpu/images.js';

const FORMATS = {
  surfaces: 'rgba32ui',
  depth: 'depth32',
  radiance: 'rgba16f',
  /** Half floats, because Vulkan guarantees blending for no wider format. */
  accumulated: 'rgba16f',
  display: 'rgba8',
  linear: 'rgba32f',
} satisfies Record<string, ImageFormat>;

/** The images of a frame. Each is made when first used, so a feature that is off takes no memory. */
export class Targets {
  private readonly images = new Map<string, GpuImage>();
  private size: readonly [number, number] = [0, 0];

  constructor(private readonly gpu: Gpu) {}

  resize(size: readonly [number, number]): void {
    if (size[0] === this.size[0] && size[1] === this.size[1]) return;
    for (const image of this.images.values()) image.dispose();
    this.images.clear();
    this.size = size;
  }

  get(name: keyof typeof FORMATS): GpuImage {
    const [width, height] = this.size;
    const image = this.images.get(name) ?? this.gpu.createImage({ width, height, format: FORMATS[name] });
    this.images.set(name, image);
    return image;
  }
}
