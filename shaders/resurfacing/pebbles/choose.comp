#version 460
// Culls pebbles, and chooses their levels.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/pebbles/batch.glsl"
#include "resurfacing/culling/steps.glsl"

Frame frame;
PebbleRun run;
mat4x3 model;

void beginRun(uint index) {
  frame = push.frame.at[0];
  run = PebbleRunArray(push.records).at[index];
  model = entityMatrix(frame, run.entity);
}

uint chooseLevel(uint index, bool mayStandIn) {
  Pebble pebble = run.pebbles.at[index];
  vec4 sphere = pebbleSphere(model, pebble);
  Footprint footprint = footprintOf(frame, sphere);
  if ((run.flags & RUN_CULLS) != 0 && (!isSphereInView(frame, sphere.xyz, sphere.w) || isOccluded(frame, push.pyramid, footprint))) return CULLED;
  uint level = pebbleLevel(frame, run, pebble, sphere);
  countGeneratedTriangles(frame, pebbleTriangles(pebble, level));
  return level;
}

#include "resurfacing/culling/choose.glsl"
