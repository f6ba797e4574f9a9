#include "render/culling/rejection.glsl"

const float UNJUDGED = 2.0;

// The `depth` with which the triangles of an item are put to `mayCoverSample`, or UNJUDGED if they cannot be.
float judgedDepth(Frame frame, uint runFlags, vec4 sphere) {
  float depth = (runFlags & RUN_CULLS) != 0 ? depthBound(frame, viewDistance(frame, sphere.xyz) - sphere.w) : NEVER_OCCLUDED;
  return isBeyondNearPlane(frame, sphere) ? depth : UNJUDGED;
}
