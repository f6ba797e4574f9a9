#version 460
// Serves `SurfaceDetail.sample`. With `STEP` 1, for the export, a place is a facet and its (u, v, 0).
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH SamplePush
#include "painting/common.glsl"
#include "painting/surface/displaced.glsl"

layout(local_size_x = GROUP_SIZE) in;

vec3 restCorner(uint facet, uint turn) { return SURFACE.rest.mesh.at[0].positions.at[FACETS.vertices.at[SIDES * facet + turn]]; }

// The place, in any of a face's triangles, that is about the nearest to the point.
Place placeOn(DetailPlace given) {
  UintArray faceStarts = SURFACE.rest.mesh.at[0].faceStarts;
  uint first = faceStarts.at[given.face] - 2 * given.face, end = faceStarts.at[given.face + 1] - 2 * (given.face + 1);
  Place best = Place(first / (SIDES - 2), vec2(0.0));
  float least = 3e38;
  for (uint triangle = first; triangle < end; triangle++) {
    uint facet = triangle / (SIDES - 2);
    bool isFar = SIDES == 4 && triangle % 2 == 1;
    vec3 origin = restCorner(facet, isFar ? 2 : 0);
    mat2x3 sides = mat2x3(restCorner(facet, isFar ? 3 : 1) - origin, restCorner(facet, isFar ? 1 : SIDES - 1) - origin);
    float scale = 1.0 / max(largest(abs(sides[0]) + abs(sides[1])), 1e-30);
    mat2 products = transpose(sides * scale) * (sides * scale);
    vec2 uv = vec2(0.0);
    if (determinant(products) > 1e-12) uv = max(inverse(products) * ((given.point - origin) * scale * (sides * scale)), 0.0);
    uv /= max(uv.x + uv.y, 1.0);
    float miss = distance(origin + sides * uv, given.point);
    if (miss < least) best = Place(facet, isFar ? 1.0 - uv : uv);
    least = min(least, miss);
  }
  return best;
}

void main() {
  uint index = invocationIndex();
  if (index >= push.count) return;
  DetailPlace given = push.places.at[index];
  Place place = STEP == 1 ? Place(given.face, given.point.xy) : placeOn(given);
  vec3 position = displacedPoint(place, push.time);
  vec3 normal = baseNormal(SURFACE.posed, place);
  vec3 bend = sampleAt(LAYER_BEND, false, place, push.time).value.xyz;
  if (bend != vec3(0.0)) normal = normalizeOr(normal + turnAt(place) * bend, normal);
  vec4 color = sampleAt(LAYER_COLOR, false, place, push.time).value;
  push.samples.at[index] = DetailSample(
    position,
    normal,
    position - polygonPoint(SURFACE.posed, owned(place)),
    normal - normalizeOr(polygonNormal(SURFACE.posed, place), UP),
    vec4(min(color.rgb / max(color.a, 1e-6), 1.0), color.a));
}
