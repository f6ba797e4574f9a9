// Reads the list of plugins/volumes/drawing/kept-list.ts.
#ifndef VOLUMES_KEPT_LIST
#define VOLUMES_KEPT_LIST
#extension GL_EXT_control_flow_attributes : require
#include "gpu/core.glsl"
#include "volumes/drawing/layout.glsl"

// The index of the set bit that has so many below it.
uint nthBit(uint bits, uint rank) {
  uint index = 0;
  [[unroll]] for (uint step = 16; step > 0; step /= 2) {
    index += uint(bitCount(bits << (32 - index - step))) <= rank ? step : 0;
  }
  return index;
}

uint keptCount(KeptList list) { return list.totals.at[0].count; }

// The item that has so many kept ones before it. `rank` must be below `keptCount`.
uint keptItem(KeptList list, uint rank) {
  uint word = 0;
  for (uint span = list.wordCount; span > 1; span -= span / 2) word += list.starts.at[word + span / 2] <= rank ? span / 2 : 0;
  return 32 * word + nthBit(list.bits.at[word], rank - list.starts.at[word]);
}

#endif
