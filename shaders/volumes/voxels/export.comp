#version 460
// Each invocation writes one brick's faces: those that an eye below all voxels sees, and then one above all.
#extension GL_GOOGLE_include_directive : require
#include "volumes/voxels/faces.glsl"

layout(local_size_x = EXPORT_GROUP_SIZE) in;
PUSH_CONSTANTS(VoxelExportPush);

void main() {
  uint index = groupIndex() * EXPORT_GROUP_SIZE + gl_LocalInvocationIndex;
  if (index >= push.brickCount) return;
  VoxelField field = push.field.at[0];
  uint next = push.bricks.at[index].y;
  for (int way = -1; way <= 1; way += 2) {
    ivec3 eye = ivec3(way * FAR_EYE);
    BrickFaces faces = facesOf(field.heap, push.bricks.at[index].x, eye);
    for (uint rank = 0; rank < faceCountOf(faces); rank++) {
      Face face = faceOf(field, findFace(faces, rank), eye);
      vec3 normal = vec3(way * ivec3(equal(uvec3(face.axis), uvec3(0, 1, 2))));
      push.faces.at[next++] = ExportedFace(cornerOf(face, 0), cornerOf(face, 1), cornerOf(face, 2), cornerOf(face, 3), normal, cellWordOf(field, face) >> 24);
    }
  }
}
