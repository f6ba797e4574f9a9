// Occlusion culling, for any shader stage. Spheres are relative to the eye. These tests use the real camera, also while
// the culling camera is frozen, so they never change the picture.
#ifndef RENDER_CULLING_OCCLUSION
#define RENDER_CULLING_OCCLUSION
#extension GL_EXT_buffer_reference_uvec2 : require
#include "render/frame.glsl"
#include "render/culling/layout.glsl"

// The samples that a sphere may cover, from the first corner to the last, and the least distance at which it can.
struct Footprint {
  vec2 first;
  vec2 last;
  float nearest;
};

// Of a sphere that reaches the near plane, it is the whole picture.
Footprint footprintOf(Frame frame, vec4 sphere) {
  mat4 rows = transpose(frame.viewProjection);
  vec4 clip = frame.viewProjection * vec4(sphere.xyz, 1.0);
  // Vertices are rounded in proportion to their distance.
  float radius = sphere.w + 1e-6 * largest(abs(sphere.xyz));
  float nearest = clip.w - radius;
  vec2 center = clip.xy / clip.w;
  vec2 reach = vec2(length(rows[0].xyz - center.x * rows[3].xyz), length(rows[1].xyz - center.y * rows[3].xyz)) * (radius / nearest);
  vec4 box = (vec4(center - reach, center + reach) + 1.0) * (0.5 * frame.size.xyxy) - 0.5;
  box = nearest > nearDistance(frame) ? box : vec4(0.0, 0.0, frame.size);
  return Footprint(max(ceil(box.xy - frame.snapError), 0.0), min(floor(box.zw + frame.snapError), frame.size - 1.0), nearest);
}

bool isEmpty(Footprint footprint) { return any(greaterThan(footprint.first, footprint.last)); }

// Whether all of it lies behind what earlier phases have drawn. `pyramid` is the frame's, and may be null.
bool isOccluded(Frame frame, FloatArray pyramid, Footprint footprint) {
  if (uvec2(pyramid) == uvec2(0) || !(footprint.nearest > nearDistance(frame))) return false;
  const uint RATIO = 1u << PYRAMID_SHIFT;
  // One that falls between samples is judged by those beside it.
  uvec2 first = uvec2(clamp(min(footprint.first, footprint.last), vec2(0.0), frame.size - 1.0)) / RATIO;
  uvec2 last = uvec2(clamp(footprint.last, vec2(0.0), frame.size - 1.0)) / RATIO;
  uvec2 size = (uvec2(frame.size) + RATIO - 1) / RATIO;
  uint start = 0;
  while (any(greaterThan(last - first, uvec2(RATIO + 1)))) {
    start += size.x * size.y;
    size = (size + RATIO - 1) / RATIO;
    first /= RATIO;
    last /= RATIO;
  }
  float depth = frame.depthTerms.x / footprint.nearest * (1.0 + 1e-5) + frame.depthTerms.y;
  for (uvec2 at = first; at.y <= last.y; at = at.x < last.x ? uvec2(at.x + 1, at.y) : uvec2(first.x, at.y + 1)) {
    if (pyramid.at[start + at.y * size.x + at.x] <= depth) return false;
  }
  return true;
}

// Whether nothing within a sphere can show: it is out of view, between the samples, or occluded.
bool isHidden(Frame frame, FloatArray pyramid, vec4 sphere) {
  Footprint footprint = footprintOf(frame, sphere);
  return !isSphereInView(frame, sphere.xyz, sphere.w) || isEmpty(footprint) || isOccluded(frame, pyramid, footprint);
}

// Whether something that belongs to the phase `own` is drawn in the frame's `phase`.
bool isInPhase(uint phase, uint own) { return phase == own || phase == PHASE_ALL; }

#endif
