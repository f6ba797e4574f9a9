// Integrates a linearly transformed cosine over a light's outline.
#ifndef AREA_LIGHTS_INTEGRATE
#define AREA_LIGHTS_INTEGRATE
#include "area-lights/light.glsl"

// A light in the space where a lobe is the clamped cosine about +Z: its axes and its centre. Each has a fourth
// coordinate, the height above the surface. Both horizons hold the Y axis, so together they leave a lune.
struct Plane {
  vec4 x;
  vec4 y;
  vec4 center;
};

// The rough share of a light's result by which one stretch may be wrong.
const float STRETCH_TOLERANCE = 0.01;

// An edge's angle times the unit normal of its plane. It takes the edge itself, which keeps far lights precise.
vec3 edgeIntegral(vec3 from, vec3 edge) {
  vec3 to = from + edge;
  float scale = inversesqrt(max(dot(from, from) * dot(to, to), 1e-36));
  vec3 normal = cross(from, edge) * scale;
  float cosine = dot(from, to) * scale;
  // The acute angle over its sine, by least squares, to within 7e-7.
  float t = 1.0 - abs(cosine);
  float ratio = 1.0 + t * (0.333373196 + t * (0.13237417 + t * (0.064888071 + t * (-0.003717545 + t * (0.068120042 + t * (-0.051090032 + t * 0.02684775))))));
  return normal * (cosine < 0.0 ? PI * inversesqrt(max(dot(normal, normal), 1e-30)) - ratio : ratio);
}

// The part of an edge within the lune. An outline that leaves the lune follows its rim to a pole and comes back from
// there, so edges need no order, and any number of crossings, loops and holes is exact.
vec3 clippedIntegral(vec4 from, vec4 edge, vec3 pole) {
  vec2 before = from.zw;
  vec2 after = before + edge.zw;
  vec2 crossing = before / (before - after);
  bvec2 startsBelow = lessThan(before, vec2(0.0));
  bvec2 endsBelow = lessThan(after, vec2(0.0));
  vec2 entries = mix(vec2(0.0), mix(crossing, vec2(2.0), endsBelow), startsBelow);
  vec2 exits = mix(vec2(1.0), mix(crossing, vec2(-1.0), startsBelow), endsBelow);
  float entry = max(entries.x, entries.y);
  float exit = min(exits.x, exits.y);
  if (entry > exit) return vec3(0.0);
  vec3 start = from.xyz + entry * edge.xyz;
  vec3 part = (exit - entry) * edge.xyz;
  vec3 sum = edgeIntegral(start, part);
  if (any(startsBelow)) sum += edgeIntegral(pole, start - pole);
  if (any(endsBelow)) sum -= edgeIntegral(pole, start + part - pole);
  return sum;
}

// The mean of the directions to the light, over pi times its solid angle: Z is the share of the lobe that it covers.
vec3 formFactor(AreaLight light, Plane plane) {
  vec3 normal = cross(plane.x.xyz, plane.y.xyz);
  float volume = dot(normal, plane.center.xyz);
  vec3 pole = vec3(0.0, normal.y * volume < 0.0 ? -1.0 : 1.0, 0.0);
  float areaScale = length(normal);
  float stretchX = dot(plane.x.xyz, plane.x.xyz);
  float stretchY = dot(plane.y.xyz, plane.y.xyz);
  float mostStretch = sqrt(max(stretchX, stretchY) + abs(dot(plane.x.xyz, plane.y.xyz)));
  vec2 slopes = sqrt(plane.x.zw * plane.x.zw + plane.y.zw * plane.y.zw);

  vec3 edges = vec3(0.0);
  vec3 slivers = vec3(0.0);
  for (uint index = 0; index < light.stretchCount;) {
    Stretch stretch = light.stretches.at[index++];
    vec4 from = plane.center + plane.x * stretch.start.x + plane.y * stretch.start.y;
    vec4 chord = plane.x * stretch.chord.x + plane.y * stretch.chord.y;
    if (stretch.deviation > 0.0) {
      vec4 middle = from + 0.5 * chord;
      float chordSquared = dot(chord.xyz, chord.xyz);
      float width = stretch.deviation * mostStretch;
      float nearest = length(from.xyz + chord.xyz * clamp(-dot(from.xyz, chord.xyz) / max(chordSquared, 1e-30), 0.0, 1.0));
      float clearance = max(nearest - width, 1e-9);
      float squared = clearance * clearance;
      // The weight's curvature across the sliver grows with its angular size, and the horizon puts a kink in it.
      float curvature = (0.25 * chordSquared + width * width) / squared;
      vec2 spans = 0.5 * abs(chord.zw) + stretch.deviation * slopes;
      bool isHidden = any(lessThan(middle.zw, -spans));
      bool isCut = any(lessThan(middle.zw, spans));
      float error = stretch.wholeArea * max(curvature, isCut ? 0.5 : 0.0);
      bool isEnough = isHidden || error < STRETCH_TOLERANCE * min(light.area, squared / areaScale);
      if (!isEnough && stretch.next > index) continue;
      index = stretch.next;
      // The sliver, to first order about the middle of the chord.
      float inverse = 1.0 / max(dot(middle.xyz, middle.xyz), 1e-12);
      vec3 moment = plane.x.xyz * stretch.moment.x + plane.y.xyz * stretch.moment.y;
      vec3 sliver = middle.xyz * (stretch.area - 4.0 * dot(middle.xyz, moment) * inverse) + moment;
      if (min(middle.z, middle.w) > 0.0) slivers += sliver * (inverse * inverse / (1.0 + 0.25 * curvature));
    }
    edges += clippedIntegral(from, chord, pole);
  }
  return (0.5 * sign(volume) * edges + abs(volume) * slivers) / PI;
}

#endif
