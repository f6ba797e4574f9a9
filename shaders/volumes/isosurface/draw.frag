#version 460
#pragma variant DIAGNOSTIC
#extension GL_GOOGLE_include_directive : require
#include "render/gbuffer.glsl"
#include "volumes/isosurface/field.glsl"
#include "volumes/isosurface/constants.glsl"

PUSH_CONSTANTS(LevelSetPush);
layout(location = 0) in vec3 normal;
layout(location = 1) flat in uvec3 material;
layout(location = 0) out uvec4 surface;

#ifdef DIAGNOSTIC
#include "render/diagnostics.glsl"
layout(location = 2) in vec4 cornerAndUv;
layout(location = 3) flat in uvec3 names;
#endif

void main() {
  surface = packSurface(gl_FrontFacing ? normal : -normal, HAS_ONE_MATERIAL ? push.material : material);
#ifdef DIAGNOSTIC
  vec3 distances = vec3(cornerAndUv.xy, 1.0 - cornerAndUv.x - cornerAndUv.y);
  float wire = wireCover(distances, fwidth(distances));
  surface.y = diagnosticColor(push.frame.at[0].view, Diagnosis(names.x, ~0u, names.y, names.z, cornerAndUv.zw, 0.0, wire));
#endif
}
