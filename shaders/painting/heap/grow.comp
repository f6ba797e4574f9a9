#version 460
// Adds the blocks of a pool that has grown to its free list. A second step then counts them.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH GrowPush
#include "painting/common.glsl"

layout(local_size_x = GROUP_SIZE) in;

void main() {
  uint index = invocationIndex();
  if (STEP == 0 && index < push.added) push.free.at[push.freeCount.at[0] + index] = push.first + index;
  if (STEP == 1 && index == 0) push.freeCount.at[0] += push.added;
}
