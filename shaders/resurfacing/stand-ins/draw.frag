#version 460
#pragma variant DIAGNOSTIC
#pragma variant SHADOW
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_buffer_reference_uvec2 : require
#include "render/frame.glsl"
#include "resurfacing/stand-ins/views.glsl"
#define VARYING in
#include "resurfacing/stand-ins/varyings.glsl"

// The triangle lies before all of the stand-in, so a GPU can still test its depth early.
layout(depth_less) out float gl_FragDepth;
#ifndef SHADOW
layout(location = 0) out uvec4 surface;
#endif
#ifdef DIAGNOSTIC
#include "render/diagnostics.glsl"
PUSH_CONSTANTS(FrameArray);
#endif

void main() {
  uint texel = texelAt(UintArray(source.xy), source.z, placeAndDepth.xy);
  if (texel == 0) discard;
  gl_FragDepth = clamp(placeAndDepth.z + uintBitsToFloat(source.w) * nearnessOf(texel), 0.0, gl_FragCoord.z);
#ifndef SHADOW
  mat3 forNormals = mat3(uintBitsToFloat(columns[0].xyz), uintBitsToFloat(columns[1].xyz), uintBitsToFloat(columns[2].xyz));
  uint color = bitfieldInsert(columns[0].w, uint(opennessOf(texel) * 255.0 + 0.5), 24, 8);
  surface = packSurface(forNormals * normalOf(texel), uvec3(color, columns[1].w, columns[2].w));
#endif
#ifdef DIAGNOSTIC
  // It has no grid, so its UVs are those of the view, and its colour for LOD lies beyond that of any level.
  surface.y = diagnosticColor(push.at[0].view, Diagnosis(names.x, names.y, 0, 0, placeAndDepth.xy * 0.5 + 0.5, 1.2, 1.0));
#endif
}
