#version 460
// Keeps the clusters of this phase that may show. A workgroup writes one word of the list.
#pragma variant SHADOW
#extension GL_GOOGLE_include_directive : require
#include "volumes/voxels/view.glsl"

layout(local_size_x = 32) in;
shared uint kept;

bool isKept(VoxelCluster cluster) {
  Frame frame = push.frame.at[0];
  VoxelField field = push.fields.at[cluster.field];
#ifdef SHADOW
  if (field.castsShadows == 0) return false;
#endif
  FieldView view = viewOf(frame, field);
  ivec3 low = max(ivec3(cluster.low), ivec3(field.low)), high = min(ivec3(cluster.high), ivec3(field.high));
  // From the box's nearest corner of voxels, roughly, so that large clusters beside the eye come first.
  ivec3 nearest = clamp(view.anchor, low, high);
  float away = length(centerOf(view, nearest, nearest));
  if (!isInPhase(push.phase, away <= push.phaseEnds.x ? PHASE_OCCLUDERS : away <= push.phaseEnds.y ? PHASE_MIDDLE : PHASE_DETAIL)) return false;
  if (field.isCulled == 0) return true;
  uvec3 seen = uvec3(lessThan(view.eye, high)) * uvec3(1, 4, 16) | uvec3(greaterThan(view.eye, low)) * uvec3(2, 8, 32);
  return (cluster.facing & (seen.x | seen.y | seen.z)) != 0 && !isBoxHidden(frame, view, low, high, overlapOf(frame, view, cluster));
}

void main() {
  if (gl_LocalInvocationIndex == 0) kept = 0;
  barrier();
  uint index = 32 * groupIndex() + gl_LocalInvocationIndex;
  if (index == 0 && push.phase == PHASE_OCCLUDERS && push.frame.at[0].isCounting != 0) push.counts.at[0] = VoxelCounts(0, 0, 0);
  if (index < push.clusterCount && isKept(push.clusters.at[index])) atomicOr(kept, 1u << gl_LocalInvocationIndex);
  barrier();
  if (gl_LocalInvocationIndex == 0 && groupIndex() < push.kept.wordCount) push.kept.bits.at[groupIndex()] = kept;
}
