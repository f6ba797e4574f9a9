#version 460
// Culls pebbles, and chooses their levels.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/pebbles/batch.glsl"
#include "resurfacing/pebbles/stand-in.glsl"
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
  if (pebble.radius == 0.0) return CULLED;
  StandIn standIn = pebbleStandIn(run, model, pebble);
  bool standsIn = mayStandIn && allowsStandIns(model) && hasStandIn(run, pebble) && isSmallEnough(frame, run.pixelError, standIn.sphere, standIn.id);
  vec4 sphere = standsIn ? standIn.sphere : pebbleSphere(model, pebble);
  Footprint footprint = footprintOf(frame, sphere);
  if ((run.flags & RUN_CULLS) != 0 && (!isSphereInView(frame, sphere.xyz, sphere.w) || isOccluded(frame, push.pyramid, footprint))) return CULLED;
  if (standsIn) return standInLevel(frame, standIn, footprint);
  uint level = pebbleLevel(frame, run, pebble, sphere);
  countGeneratedTriangles(frame, pebbleTriangles(pebble, level));
  return level;
}

#include "resurfacing/culling/choose.glsl"
