// Set by plugins/volumes/isosurface/drawing/programs.ts.
layout(constant_id = 0) const uint LANES = 32;
layout(constant_id = 1) const uint TASK_BLOCKS = 32;
layout(constant_id = 2) const bool REJECTS_CELLS = false;
// Whether all surfaces have the first one's material, so that vertices need not carry theirs.
layout(constant_id = 3) const bool HAS_ONE_MATERIAL = false;
