import type { Drawers } from '../drawing/drawer.js';
import { comparisonDrawers } from '../pipelines/drawers.js';
import { PEBBLES } from '../pipelines/kinds.js';
import { PebbleMeshDrawer } from './mesh-drawer.js';
import type { PebbleRun } from './pebble-run.js';

export const PEBBLE_DRAWERS: Drawers<PebbleRun> = {
  mesh: ({ gpu }) => new PebbleMeshDrawer(gpu, false),
  paper: ({ gpu }) => new PebbleMeshDrawer(gpu, true),
  ...comparisonDrawers(PEBBLES),
};
