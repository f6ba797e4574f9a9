#version 460
// Culls elements, and chooses their levels.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/elements/batch.glsl"
#include "resurfacing/culling/steps.glsl"

Frame frame;
Run run;
mat4x3 model;
vec4 bounds;

void beginRun(uint index) {
  frame = push.frame.at[0];
  run = RunArray(push.records).at[index];
  model = entityMatrix(frame, run.entity);
  bounds = run.shape.at[0].sphere;
}

uint chooseLevel(uint index, bool mayStandIn) {
  Element element = run.elements.at[index];
  vec4 sphere = elementSphere(bounds, model, element);
  if (isLeftOut(frame, run, model, element, sphere)) return CULLED;
  Footprint footprint = footprintOf(frame, sphere);
  if ((run.flags & RUN_CULLS) != 0 && isOccluded(frame, push.pyramid, footprint)) return CULLED;
  uint level = levelOf(frame, run, model, element, sphere);
  uvec2 resolution = run.shape.at[0].levels[level].resolution;
  countGeneratedTriangles(frame, 2 * resolution.x * resolution.y);
  return level;
}

#include "resurfacing/culling/choose.glsl"
