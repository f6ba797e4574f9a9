// For kernels with an invocation per sample of each listed element. It follows samples.glsl.
layout(local_size_x = GROUP_SIZE) in;

struct Work {
  uint element;
  uint block;
  uint index;
};

bool findWork(out Work work) {
  uint entry = gl_WorkGroupID.z * gl_NumWorkGroups.y + gl_WorkGroupID.y;
  if (entry >= push.plan.at[0].count) return false;
  uint element = push.lists.entries.at[entry];
  work = Work(element, blockOf(push.layer, element, false), gl_GlobalInvocationID.x);
  return work.index < sampleCount(poolOf(work.block));
}

Place placeOf(Work work) { return placeOfSample(elementAt(work.element), cellsOf(work.block), work.index); }
