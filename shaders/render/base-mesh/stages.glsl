// What the stages of the base-mesh pipeline share.
#include "render/frame.glsl"
#include "render/base-mesh/layout.glsl"

#ifndef MESH_PUSH
#define MESH_PUSH MeshPush
#endif
PUSH_CONSTANTS(MESH_PUSH);

struct Payload {
  uint draw;
  uint meshlets[MESHLETS_PER_TASK];
};

#include "render/base-mesh/variants.glsl"
