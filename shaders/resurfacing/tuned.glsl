// What the tuned task shader tells its mesh shaders.
#include "resurfacing/batch.glsl"

layout(constant_id = 1) const uint TASK_LANES = 32;
layout(constant_id = 2) const uint MESH_LANES = 32;
layout(constant_id = 3) const bool REJECT_TRIANGLES = true;

struct Payload {
  uint run;
  uint firstElement;
  // Per level, running totals of this task's mesh workgroups (high bits) and elements (low byte).
  uint totals[MAX_LEVELS];
  // The drawn elements, sorted by level: one byte each, counted from `firstElement`.
  uint elements[ELEMENTS_PER_TASK / 4];
};
taskPayloadSharedEXT Payload payload;
