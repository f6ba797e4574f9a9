#include "resurfacing/outputs.glsl"

// Writes one point of a tile's grid, and returns its clip position.
vec4 emitVertex(uint slot, Run run, Surface surface, Placement placement, Level level, Tile tile, uvec2 cell) {
  vec2 uv = gridParameters(tile.start + cell, level.resolution);
  Point point = evaluateSurface(surface, uv);
  vec4 clip = clipPosition(placement, level, point);
  writeVertex(slot, clip, normalizeOr(placement.forNormals * point.normal, vec3(0.0, 1.0, 0.0)), placement.material);
  writeDiagnosis(slot, tile.start + cell, uv, run.entity, placement.id, tile.index, level.coarseness);
  return clip;
}
