import type { Drawers } from '../drawing/drawer.js';
import type { Kind } from './kinds.js';
import { StaticDrawer } from './static-drawer.js';
import { TessellationDrawer } from './tessellation-drawer.js';
import { VertexDrawer } from './vertex-drawer.js';

/** The pipelines that need no mesh shaders. */
export const comparisonDrawers = <Run>(kind: Kind<Run>): Drawers<Run> => ({
  vertex: ({ gpu }) => new VertexDrawer(gpu, kind),
  tessellation: ({ gpu }) => new TessellationDrawer(gpu, kind),
  static: ({ gpu }) => new StaticDrawer(gpu, kind),
});
