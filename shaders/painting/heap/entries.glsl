// For kernels with an invocation per sample of each listed element. It follows samples.glsl.
layout(local_size_x = GROUP_SIZE) in;

struct Work {
  uint element;
  uint block;
  uint index;
};

// A quad's outline takes far more work than its inside, so its samples come last, and not in every row of invocations.
uint outlineLast(uint invocation, uint cells) {
  uint inner = cells - 1, row = quotient(invocation, max(inner, 1));
  if (invocation < inner * inner) return (row + 1) * (cells + 1) + invocation - row * inner + 1;
  uint along = invocation - inner * inner, side = quotient(along, cells);
  vec2 at = placeOf(Border(side, float(along - side * cells) / float(cells))).uv * float(cells);
  return uint(at.y) * (cells + 1) + uint(at.x);
}

// With `mipCells`, among the samples of that level of a quad.
bool findWork(out Work work, uint mipCells) {
  uint entry = gl_WorkGroupID.z * gl_NumWorkGroups.y + gl_WorkGroupID.y, invocation = gl_GlobalInvocationID.x;
  if (entry >= push.plan.at[0].count || (mipCells > 0 && invocation >= (mipCells + 1) * (mipCells + 1))) return false;
  uint element = push.lists.entries.at[entry], block = blockOf(push.layer, element, false);
  work = Work(element, block, SIDES == 3 ? invocation : outlineLast(invocation, mipCells > 0 ? mipCells : cellsOf(block)));
  return invocation < sampleCount(poolOf(block));
}

Place placeOf(Work work) { return placeOfSample(elementAt(work.element), cellsOf(work.block), work.index); }
