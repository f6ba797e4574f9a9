// Places on facets; see plugins/painting/surface/facets.ts. A quad's corners are at (0, 0), (1, 0), (1, 1) and (0, 1),
// and a triangle lacks the third. All cells are cut along the diagonal from (1, 0) to (0, 1).

struct Place {
  uint facet;
  vec2 uv;
};

uint turned(uint slot, uint steps) { return slot - slot % SIDES + (slot + steps) % SIDES; }

vec2 cornerUv(uint slot) {
  uint turn = slot % SIDES;
  return vec2(turn == 1 || turn == SIDES - 2, turn >= 2);
}

// A place on a facet's outline: `along` the side that starts at a slot, from 0 to before 1.
struct Border {
  uint slot;
  float along;
};
const uint INSIDE = ~0u;

Border borderOf(Place place) {
  vec2 uv = place.uv;
  uint first = SIDES * place.facet;
  if (uv.y == 0.0 && uv.x < 1.0) return Border(first, uv.x);
  if (uv.x == 0.0) return Border(first + SIDES - 1, 1.0 - uv.y);
  if (SIDES == 3) return Border(uv.x + uv.y == 1.0 ? first + 1 : INSIDE, uv.y);
  if (uv.x == 1.0 && uv.y < 1.0) return Border(first + 1, uv.y);
  return Border(uv.y == 1.0 ? first + 2 : INSIDE, 1.0 - uv.x);
}

Place placeOf(Border border) {
  vec2 start = cornerUv(border.slot);
  return Place(border.slot / SIDES, start + (cornerUv(turned(border.slot, 1)) - start) * border.along);
}

// The same point of an edge, seen from another slot on it.
Border seenFrom(uint slot, Border border) {
  bool runsAlike = FACETS.vertices.at[slot] == FACETS.vertices.at[border.slot];
  return Border(slot, runsAlike ? border.along : 1.0 - border.along);
}

// Of all facets that share a point: the first, and the one after another. They form a ring.
Border firstSharing(Border border) {
  if (border.along == 0.0) return Border(FACETS.vertexSlots.at[FACETS.vertices.at[border.slot]], 0.0);
  return seenFrom(FACETS.edgeSlots.at[FACETS.edges.at[border.slot]], border);
}

Border nextSharing(Border border) {
  if (border.along == 0.0) return Border(FACETS.nextOnVertex.at[border.slot], 0.0);
  return seenFrom(FACETS.nextOnEdge.at[border.slot], border);
}

// Facets that share a point all work it out at this one place, and so agree in every bit.
Place owned(Place place) {
  Border border = borderOf(place);
  return border.slot == INSIDE ? place : placeOf(firstSharing(border));
}

// The three points of a lattice between which a place lies. Those of no weight may be outside it.
struct Taps {
  vec2 first;
  float sense;
  vec3 weights;
};

Taps tapsAt(vec2 uv, uint cells) {
  vec2 at = uv * float(cells);
  vec2 cell = floor(at), part = at - cell;
  float rest = 1.0 - part.x - part.y;
  bool isFar = rest < 0.0 && (SIDES == 4 || cell.x + cell.y + 2.0 <= float(cells));
  return isFar ? Taps(cell + 1.0, -1.0, vec3(-rest, 1.0 - part)) : Taps(cell, 1.0, vec3(max(rest, 0.0), part));
}

vec2 tapPoint(Taps taps, uint tap) { return taps.first + taps.sense * vec2(tap == 1, tap == 2); }

// The three slots between which a place lies.
struct Blend {
  uvec3 slots;
  vec3 weights;
};

Blend blendAt(Place place) {
  vec2 uv = place.uv;
  uint first = SIDES * place.facet;
  float rest = 1.0 - uv.x - uv.y;
  if (SIDES == 4 && rest < 0.0) return Blend(first + uvec3(2, 3, 1), vec3(-rest, 1.0 - uv));
  return Blend(first + uvec3(0, 1, SIDES - 1), vec3(rest, uv));
}

// Blends `values`, which `table` gives the slots' indices into.
#define BLENDED_AT(blend, values, table) \
  (values.at[table.at[blend.slots.x]] * blend.weights.x + values.at[table.at[blend.slots.y]] * blend.weights.y + \
   values.at[table.at[blend.slots.z]] * blend.weights.z)
