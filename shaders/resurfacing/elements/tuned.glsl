// What the tuned task shader tells its mesh shaders.
#include "resurfacing/elements/batch.glsl"

struct Payload {
  uint run;
  uint firstElement;
  // Per level, running totals of this task's mesh workgroups (high bits) and elements (low byte).
  uint totals[MAX_LEVELS];
  // The drawn elements, sorted by level: one byte each, counted from `firstElement`.
  uint elements[ELEMENTS_PER_TASK / 4];
};
taskPayloadSharedEXT Payload payload;
