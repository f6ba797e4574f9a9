#version 460
// Writes the grid of each pebble to a buffer, for the export.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/pebbles/surface.glsl"

layout(local_size_x = COMPUTE_GROUP_SIZE) in;
PUSH_CONSTANTS(PebbleSamplePush);

void main() {
  uint index = groupIndex() * COMPUTE_GROUP_SIZE + gl_LocalInvocationIndex;
  if (index >= push.vertexCount) return;
  uint vertex = push.firstVertex + index;
  uint found;
  FIND_RECORD(found, push.starts, push.pebbleCount, x, vertex)
  Pebble pebble = push.pebbles.at[found];
  uint columns = pebbleResolution(pebble, push.level).x + 1;
  vertex -= push.starts.at[found];
  Point point = pebblePoint(push.style, pebble, rimAt(push.style, pebble, push.level, vertex % columns), push.level, vertex / columns);
  push.positions.at[index] = pebble.center + point.position;
  push.normals.at[index] = point.normal;
}
