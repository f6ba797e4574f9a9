#version 460
// Writes each sample of the touched elements anew, from what it was when the stroke began. Tiles that overlap work
// their common samples out at the same place, so the copies agree, also round a vertex of any valence.
#extension GL_GOOGLE_include_directive : require
#define PAINT_PUSH EditPush
#include "painting/common.glsl"
#include "painting/surface/displaced.glsl"
#include "painting/heap/entries.glsl"
#include "painting/brush.glsl"

// False next to a quad that was refused a tile: what it cannot follow has to stay as it is.
bool isFreeToChange(Place place) {
  Border first = borderOf(place), each = first;
  if (SIDES == 3 || first.slot == INSIDE || HAS_FLAG(DAB_ERASES)) return true;
  do {
    if (blockOf(push.layer, each.slot / SIDES, false) == 0) return false;
    each = nextSharing(each);
  } while (each.slot != first.slot);
  return true;
}

// The weight, and what the stroke gives multiplied by it. A coarse stroke is worked out on its own lattice, so that it
// looks the same in a tile of any resolution.
vec4 strokeAt(Place place, uint ownCells) {
  uint cells = HAS_FLAG(DAB_ERASES) ? ownCells : cellsAt(DAB.level);
  Taps taps = tapsAt(place.uv, cells);
  vec4 sum = vec4(0.0);
  [[dont_unroll]] for (uint tap = 0; tap < 3; tap++) {
    if (taps.weights[tap] <= 0.0) continue;
    Place at = owned(Place(place.facet, tapPoint(taps, tap) / float(cells)));
    vec4 brush = brushAt(basePoint(SURFACE.rest, at), offsetAt(at, true, push.time));
    if (brush.a == 0.0 || !isFreeToChange(at)) continue;
    vec3 given = brush.rgb * DAB.value;
    if (HAS_FLAG(DAB_ALONG_NORMAL)) given = liftAt(at);
    sum += vec4(given, 1.0) * (brush.a * taps.weights[tap]);
  }
  return sum;
}

vec4 edited(vec4 old, vec4 stroke) {
  if (HAS_FLAG(DAB_ERASES)) return old * (1.0 - stroke.a);
  if (push.layer == LAYER_COLOR) return old * (1.0 - stroke.a) + stroke;
  vec3 change = stroke.xyz * DAB.amount;
  float size = length(change);
  if (!HAS_FLAG(DAB_ACCUMULATES) && size > 0.0) change *= 1.0 - clamp(dot(old.xyz, change / size) / size, 0.0, 1.0);
  return old + vec4(change, 0.0);
}

// A sample lasts longer by the share of it that the stroke has made. Renewing it in full would leave a step round
// the brush. The value is then scaled so that it fades to what it is now.
Sample renewed(Sample old, vec4 value, vec4 stroke) {
  float share = push.layer == LAYER_COLOR ? stroke.a / max(value.a, 1e-30) : stroke.a * abs(DAB.amount) / max(length(value.xyz), 1e-30);
  float end = old.end;
  if (stroke.a > 0.0 && !HAS_FLAG(DAB_ERASES)) end = mix(max(old.end, push.time), push.time + SURFACE.life, min(share, 1.0));
  float fade = fadeAt(end, push.time);
  return Sample(fade > 0.0 ? value / fade : vec4(0.0), end);
}

void main() {
  Work work;
  if (!findWork(work)) return;
  uint layer = push.layer;
  Place place = placeOf(work);
  vec4 stroke = strokeAt(place, cellsOf(work.block));
  Sample old = sampleAt(layer, true, place, push.time);
  Sample fresh = Sample(edited(old.value, stroke), uintBitsToFloat(0x7f7fffff));
  if (DECAYS) fresh = renewed(old, fresh.value, stroke);

  uvec3 words = floatBitsToUint(fresh.value.xyz);
  bool isBlank = fresh.value.xyz == vec3(0.0);
  if (layer == LAYER_COLOR) {
    words.x = encodeWord(layer, fresh.value);
    isBlank = words.x >> 24 == 0;
  }
  if (isBlank) words = uvec3(0);
  Pool pool = HEAP(layer).pools[poolOf(work.block)];
  uint header = indexOf(work.block) * pool.blockWords;
  uint first = header + HEADER_WORDS + work.index * sampleWords(layer);
  pool.words.at[first] = words.x;
  if (layer == LAYER_VECTOR) {
    pool.words.at[first + 1] = words.y;
    pool.words.at[first + 2] = words.z;
  }
  if (DECAYS) pool.words.at[first + sampleWords(layer) - 1] = isBlank ? 0 : floatBitsToUint(fresh.end);
  if (isBlank) return;
  // Floats that are not negative sort as their bits do.
  atomicMax(pool.words.at[header + BLOCK_UNTIL], floatBitsToUint(fresh.end));
  if (layer != LAYER_COLOR) atomicMax(pool.words.at[header + BLOCK_REACH], floatBitsToUint(length(fresh.value.xyz)));
}
