#version 460
// Counts the kept items before each word, in one workgroup, and writes the indirect arguments.
#extension GL_GOOGLE_include_directive : require
#include "volumes/drawing/kept-list.glsl"

layout(local_size_x = SCAN_LANES) in;
PUSH_CONSTANTS(KeptScanPush);
shared uint sums[SCAN_LANES];

const uint MAX_GROUPS_PER_AXIS = 65535;

void main() {
  KeptList list = push.list;
  uint lane = gl_LocalInvocationIndex;
  uint share = ceilDivide(list.wordCount, SCAN_LANES);
  uint first = lane * share, end = min(first + share, list.wordCount);
  uint total = 0;
  for (uint word = first; word < end; word++) total += bitCount(list.bits.at[word]);
  sums[lane] = total;
  barrier();

  total = 0;
  for (uint other = 0; other < lane; other++) total += sums[other];
  for (uint word = first; word < end; word++) {
    list.starts.at[word] = total;
    total += bitCount(list.bits.at[word]);
  }
  if (lane < SCAN_LANES - 1) return;
  uint groups = ceilDivide(total, push.itemsPerGroup);
  uint rows = max(ceilDivide(groups, MAX_GROUPS_PER_AXIS), 1);
  list.totals.at[0] = KeptTotals(uvec3(ceilDivide(groups, rows), rows, 1), total);
}
