#version 460
// A light ring between two dark ones, which shows on any surface, and a dot of the brush's colour.
#extension GL_GOOGLE_include_directive : require
#include "render/read-surface.glsl"
#include "painting/studio/layout.glsl"

PUSH_CONSTANTS(CursorPush);
layout(location = 0) out vec4 radiance;

void main() {
  Frame frame = push.frame.at[0];
  Surface surface = readSurface(frame);
  vec3 spoke = surface.position - fromEye(frame, push.center, push.centerRemainder);
  float pixel = surface.distance / frame.pixelsPerUnit;
  float reach = length(spoke);
  // A pixel covers more of a surface that slopes away.
  float slope = dot(spoke, surface.toEye) / max(reach, 1e-30);
  float fromRing = abs(reach - push.radius) / pixel * max(sqrt(max(1.0 - slope * slope, 0.0)), 0.3);
  float fromDot = max(reach / pixel - 2.0, 0.0);
  float nearest = min(fromRing, fromDot);
  float cover = surface.isCovered ? 0.9 * (1.0 - smoothstep(1.4, 2.4, nearest)) : 0.0;
  vec3 color = (fromDot < fromRing ? push.color : vec3(1.0)) * (1.0 - smoothstep(0.4, 1.2, nearest));
  radiance = cover > 0.0 ? vec4(color, 1.0) * cover : vec4(0.0);
}
