#version 460
// Turns the bits of all lists into their entries, in order. The classification has counted each workgroup's bits.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH Lists
#include "painting/common.glsl"

layout(local_size_x = SCAN_LANES) in;
// Per invocation: its share of the bits of earlier workgroups, and its own bits.
shared uvec2 sums[SCAN_LANES];

void main() {
  uint group = groupIndex(), lane = gl_LocalInvocationIndex;
  // One more than there are, to note where the last list ends.
  uint groups = LIST_COUNT * push.groupsPerList;
  bool startsList = group % push.groupsPerList == 0;
  bool hasBits = group < groups && push.totals.at[group] > 0;
  if (group > groups || !(startsList || hasBits)) return;

  uvec2 own = uvec2(0);
  for (uint earlier = lane; earlier < group; earlier += SCAN_LANES) own.x += push.totals.at[earlier];
  uint firstWord = (group * SCAN_LANES + lane) * SCAN_WORDS;
  for (uint word = 0; hasBits && word < SCAN_WORDS; word++) own.y += bitCount(push.bits.at[firstWord + word]);
  sums[lane] = own;
  barrier();

  uint entry = 0;
  for (uint other = 0; other < SCAN_LANES; other++) entry += sums[other].x + (other < lane ? sums[other].y : 0);
  if (startsList && lane == 0) push.starts.at[group / push.groupsPerList] = entry;
  uint firstItem = group % push.groupsPerList * SCAN_ITEMS + lane * SCAN_WORDS * 32;
  for (uint word = 0; own.y > 0 && word < SCAN_WORDS; word++) {
    for (uint bits = push.bits.at[firstWord + word]; bits != 0 && entry < push.capacity; bits &= bits - 1) {
      push.entries.at[entry++] = firstItem + 32 * word + findLSB(bits);
    }
  }
}
