// What the task shader hands to the mesh shader.
#include "volumes/isosurface/blocks.glsl"

layout(constant_id = 0) const uint LANES = 32;
layout(constant_id = 1) const uint TASK_BLOCKS = 32;
PUSH_CONSTANTS(LevelSetPush);

#define MOST_TASK_BLOCKS 128

struct Payload {
  // For each block, its five planes of inside bits.
  uint planes[ROW * MOST_TASK_BLOCKS];
  // Its first sample's x and y, and then z, each plus one and in blocks; and its surface.
  uvec3 blocks[MOST_TASK_BLOCKS];
  // For each mesh workgroup, its first and last plane, in 16 bits each.
  uint groups[BLOCK_SIDE * MOST_TASK_BLOCKS];
};
