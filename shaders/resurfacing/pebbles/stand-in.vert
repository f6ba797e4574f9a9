#version 460
#pragma variant DIAGNOSTIC
#pragma variant SHADOW
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/pebbles/batch.glsl"
#include "resurfacing/pebbles/stand-in.glsl"
#include "resurfacing/stand-ins/vertex.glsl"

PUSH_CONSTANTS(ListPush);

void main() {
  Frame frame = push.frame.at[0];
  uvec2 entry = push.visible.at[0].entries.at[gl_VertexIndex];
  PebbleRun run = PebbleRunArray(push.records).at[entry.x];
  Pebble pebble = run.pebbles.at[entry.y];
  writePoint(frame, pebbleStandIn(run, entityMatrix(frame, run.entity), pebble), uvec3(pebble.color, run.finish), run.entity);
}
