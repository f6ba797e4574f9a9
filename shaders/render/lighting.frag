#version 460
// Lights the G-buffer.
#extension GL_GOOGLE_include_directive : require
#include "render/shade.glsl"
#include "render/occlusion.glsl"

PUSH_CONSTANTS(FrameArray);
layout(location = 0) out vec4 radiance;

void main() {
  Frame frame = push.at[0];
  Surface surface = readSurface(frame);
  radiance = vec4(0.0);
  if (surface.isCovered) radiance = vec4(shade(frame, occluded(frame, surface)), 1.0);
}
