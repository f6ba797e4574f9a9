#version 460
// One mip level of the listed quads, from the level before. Samples on a side are filtered only along it, and corners
// not at all, so that neighbours agree on their overlap at every level.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH EditPush
#include "painting/common.glsl"
#include "painting/surface/places.glsl"
#include "painting/heap/samples.glsl"
#include "painting/heap/entries.glsl"

void main() {
  Work work;
  if (!findWork(work)) return;
  uint layer = push.layer, block = work.block, index = work.index, cells = cellsOf(block) >> push.mip;
  if (cells < 2 || index >= (cells + 1) * (cells + 1)) return;
  uvec2 at = uvec2(index % (cells + 1), index / (cells + 1));
  ivec2 spread = ivec2(notEqual(at % cells, uvec2(0)));
  vec4 sum = vec4(0.0);
  for (int y = -spread.y; y <= spread.y; y++) {
    for (int x = -spread.x; x <= spread.x; x++) {
      uvec2 source = uvec2(2 * ivec2(at) + ivec2(x, y));
      vec4 value = push.mip == 1 ? readSample(layer, block, source.y * (2 * cells + 1) + source.x, push.time).value : mipSample(layer, block, push.mip - 1, source);
      sum += value / float(1 << spread.x + spread.y + abs(x) + abs(y));
    }
  }
  BLOCK_WORD(layer, block, mipStart(layer, cellsOf(block), push.mip) + index) = encodeWord(layer, sum);
}
