#version 460
#pragma variant DIAGNOSTIC
#pragma variant SHADOW
#extension GL_GOOGLE_include_directive : require
#include "resurfacing/elements/batch.glsl"
#include "resurfacing/elements/stand-in.glsl"
#include "resurfacing/stand-ins/vertex.glsl"

PUSH_CONSTANTS(ListPush);

void main() {
  Frame frame = push.frame.at[0];
  uvec2 entry = push.visible.at[0].entries.at[gl_VertexIndex];
  Run run = RunArray(push.records).at[entry.x];
  Element element = run.elements.at[entry.y];
  StandIn standIn = elementStandIn(run, run.shape.at[0].sphere, entityMatrix(frame, run.entity), element);
  writePoint(frame, standIn, uvec3(element.color, run.finish), run.entity);
}
