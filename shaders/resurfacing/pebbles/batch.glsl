// What the task shader for pebbles tells its mesh shaders.
#include "resurfacing/pebbles/surface.glsl"

PUSH_CONSTANTS(PebbleDrawPush);

struct Payload {
  uint run;
  uint firstPebble;
  // Above zero only where one pebble has more tiles than a task may emit.
  uint firstTile;
  // Per pebble: the running total of tiles, above its level in the low four bits.
  uint totals[PEBBLES_PER_TASK];
};
taskPayloadSharedEXT Payload payload;

vec4 pebbleSphere(mat4x3 model, Pebble pebble) {
  return vec4(model * vec4(pebble.center + pebble.normal * (0.5 * pebble.height), 1.0), pebble.radius * largestStretch(mat3(model)));
}
