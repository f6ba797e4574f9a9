import { comparisonDrawers } from '../pipelines/drawers.js';
import { ELEMENTS } from '../pipelines/kinds.js';
import type { Drawers } from './drawer.js';
import type { ElementRun } from './element-run.js';
import { MeshDrawer } from './mesh-drawer.js';

export const ELEMENT_DRAWERS: Drawers<ElementRun> = {
  mesh: ({ gpu }) => new MeshDrawer(gpu, false),
  paper: ({ gpu }) => new MeshDrawer(gpu, true),
  ...comparisonDrawers(ELEMENTS),
};
