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

// What the stroke gives, multiplied by its weight; and the weight.
vec4 strokeAt(Place place) {
  vec4 brush = brushAt(basePoint(SURFACE.rest, place), offsetAt(place, true, push.time));
  if (brush.a == 0.0 || !isFreeToChange(place)) return vec4(0.0);
  vec3 given = brush.rgb * DAB.value;
  if (HAS_FLAG(DAB_ALONG_NORMAL)) given = liftAt(cornersOf(place.facet), place);
  return vec4(given, 1.0) * brush.a;
}

bool isOnLattice(vec2 at, uint cells) { return min(at.x, at.y) >= 0.0 && (SIDES == 4 ? max(at.x, at.y) : at.x + at.y) <= float(cells); }

// A displacement that moves to a finer tile bends between its samples as they do. Flat cells would show in the normals.
vec3 curved(Place place, uint block, vec3 linear) {
  uint cells = cellsOf(block);
  Taps taps = tapsAt(place.uv, cells);
  vec3 value = linear;
  [[dont_unroll]] for (uint side = 0; side < 3; side++) {
    uint next = (side + 1) % 3;
    float weight = taps.weights[side] * taps.weights[next];
    if (weight == 0.0) continue;
    // Second differences at the side's two ends, as far as the facet has the samples for them.
    vec2 start = tapPoint(taps, side), step = tapPoint(taps, next) - start;
    // A side that cuts off a corner has neither, and takes those of the next line.
    if (!isOnLattice(start - step, cells) && !isOnLattice(start + 2.0 * step, cells) && cells > 1) {
      start += start - round((start + 0.5 * step) / float(cells)) * float(cells);
    }
    vec3 outer = vec3(0.0);
    mat2x3 ends = mat2x3(0.0);
    vec2 known = vec2(0.0);
    [[dont_unroll]] for (uint index = 0; index < 4; index++) {
      vec2 at = start + step * (float(index) - 1.0);
      if (!isOnLattice(at, cells)) continue;
      vec3 each = latticeSample(push.layer, true, place.facet, block, cells, at, push.time).value.xyz;
      if (index == 1) ends[0] = each;
      else if (index == 2) ends[1] = each;
      else outer += each;
      known += vec2(index == 0, index == 3);
    }
    value -= 0.5 * weight * (outer + ends * (known.yx - 2.0 * known)) / max(known.x + known.y, 1.0);
  }
  // Bounds that were given for the coarse tile have to hold.
  return value * min(headerOf(push.layer, place.facet, true, BLOCK_REACH) / max(length(value), 1e-30), 1.0);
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

// Returns what the block's header has to cover: the sample's end and its length.
vec2 editSample(Work work, uint index, Pool pool) {
  uint layer = push.layer;
  Place place = placeOf(work, index);
  vec4 stroke = strokeAt(owned(place));
  Sample old = sampleAt(layer, true, place, push.time);
  uint before = blockOf(layer, work.element, true);
  if (layer != LAYER_COLOR && before != 0 && poolOf(before) != poolOf(work.block)) old.value.xyz = curved(place, before, old.value.xyz);
  Sample fresh = Sample(edited(old.value, stroke), uintBitsToFloat(0x7f7fffff));
  if (DECAYS) fresh = renewed(old, fresh.value, stroke);

  uvec3 words = floatBitsToUint(fresh.value.xyz);
  bool isBlank = fresh.value.xyz == vec3(0.0);
  if (layer == LAYER_COLOR) {
    words.x = encodeWord(layer, fresh.value);
    isBlank = words.x >> 24 == 0;
  }
  if (isBlank) words = uvec3(0);
  uint first = indexOf(work.block) * pool.blockWords + HEADER_WORDS + index * sampleWords(layer);
  pool.words.at[first] = words.x;
  if (layer == LAYER_VECTOR) {
    pool.words.at[first + 1] = words.y;
    pool.words.at[first + 2] = words.z;
  }
  if (DECAYS) pool.words.at[first + sampleWords(layer) - 1] = isBlank ? 0 : floatBitsToUint(fresh.end);
  return isBlank ? vec2(0.0) : vec2(fresh.end, layer == LAYER_COLOR ? 0.0 : length(fresh.value.xyz));
}

void main() {
  Work work;
  if (!findWork(work)) return;
  Pool pool = HEAP(push.layer).pools[poolOf(work.block)];
  vec2 most = vec2(0.0);
  FOR_EACH_TURN(turn, work) most = max(most, editSample(work, sampleOfTurn(work, turn), pool));
  uint header = indexOf(work.block) * pool.blockWords;
  // Floats that are not negative sort as their bits do.
  if (most.x > 0.0) atomicMax(pool.words.at[header + BLOCK_UNTIL], floatBitsToUint(most.x));
  if (most.y > 0.0) atomicMax(pool.words.at[header + BLOCK_REACH], floatBitsToUint(most.y));
}
