// What the stages of the base-mesh pipeline share.
#include "render/frame.glsl"

PUSH_CONSTANTS(MeshPush);

struct Payload {
  uint draw;
  uint clusters[CLUSTERS_PER_TASK];
};
