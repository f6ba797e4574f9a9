#version 460
// The mip level of the listed quads that has `push.cells` a side. A sample on the outline is the mean of what all the
// tiles that share it have next to it, so their overlap agrees at every level, round a vertex of any valence.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH EditPush
#include "painting/common.glsl"
#include "painting/surface/places.glsl"
#include "painting/heap/samples.glsl"
#include "painting/heap/entries.glsl"

// A tent filter over the next finer level, as far as it lies within the facet.
vec4 filteredWithin(Place place) {
  uint block = blockOf(push.layer, place.facet, false), finer = 2 * push.cells;
  vec4 sum = vec4(0.0);
  if (block == 0) return sum;
  vec2 center = place.uv * float(finer);
  vec2 first = max(center - 1.0, 0.0), last = min(center + 1.0, float(finer));
  uint mip = findMSB(max(cellsOf(block) / finer, 1));
  for (vec2 at = first; at.y <= last.y; at = at.x < last.x ? vec2(at.x + 1.0, at.y) : vec2(first.x, at.y + 1.0)) {
    vec2 weights = mix(vec2(0.5), 0.25 + 0.25 * vec2(equal(at, center)), equal(last - first, vec2(2.0)));
    vec4 value;
    if (mip > 0) value = mipSample(push.layer, block, mip, uvec2(at));
    else if (cellsOf(block) == finer) value = latticeSample(push.layer, false, place.facet, block, finer, at, push.time).value;
    else value = sampleAt(push.layer, false, Place(place.facet, at / float(finer)), push.time).value;
    sum += value * (weights.x * weights.y);
  }
  return sum;
}

vec4 filteredAt(Place place) {
  Border each = borderOf(place);
  if (each.slot != INSIDE) each = firstSharing(each);
  uint first = each.slot;
  vec4 sum = vec4(0.0);
  float count = 0.0;
  do {
    sum += filteredWithin(each.slot == INSIDE ? place : placeOf(each));
    count++;
    if (each.slot != INSIDE) each = nextSharing(each);
  } while (each.slot != first);
  return sum / count;
}

void main() {
  Work work;
  if (!findWork(work) || work.cells <= push.cells) return;
  uint start = mipStart(push.layer, work.cells, findMSB(work.cells / push.cells));
  work.cells = push.cells;
  work.count = (push.cells + 1) * (push.cells + 1);
  FOR_EACH_TURN(turn, work) {
    uint index = sampleOfTurn(work, turn);
    BLOCK_WORD(push.layer, work.block, start + index) = encodeWord(push.layer, filteredAt(placeOf(work, index)));
  }
}
