import type { World } from '../../../engine/index.js';
import {
  builtInShader,
  type Frame,
  type FrameImages,
  type ImagePass,
  PipelineSet,
  type RenderContext,
  remainderOf,
  type Vec3,
} from '../../../engine/toolkit.js';
import { CursorPush } from './layout.js';

export interface Cursor {
  center: Vec3;
  radius: number;
  color: Vec3;
}

/** Only a viewer with a brush in use sets one. */
export const cursors = new WeakMap<World, Cursor>();

/** Draws a ring where the brush's sphere cuts what is on show. */
export class CursorPass implements ImagePass {
  private readonly pipelines: PipelineSet;

  constructor(private readonly context: RenderContext) {
    this.pipelines = new PipelineSet(context.gpu);
  }

  draw({ commands, address }: Frame, { surfaces, depth, radiance }: FrameImages): void {
    const cursor = cursors.get(this.context.world);
    if (!cursor) return;
    const pipeline = this.pipelines.get('cursor', () => ({
      shaders: { vertex: builtInShader('render/screen.vert'), fragment: builtInShader('painting/studio/cursor.frag') },
      color: radiance.format,
      over: true,
    }));
    commands.render({ color: radiance, reads: [surfaces, depth], start: 'keep' }, () =>
      commands.draw(
        pipeline,
        CursorPush.pack({ ...cursor, frame: address, centerRemainder: remainderOf(cursor.center) }),
        3,
      ),
    );
  }
}
