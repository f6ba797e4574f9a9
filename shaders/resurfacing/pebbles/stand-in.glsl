#include "resurfacing/stand-ins/stand-in.glsl"

uint cornerBit(Pebble pebble) { return 1u << min(pebble.cornerCount, MOST_MODEL_CORNERS); }

// A concave face has none.
bool hasStandIn(PebbleRun run, Pebble pebble) { return (run.standInCorners & cornerBit(pebble)) != 0 && pebble.ball[1] != vec3(0.0); }

StandIn pebbleStandIn(PebbleRun run, mat4x3 model, Pebble pebble) {
  vec4 sphere = vec4(model * vec4(pebbleMiddle(pebble), 1.0), largestStretch(pebble.ball) * largestStretch(mat3(model)));
  uint table = bitCount(run.standInCorners & (cornerBit(pebble) - 1));
  return StandIn(mat3(model) * pebble.ball, sphere, run.spread, run.standIns, table * TABLE_WORDS, pebble.id + run.firstId);
}
