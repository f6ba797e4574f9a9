#version 460
// In place of draw.task, on devices without mesh shaders: lists the pieces to draw, by their cells a side.
#extension GL_GOOGLE_include_directive : require
#include "painting/draw/detail.glsl"

layout(local_size_x = FACETS_PER_TASK) in;

void main() {
  uint facet = ownFacet(), details = detailsOf(facet), own = details & 15u;
  if (own == HIDDEN) return;
  uint list = min(own, SHARED_DETAILS), shift = own - list, count = 1u << 2 * shift;
  uint start = list * (push.endFacet - push.firstFacet);
  uint first = start + atomicAdd(push.pieceDraws.at[list].instanceCount, count);
  push.pieceDraws.at[list].count = 6u << 2 * list;
  push.pieceDraws.at[list].vertexOffset = start;
  for (uint piece = 0; piece < count && first + piece < push.pieceRoom; piece++) {
    push.pieces.at[first + piece] = uvec3(facet, details, piece);
  }
}
