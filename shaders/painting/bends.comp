#version 460
// Stores how far displacement turns each sample's normal. Both normals come from the same differences, so the result
// is exactly zero where nothing is displaced, and the mesh's own smooth shading stays.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH EditPush
#include "painting/common.glsl"
#include "painting/surface/displaced.glsl"
#include "painting/heap/entries.glsl"

// The unit normals with and without displacement, as one facet sees them. On its outline it looks only inwards.
mat2x3 normalsWithin(Place place, Border border) {
  uint pool = displacedPool(place.facet, push.time);
  float cell = 1.0 / float(cellsAt(pool < POOL_EDGES ? pool : 0));
  // Ahead and behind along one line, and then along one to its left.
  vec4 along = place.uv.xyxy + vec4(cell, 0.0, -cell, 0.0), across = place.uv.xyxy + vec4(0.0, cell, 0.0, -cell);
  if (border.slot != INSIDE) {
    vec2 start = cornerUv(border.slot), side = cornerUv(turned(border.slot, 1)) - start;
    vec2 inwards = cornerUv(turned(border.slot, SIDES - 1)) - start;
    if (SIDES == 3) inwards -= side * min(0.5, border.along / cell);
    along = start.xyxy + side.xyxy * clamp(border.along + vec2(cell, -cell), 0.0, 1.0).xxyy;
    across = vec4(place.uv + inwards * cell, place.uv);
  }
  mat2x3 plain = mat2x3(0.0), moved = mat2x3(0.0);
  [[dont_unroll]] for (uint tap = 0; tap < 4; tap++) {
    vec4 line = tap < 2 ? along : across;
    Place at = Place(place.facet, tap % 2 == 0 ? line.xy : line.zw);
    vec2 signs = vec2(tap < 2, tap >= 2) * (tap % 2 == 0 ? 1.0 : -1.0);
    plain += outerProduct(basePoint(SURFACE.rest, at), signs);
    moved += outerProduct(offsetAt(at, false, push.time), signs);
  }
  float scale = 1.0 / max(largest(abs(plain[0]) + abs(plain[1])), 1e-30);
  moved = (moved + plain) * scale;
  plain *= scale;
  return mat2x3(normalizeOr(cross(moved[0], moved[1]), vec3(0.0)), normalizeOr(cross(plain[0], plain[1]), vec3(0.0)));
}

void main() {
  Work work;
  if (!findWork(work)) return;
  Place place = placeOf(work);
  Border each = borderOf(place);
  if (each.slot != INSIDE) each = firstSharing(each);
  uint first = each.slot;
  mat2x3 sums = mat2x3(0.0);
  do {
    sums += normalsWithin(each.slot == INSIDE ? place : placeOf(each), each);
    if (each.slot != INSIDE) each = nextSharing(each);
  } while (each.slot != first);
  vec3 bend = normalizeOr(sums[0], vec3(0.0)) - normalizeOr(sums[1], vec3(0.0));
  BLOCK_WORD(LAYER_BEND, work.block, HEADER_WORDS + work.index) = encodeWord(LAYER_BEND, vec4(bend, 0.0));
}
