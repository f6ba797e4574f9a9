// What the tuned task shader tells its mesh shaders.
#include "resurfacing/elements/batch.glsl"
#include "resurfacing/culling/visible.glsl"

PUSH_CONSTANTS(ListPush);

taskPayloadSharedEXT Task payload;
