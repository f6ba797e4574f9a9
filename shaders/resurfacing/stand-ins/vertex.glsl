#define VARYING out
#include "resurfacing/stand-ins/varyings.glsl"

// One corner of the triangle that holds the samples of a stand-in's footprint.
void writeCorner(Frame frame, StandIn standIn, uint corner, uvec3 material, uint entity) {
  Footprint footprint = footprintOf(frame, standIn.sphere);
  Sight sight = sightOf(frame, standIn);
  vec2 at = footprint.first - 0.25 + vec2(corner == 1, corner == 2) * (2.0 * (footprint.last - footprint.first) + 1.0);
  gl_Position = vec4((at + 0.5) / frame.size * 2.0 - 1.0, frame.depthTerms.x / footprint.nearest + frame.depthTerms.y, 1.0);
  vec3 place = sight.steps * (at - sight.center);
  placeAndDepth = vec3(place.xy, sight.depths.x - sight.depths.y * place.z);
  source = uvec4(uvec2(standIn.table), sight.start, floatBitsToUint(sight.depths.y));
#ifndef SHADOW
  mat3 forNormals = normalMatrix(standIn.axes);
  [[unroll]] for (uint i = 0; i < 3; i++) columns[i] = uvec4(floatBitsToUint(forNormals[i]), material[i]);
#endif
#ifdef DIAGNOSTIC
  names = uvec2(entity, standIn.id);
#endif
}
