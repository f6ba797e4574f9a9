// How much of a light reaches a surface, for passes whose third input is the frame's `shadows`.
#ifndef RENDER_SHADOWS
#define RENDER_SHADOWS
#extension GL_EXT_control_flow_attributes : require
#include "render/read-surface.glsl"

PASS_INPUT(2) texture2D shadowImage;

// A pipeline that knows which kinds of shadow it will meet defines these first, and the others are compiled away.
#ifndef HARD_SHADOWS
#define HARD_SHADOWS true
#define SOFT_SHADOWS true
#endif

const float GRAZING = 0.25;
const uint SEARCH_TAPS = 6;
const uint PENUMBRA_TAPS = 10;

// A surface's place in one map.
struct ShadowPoint {
  vec2 texel;
  // The map's first and last texel.
  vec4 bounds;
  // Depth less `depthOffset` is `depthScale` / distance.
  float depthScale;
  float depthOffset;
  float distance;
  // What a texel covers there.
  float texelSize;
  // In texels: the source's radius, and the farthest that a filter may reach.
  float radius;
  float reach;
  // The way across the map in which the surface nears the light.
  vec2 uphill;
};

// Finds the finest map that holds the surface, and moves the point off it by as much as that map can be wrong.
bool findInMaps(Frame frame, ShadowSource source, Surface surface, float cosine, float sine, float noise, out ShadowPoint found) {
  bool isFound = false, isSettled = false;
  found = ShadowPoint(vec2(0.0), vec4(0.0), 1.0, 0.0, 1.0, 1.0, 0.0, 0.0, vec2(0.0));
  for (uint index = source.firstMap; index < source.endMap; index++) {
    ShadowMap map = frame.shadowMaps.at[index];
    vec3 point = map.toTexels * vec4(surface.position, 1.0);
    vec2 room = (map.halfSize - map.margin) * point.z - abs(point.xy);
    bool holds = min(room.x, room.y) >= 0.0 && map.depthTerms.x > -map.depthTerms.y * point.z;
    if (!holds || isSettled) continue;
    // Near its edge a map gives way to the next pixel by pixel, so that no line shows between them.
    isSettled = min(room.x, room.y) >= noise * 0.06 * min(map.halfSize.x, map.halfSize.y) * point.z;
    isFound = true;
    float texelSize = point.z / map.texelsPerUnit;
    // The filter's width, and the error of both levels of detail: that of the map and that of the picture. Most of it
    // is made up towards the light, since a step along the normal moves the shadow's edge; but not at a grazing angle,
    // where that would lead through whole bodies.
    float error = texelSize * (0.7 + 1.3 * sine) + 0.5 * surface.distance / frame.pixelsPerUnit;
    vec3 normal = map.toTexels * vec4(surface.normal, 0.0);
    vec2 uphill = normalizeOr(vec3(point.xy / point.z * normal.z - normal.xy, 0.0), vec3(0.0)).xy;
    point += normal * (0.4 * texelSize + error * clamp(1.0 - cosine / GRAZING, 0.0, 1.0));
    float distance = max(point.z - error / max(cosine, GRAZING), 0.5 * point.z);
    vec4 bounds = vec4(map.middle - map.halfSize, map.middle + map.halfSize - 1.0);
    found = ShadowPoint(map.middle + point.xy / point.z, bounds, map.depthTerms.x, map.depthTerms.y, distance,
      texelSize, map.radius / texelSize, map.margin - 1.0, uphill);
  }
  return isFound;
}

// The surface's distance from the light over that of what a texel holds. Above 1, that is in front.
float nearness(ShadowPoint point, vec2 texel) {
  float depth = texelFetch(shadowImage, ivec2(clamp(texel, point.bounds.xy, point.bounds.zw)), 0).x;
  return (depth - point.depthOffset) * (point.distance / point.depthScale);
}

// The lit share of a square two texels wide.
float hardShadow(ShadowPoint point) {
  vec2 within = fract(point.texel);
  mat2x3 weights = mat2x3(1.0 - within.x, 1.0, within.x, 1.0 - within.y, 1.0, within.y);
  float lit = 0.0;
  [[unroll]] for (int y = 0; y < 3; y++) {
    [[unroll]] for (int x = 0; x < 3; x++) {
      lit += nearness(point, point.texel + vec2(x - 1, y - 1)) > 1.0 ? 0.0 : weights[0][x] * weights[1][y];
    }
  }
  return 0.25 * lit;
}

// By how much of its distance the surface itself can near the light per texel, in one direction.
float ownRise(ShadowPoint point, float slope, vec2 heading) {
  return (slope * clamp(dot(heading, point.uphill) + 0.1, 0.0, 1.0) + 0.3) * point.texelSize / point.distance;
}

// Percentage-closer soft shadows (Fernando, 2005): the blockers' distance gives the penumbra's width, and a disc of that
// width is filtered. `slope` is the tangent of the light's angle from the normal.
float softShadow(ShadowPoint point, float slope, vec2 noise) {
  vec2 heading = vec2(cos(2.0 * PI * noise.x), sin(2.0 * PI * noise.x));
  float widest = clamp(2.0 * point.radius, 1.0, point.reach);
  float blockers = 0.0, widths = 0.0;
  [[unroll]] for (uint tap = 0; tap < SEARCH_TAPS; tap++, heading = GOLDEN_TURN * heading) {
    float away = tap == 0 ? 0.0 : widest * (float(tap - 1) + noise.y) / float(SEARCH_TAPS - 1);
    float ahead = nearness(point, point.texel + heading * away) - 1.0;
    float width = ahead * point.radius;
    // What is too low to cover any of the source from there says little.
    float reaches = min((width + 1.0) / (away + 1.0), 1.0);
    float weight = ahead > away * ownRise(point, slope, heading) ? reaches * reaches : 0.0;
    blockers += weight;
    widths += weight * width;
  }
  float penumbra = clamp(widths / max(blockers, 1e-9), 1.0, widest);
  float hidden = 0.0, counted = 1e-6;
  for (uint tap = 0; tap < (blockers > 0.0 ? PENUMBRA_TAPS : 0); tap++, heading = GOLDEN_TURN * heading) {
    float away = penumbra * sqrt((float(tap) + noise.y) / float(PENUMBRA_TAPS));
    float rise = (away - 1.0) * ownRise(point, slope, heading);
    // Where the surface would rise above the blockers, the tap stands for a part of the source below the horizon.
    float weight = rise * point.radius < penumbra ? 1.0 : 1e-3;
    hidden += nearness(point, point.texel + heading * away) - 1.0 > rise ? weight : 0.0;
    counted += weight;
  }
  return 1.0 - hidden / counted;
}

// From 0 in full shadow to 1. `lamp` counts the `light` components, and then the lamps of plugins.
float lampVisibility(Frame frame, uint lamp, Surface surface) {
  if (frame.hasShadows == 0) return 1.0;
  float lit = 0.0, total = 0.0;
  for (uint index = frame.lampSources.at[lamp]; index < frame.lampSources.at[lamp + 1]; index++) {
    ShadowSource source = frame.shadowSources.at[index];
    vec2 noise = fract(pixelNoise(frame) + float(index) * vec2(0.3819660, 0.2928932));
    float cosine = dot(surface.normal, normalizeOr(source.place.xyz - surface.position * source.place.w, surface.normal));
    float sine = sqrt(max(1.0 - cosine * cosine, 0.0));
    ShadowPoint point;
    float share = 1.0;
    if (findInMaps(frame, source, surface, cosine, sine, noise.y, point)) {
      if (SOFT_SHADOWS && (!HARD_SHADOWS || point.radius > 0.0)) share = softShadow(point, sine / max(cosine, 0.02), noise);
      else if (HARD_SHADOWS) share = hardShadow(point);
    }
    // A source below the horizon sends no light, so its shadow hardly counts.
    float weight = max(cosine, 1e-4);
    lit += weight * share;
    total += weight;
  }
  return total > 0.0 ? lit / total : 1.0;
}

#endif
