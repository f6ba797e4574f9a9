#version 460
// Bounds clusters of placed elements.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/elements/batch.glsl"
#include "resurfacing/culling/extent.glsl"

PUSH_CONSTANTS(BoundPush);

Cluster itemAt(uint index) {
  Element element = ElementArray(push.items).at[index];
  return Cluster(vec4(element.position, 0.0), rotationMatrix(element.rotation)[1], element.size, 1);
}

#include "resurfacing/culling/bound.glsl"
