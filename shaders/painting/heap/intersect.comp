#version 460
// Finds the elements that a dab may touch, and classifies them by the blocks that they have.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH EditPush
#include "painting/common.glsl"
#include "painting/surface/displaced.glsl"
#include "painting/heap/lists.glsl"
#include "painting/heap/touches.glsl"

#define DAB push.dab.at[0]

bool meets(Mark mark, vec3 center, vec3 halfSize) {
  vec3 line = mark.to - mark.from, toCenter = center - mark.from;
  if (any(greaterThan(abs(toCenter - 0.5 * line), halfSize + mark.extent))) return false;
  if ((DAB.flags & DAB_IS_STAMP) != 0) {
    mat3 spread = mat3(abs(mark.toBox[0]), abs(mark.toBox[1]), abs(mark.toBox[2]));
    return all(lessThanEqual(abs(mark.toBox * toCenter), 1.0 + spread * halfSize));
  }
  float along = clamp(dot(toCenter, line) / max(dot(line, line), 1e-36), 0.0, 1.0);
  return distance(toCenter, along * line) <= DAB.radius + length(halfSize);
}

bool mayMatter(uint index) {
  vec3 corner = SURFACE.rest.mesh.at[0].positions.at[FACETS.vertices.at[elementAt(index).slot]];
  return corner == clamp(corner, DAB.min, DAB.max);
}

void classify(uint index) {
  Element element = elementAt(index);
  Box box = boxOf(SURFACE.rest, element.slot, element.corners);
  vec3 center = 0.5 * (box.low + box.high);
  // The margin is for rounding.
  vec3 halfSize = (0.5 * (box.high - box.low) + reachOf(index, true)) * 1.0001 + 1e-6 * abs(center);
  bool isTouched = false;
  for (uint mark = DAB.firstFresh; mark < DAB.markCount && !isTouched; mark++) isTouched = meets(DAB.marks.at[mark], center, halfSize);
  if (!isTouched) return;

  uint block = blockOf(push.layer, index, false);
  bool erases = (DAB.flags & DAB_ERASES) != 0;
  if (block == 0 && erases) return;
  // A tile never gets coarser.
  uint pool = element.pool != 0 ? element.pool : block == 0 ? DAB.level : erases ? poolOf(block) : min(DAB.level, poolOf(block));
  bool isReady = block != blockOf(push.layer, index, true);
  enlist(push.lists, isReady ? LIST_READY : (block == 0 ? LIST_EMPTY : LIST_REPLACED) + pool, index);
  noteTouch(index, element);
}

#include "painting/heap/classify.glsl"
