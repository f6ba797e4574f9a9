#version 460
// Culls elements, and chooses their levels.
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/elements/batch.glsl"
#include "resurfacing/elements/stand-in.glsl"
#include "resurfacing/culling/steps.glsl"

Frame frame;
Run run;
mat4x3 model;
vec4 bounds;
bool hasStandIns;

void beginRun(uint index) {
  frame = push.frame.at[0];
  run = RunArray(push.records).at[index];
  model = entityMatrix(frame, run.entity);
  bounds = run.shape.at[0].sphere;
  hasStandIns = uvec2(run.standIns) != uvec2(0) && allowsStandIns(model);
}

uint chooseLevel(uint index, bool mayStandIn) {
  Element element = run.elements.at[index];
  vec4 sphere = elementSphere(bounds, model, element);
  if (isLeftOut(frame, run, model, element, sphere)) return CULLED;
  Footprint footprint = footprintOf(frame, sphere);
  if ((run.flags & RUN_CULLS) != 0 && isOccluded(frame, push.pyramid, footprint)) return CULLED;
  if (mayStandIn && hasStandIns && isSmallEnough(frame, run.pixelError, sphere, element.id)) {
    return standInLevel(frame, elementStandIn(run, bounds, model, element), footprint);
  }
  uint level = levelOf(frame, run, model, element, sphere);
  uvec2 resolution = run.shape.at[0].levels[level].resolution;
  countGeneratedTriangles(frame, 2 * resolution.x * resolution.y);
  return level;
}

#include "resurfacing/culling/choose.glsl"
