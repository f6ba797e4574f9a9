#version 460
// One level of the depth pyramid. Depth is reversed, so the farthest is the least.
#pragma variant FROM_IMAGE
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
#include "gpu/core.glsl"
#include "render/culling/layout.glsl"

layout(local_size_x = PYRAMID_GROUP_SIZE) in;
PUSH_CONSTANTS(PyramidPush);

#ifdef FROM_IMAGE
#include "gpu/images.glsl"
PASS_INPUT(0) texture2D depthImage;
float depthAt(uvec2 at) { return texelFetch(depthImage, ivec2(at), 0).x; }
#else
float depthAt(uvec2 at) { return push.source.at[at.y * push.sourceSize.x + at.x]; }
#endif

void main() {
  uint index = groupIndex() * PYRAMID_GROUP_SIZE + gl_LocalInvocationIndex;
  uvec2 texel = uvec2(index % push.targetSize.x, index / push.targetSize.x);
  float farthest = 1.0;
  [[unroll]] for (uint y = 0; y < 1u << PYRAMID_SHIFT; y++) {
    [[unroll]] for (uint x = 0; x < 1u << PYRAMID_SHIFT; x++) {
      farthest = min(farthest, depthAt(min((texel << PYRAMID_SHIFT) + uvec2(x, y), push.sourceSize - 1)));
    }
  }
  if (texel.y < push.targetSize.y) push.target.at[index] = farthest;
}
