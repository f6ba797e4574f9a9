import { definePlugin } from '../../engine/index.js';
import { Brush, markCollisions } from './brush.js';
import { canvasOf, followClock, Paint } from './paint.js';
import { PaintPass } from './paint-pass.js';
import { BrushTool } from './studio/brush-tool.js';
import { CursorPass } from './studio/cursor-pass.js';
import { PAINT_VIEWS } from './views.js';

export type { Canvas } from './canvas.js';
export type { StrokeInput } from './strokes/stroke.js';
export { Brush, canvasOf, Paint };

declare module '../../engine/index.js' {
  interface Statistics {
    /** Where any entity has `paint`. `heapBytes` is what the heaps have reserved, used or free. */
    paint?: { tilesUsed: number; heapBytes: number };
  }
}

export const painting = definePlugin({
  name: 'painting',
  components: [Paint, Brush],
  systems: { update: [followClock, markCollisions], prepare: [followClock, markCollisions] },
  passes: { surfaces: [(context) => new PaintPass(context)], post: [(context) => new CursorPass(context)] },
  tools: [(host) => new BrushTool(host)],
  views: PAINT_VIEWS,
});
