import type { RenderTargets } from '../gpu/commands.js';
import type { GpuImage } from '../gpu/images.js';
import type { Frame, GeometryPass } from './pass.js';

/** A shadow map has no surfaces, and takes a part of its image. */
export interface GeometryTargets extends Pick<RenderTargets, 'area'> {
  surfaces?: GpuImage;
  depth: GpuImage;
}

/** Draws the geometry passes for one view: a sample of the picture, a picked pixel or a shadow map. */
export class GeometryStage {
  constructor(private readonly passes: readonly GeometryPass[]) {}

  /** Notes each pass's number of draws in `draws`. */
  draw(frame: Frame, { surfaces, depth, area }: GeometryTargets, draws: Record<string, number> = {}): void {
    const { commands } = frame;
    commands.render({ color: surfaces, depth, area, start: 'clear' }, () => {
      for (const pass of this.passes) {
        if (frame.isShadow && !pass.castsShadows) continue;
        const before = commands.draws;
        pass.draw(frame);
        draws[pass.name] = commands.draws - before;
      }
    });
  }
}
