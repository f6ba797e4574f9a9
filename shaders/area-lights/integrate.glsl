// Integrates a linearly transformed cosine over a light's outline.
#ifndef AREA_LIGHTS_INTEGRATE
#define AREA_LIGHTS_INTEGRATE
#extension GL_EXT_control_flow_attributes : require
#include "area-lights/light.glsl"

// False where all outlines are polygons of a few corners.
layout(constant_id = 1) const bool HAS_SLIVERS = true;

// A light in the space where a lobe is the clamped cosine about +Z: its axes and its centre. Each has a fourth
// coordinate, the height above the surface. Both horizons hold the Y axis, so together they leave a lune.
struct Plane {
  vec4 x;
  vec4 y;
  vec4 center;
};

// The rough share of a light's result by which one stretch may be wrong.
const float STRETCH_TOLERANCE = 0.003;

// An edge's angle times the unit normal of its plane. It takes the edge itself, which keeps far lights precise.
vec3 edgeIntegral(vec3 from, vec3 edge) {
  vec3 to = from + edge;
  float scale = inversesqrt(max(dot(from, from) * dot(to, to), 1e-36));
  vec3 normal = cross(from, edge) * scale;
  float cosine = dot(from, to) * scale;
  // The acute angle over its sine, by least squares, to within 7e-7. The terms are paired so that few wait for others.
  float t = 1.0 - abs(cosine);
  vec4 pairs = vec4(1.0, 0.13237417, -0.003717545, -0.051090032) + t * vec4(0.333373196, 0.064888071, 0.068120042, 0.02684775);
  vec2 halves = pairs.xz + (t * t) * pairs.yw;
  float ratio = halves.x + (t * t) * (t * t) * halves.y;
  [[dont_flatten]] if (cosine < 0.0) ratio = PI * inversesqrt(max(dot(normal, normal), 1e-30)) - ratio;
  return normal * ratio;
}

// The part of an edge within the lune. An outline that leaves the lune follows its rim to a pole and comes back from
// there, so edges need no order, and any number of crossings, loops and holes is exact.
vec3 clippedIntegral(vec4 from, vec4 edge, vec3 pole) {
  vec2 before = from.zw;
  vec2 after = before + edge.zw;
  bvec2 startsBelow = lessThan(before, vec2(0.0));
  bvec2 endsBelow = lessThan(after, vec2(0.0));
  if (startsBelow.x && endsBelow.x || startsBelow.y && endsBelow.y) return vec3(0.0);
  vec3 start = from.xyz;
  vec3 part = edge.xyz;
  vec3 detours = vec3(0.0);
  if (any(startsBelow) || any(endsBelow)) {
    vec2 crossing = before / (before - after);
    vec2 entries = mix(vec2(0.0), crossing, startsBelow);
    vec2 exits = mix(vec2(1.0), crossing, endsBelow);
    float entry = max(entries.x, entries.y);
    float share = min(exits.x, exits.y) - entry;
    start += entry * part;
    part *= max(share, 0.0);
    if (share >= 0.0 && any(startsBelow)) detours += edgeIntegral(pole, start - pole);
    if (share >= 0.0 && any(endsBelow)) detours -= edgeIntegral(pole, start + part - pole);
  }
  return edgeIntegral(start, part) + detours;
}

// What judging a light's stretches needs of its plane.
struct Gauge {
  // The most that the plane lengthens a vector, and raises one over each horizon.
  float stretch;
  vec2 slopes;
  float inverseAreaScale;
};

// Tells whether a stretch is small enough, as the lobe sees it, to stand for its parts. If so, adds its sliver.
bool addSliver(AreaLight light, Plane plane, Gauge gauge, uint index, vec4 from, vec4 chord, bool hasParts, inout vec3 sum) {
  Stretch stretch = light.stretches.at[index];
  vec4 middle = from + 0.5 * chord;
  float chordSquared = dot(chord.xyz, chord.xyz);
  float width = stretch.deviation * gauge.stretch;
  float nearest = length(from.xyz + chord.xyz * clamp(-dot(from.xyz, chord.xyz) / max(chordSquared, 1e-30), 0.0, 1.0));
  float clearance = max(nearest - width, 1e-9);
  float squared = clearance * clearance;
  // The weight's curvature across the sliver grows with its angular size, and the horizon puts a kink in it.
  float curvature = (0.25 * chordSquared + width * width) / squared;
  vec2 spans = 0.5 * abs(chord.zw) + stretch.deviation * gauge.slopes;
  bool isHidden = any(lessThan(middle.zw, -spans));
  bool isCut = any(lessThan(middle.zw, spans));
  float error = stretch.wholeArea * max(curvature, isCut ? 0.5 : 0.0);
  bool isSmall = error < STRETCH_TOLERANCE * min(light.area, squared * gauge.inverseAreaScale);
  bool isEnough = isSmall || isHidden || !hasParts;
  if (isEnough && min(middle.z, middle.w) > 0.0) {
    // To first order about the middle of the chord.
    Stretch sliver = light.stretches.at[index];
    float inverse = 1.0 / max(dot(middle.xyz, middle.xyz), 1e-12);
    vec3 moment = plane.x.xyz * sliver.moment.x + plane.y.xyz * sliver.moment.y;
    sum += (middle.xyz * (sliver.area - 4.0 * dot(middle.xyz, moment) * inverse) + moment) * (inverse * inverse / (1.0 + 0.25 * curvature));
  }
  return isEnough;
}

// The integral of the direction over the light, divided by pi. Its Z is the share of the lobe that the light covers.
vec3 formFactor(AreaLight light, Plane plane) {
  vec3 normal = cross(plane.x.xyz, plane.y.xyz);
  float volume = dot(normal, plane.center.xyz);
  vec3 pole = vec3(0.0, normal.y * volume < 0.0 ? -1.0 : 1.0, 0.0);
  Gauge gauge = Gauge(
    sqrt(max(dot(plane.x.xyz, plane.x.xyz), dot(plane.y.xyz, plane.y.xyz)) + abs(dot(plane.x.xyz, plane.y.xyz))),
    sqrt(plane.x.zw * plane.x.zw + plane.y.zw * plane.y.zw),
    inversesqrt(max(dot(normal, normal), 1e-36)));

  vec3 edges = vec3(0.0);
  vec3 slivers = vec3(0.0);
  uint index = 0;
  do {
    Stretch stretch = light.stretches.at[index];
    vec4 from = plane.center + plane.x * stretch.start.x + plane.y * stretch.start.y;
    vec4 chord = plane.x * stretch.chord.x + plane.y * stretch.chord.y;
    bool isEnough = true;
    if (HAS_SLIVERS && stretch.deviation > 0.0) isEnough = addSliver(light, plane, gauge, index, from, chord, stretch.next > index + 1, slivers);
    if (isEnough) edges += clippedIntegral(from, chord, pole);
    index = HAS_SLIVERS && isEnough ? stretch.next : index + 1;
  } while (index < light.stretchCount);
  return (0.5 * sign(volume) * edges + abs(volume) * slivers) / PI;
}

#endif
