// Runs `classify` on every element for which the quick test `mayMatter` holds.
layout(local_size_x = GROUP_SIZE) in;

void main() {
  uint first = groupIndex() * GROUP_SIZE * ELEMENTS_PER_LANE + gl_LocalInvocationIndex, chosen = 0;
  [[unroll]] for (uint turn = 0; turn < ELEMENTS_PER_LANE; turn++) {
    uint index = first + turn * GROUP_SIZE;
    chosen |= uint(mayMatter(min(index, SURFACE.elementCount - 1))) * uint(index < SURFACE.elementCount) << turn;
  }
  if (chosen == 0) return;
  for (; chosen != 0; chosen &= chosen - 1) classify(first + findLSB(chosen) * GROUP_SIZE);
}
