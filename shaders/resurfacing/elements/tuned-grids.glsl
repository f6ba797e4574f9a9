// What one mesh workgroup of the tuned path draws: a tile of one element, or several small elements of one level.
#include "resurfacing/elements/tuned.glsl"

layout(local_size_x_id = 2) in;
layout(triangles, max_vertices = GROUP_VERTICES, max_primitives = GROUP_TRIANGLES) out;
#include "resurfacing/elements/vertex.glsl"

Frame frame;
Run run;
Surface surface;
mat4x3 model;
Level level;
Tile tile;
// Where the workgroup's part of the payload's sorted elements starts.
uint firstRank;

uvec3 beginGrids() {
  frame = push.frame.at[0];
  run = push.runs.at[payload.run];
  surface = run.shape.at[0].surface;
  model = entityMatrix(frame, run.entity);
  uint index = 0, before = 0, total = payload.totals[0];
  while (total >> 8 <= gl_WorkGroupID.x) {
    before = total;
    total = payload.totals[++index];
  }
  level = run.shape.at[0].levels[index];
  uvec2 tileAndBatch = cellOf(gl_WorkGroupID.x - (before >> 8), level.tileCount);
  tile = tileOf(tileAndBatch.x, level.tileSize, level.resolution);
  firstRank = (before & 255) + tileAndBatch.y * level.elementsPerGroup;
  return uvec3(tile.size, min(level.elementsPerGroup, (total & 255) - firstRank));
}

struct Column {
  Placement placement;
  uint index;
  bool isJudged;
  float outside;
};

Column columnAt(uint column, uint grid) {
  uint rank = firstRank + grid;
  Element element = run.elements.at[payload.firstElement + ((payload.elements[rank / 4] >> (8 * (rank % 4))) & 255)];
  bool isJudged = isBeyondNearPlane(frame, elementSphere(run, model, element));
  return Column(placeElement(frame, run, model, element, level), column, isJudged, run.shape.at[0].outside * handedness(mat3(model)));
}

Column nextColumn(Column column) {
  column.index++;
  return column;
}

vec4 clipAt(Column column, uint row) {
  return clipPosition(column.placement, level, pointOf(surface, column.placement, level, tile.start + uvec2(column.index, row)));
}

vec4 emitPoint(uint slot, Column column, uint row) {
  return emitVertex(slot, run, surface, column.placement, level, tile, uvec2(column.index, row));
}

uint collapsedTriangles(uint column) { return 0; }
