// What one mesh workgroup of the tuned path draws: a tile of one element, or several small elements of one level.
#include "resurfacing/tuned.glsl"
#include "resurfacing/rejection.glsl"

struct Group {
  Level level;
  Tile tile;
  // Its part of the payload's sorted elements.
  uint firstRank;
  uint elementCount;
};

Group findGroup(Run run) {
  uint index = 0, before = 0, total = payload.totals[0];
  while (total >> 8 <= gl_WorkGroupID.x) {
    before = total;
    total = payload.totals[++index];
  }
  Level level = run.shape.at[0].levels[index];
  uvec2 tileAndBatch = cellOf(gl_WorkGroupID.x - (before >> 8), level.tileCount);
  uint firstRank = (before & 255) + tileAndBatch.y * level.elementsPerGroup;
  Tile tile = tileOf(tileAndBatch.x, level.tileSize, level.resolution);
  return Group(level, tile, firstRank, min(level.elementsPerGroup, (total & 255) - firstRank));
}

Element elementOf(Run run, uint rank) {
  return run.elements.at[payload.firstElement + ((payload.elements[rank / 4] >> (8 * (rank % 4))) & 255)];
}

// Triangles can be judged on screen only when the whole element is beyond the near plane. That also puts the eye
// outside it, so that a closed element hides its own back faces.
bool isBeyondNearPlane(Frame frame, Run run, mat4x3 model, Element element) {
  vec4 sphere = elementSphere(run, model, element);
  return viewDistance(frame, sphere.xyz) - sphere.w > nearDistance(frame);
}

float outsideOf(Run run, mat4x3 model) { return run.shape.at[0].outside * handedness(mat3(model)); }
