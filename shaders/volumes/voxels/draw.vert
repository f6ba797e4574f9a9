#version 460
// For devices without mesh shaders: four vertices for each face, and an instance for each cluster.
#pragma variant SHADOW
#pragma variant DIAGNOSTIC
#extension GL_GOOGLE_include_directive : require
#include "volumes/voxels/view.glsl"

#define GATHERED push.faces.at[gl_InstanceIndex]
#include "volumes/voxels/vertices.glsl"
#define VARYING(Type, name) out Type name
#include "volumes/voxels/varyings.glsl"

void main() {
  VoxelField field = push.fields.at[GATHERED.field];
  ClusterView view = GATHERED.view;
  Face face = faceOf(field, findGathered(gl_VertexIndex / 4), ivec3(view.eye));
  gl_Position = clipOf(view, face, gl_VertexIndex % 4);
#ifndef SHADOW
  surface = surfaceOf(view, field, face);
#endif
#ifdef DIAGNOSTIC
  names = namesOf(field, face);
  uv = uvOf(gl_VertexIndex % 4);
#endif
}
