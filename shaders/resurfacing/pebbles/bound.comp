#version 460
// Bounds clusters of placed pebbles.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/pebbles/batch.glsl"
#include "resurfacing/culling/extent.glsl"

PUSH_CONSTANTS(BoundPush);

Cluster itemAt(uint index) {
  Pebble pebble = PebbleArray(push.items).at[index];
  return Cluster(vec4(pebbleMiddle(pebble), 0.0), pebble.normal, max(pebble.radius, largestStretch(pebble.ball)), 1);
}

#include "resurfacing/culling/bound.glsl"
