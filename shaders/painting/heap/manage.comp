#version 460
// Takes blocks from the free lists, or gives them back. An entry's rank tells its place there, so none waits for another.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH EditPush
#include "painting/common.glsl"
#include "painting/surface/places.glsl"
#include "painting/heap/blocks.glsl"
#include "painting/heap/lists.glsl"
#include "painting/heap/touches.glsl"

layout(local_size_x = GROUP_SIZE) in;
#define OWN HEAP(push.layer)

void main() {
  uint entry = invocationIndex();
  if (entry >= push.plan.at[0].count) return;
  uint element = push.lists.entries.at[entry], list = listOfEntry(push.lists, entry);
  bool isEmpty = list >= LIST_EMPTY;
  uint pool = list - (isEmpty ? LIST_EMPTY : LIST_REPLACED);
  uint rank = entry - listStart(push.lists, list) + (isEmpty ? listLength(push.lists, LIST_REPLACED + pool) : 0);

  if (STEP == STEP_ALLOCATE) {
    if (list != LIST_READY) OWN.blocks.at[element] = blockName(pool, OWN.pools[pool].free.at[OWN.counts.at[pool] + rank]);
    if (!isStale(element)) return;
    uint block = OWN.blocks.at[element];
    BLOCK_WORD(push.layer, block, BLOCK_UNTIL) = 0;
    BLOCK_WORD(push.layer, block, BLOCK_REACH) = 0;
  } else if (isEmpty == (STEP == STEP_FREE_EMPTY)) {
    // An element can be in both kinds of list, so the replaced blocks go first, in a step of their own.
    OWN.pools[pool].free.at[OWN.counts.at[pool] - 1 - rank] = indexOf(OWN.before.at[element]);
    if (isEmpty) OWN.blocks.at[element] = 0;
    OWN.before.at[element] = OWN.blocks.at[element];
  }
}
