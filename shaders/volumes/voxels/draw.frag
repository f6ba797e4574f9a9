#version 460
// A face is flat and of one material, so its words of the G-buffer arrive finished.
#pragma variant DIAGNOSTIC
#extension GL_GOOGLE_include_directive : require
#include "volumes/voxels/view.glsl"
#include "render/diagnostics.glsl"

#define VARYING(Type, name) in Type name
#include "volumes/voxels/varyings.glsl"
layout(location = 0) out uvec4 words;

void main() {
  words = surface;
#ifdef DIAGNOSTIC
  uint view = push.frame.at[0].view;
  vec3 distances = vec3(min(uv, 1.0 - uv), abs(uv.x - uv.y));
  float wire = wireCover(distances, fwidth(vec3(uv, uv.x - uv.y)));
  // A voxel has no id in an export, and a brick is its tile.
  uint element = view == VIEW_ID || view == VIEW_TRIANGLES ? names.y : ~0u;
  float coarseness = min(float(names.w >> 3) / 5.0, 1.0);
  words.y = diagnosticColor(view, Diagnosis(names.x, element, names.z, 2 * names.w + uint(uv.x > uv.y), uv, coarseness, wire));
#endif
}
