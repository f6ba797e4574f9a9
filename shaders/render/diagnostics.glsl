// The colours of the diagnostic views, for the fragment shaders of geometry passes.
#ifndef RENDER_DIAGNOSTICS
#define RENDER_DIAGNOSTICS
#include "gpu/random.glsl"
#include "render/color.glsl"

struct Diagnosis {
  uint entity;
  uint element;
  uint tile;
  uint triangle;
  vec2 uv;
  // From 0 at full resolution to 1 at the coarsest.
  float coarseness;
  // From 1 on an edge to 0 away from all.
  float wire;
};

vec3 randomColor(uint seed) {
  vec3 random = vec3((uvec3(seed) >> uvec3(0, 12, 22)) & uvec3(4095, 1023, 1023)) / vec3(4095, 1023, 1023);
  return hsvToRgb(random.x, mix(0.4, 0.9, random.y), mix(0.6, 1.0, random.z));
}

// Lines about a pixel wide, where any of the three distances is zero. `slopes` are their changes per pixel.
float wireCover(vec3 distances, vec3 slopes) {
  vec3 pixels = distances / max(slopes, 1e-12);
  return 1.0 - smoothstep(0.3, 0.9, min(pixels.x, min(pixels.y, pixels.z)));
}

uint diagnosticColor(uint view, Diagnosis d) {
  if (view == VIEW_PICK_ENTITY) return PICK_MARK << 24 | d.entity;
  if (view == VIEW_PICK_ELEMENT) return d.element;
  uint element = hash(d.entity, d.element);
  vec3 color = vec3(0.5);
  if (view == VIEW_ID) color = randomColor(element);
  if (view == VIEW_TILES) color = randomColor(hash(element, d.tile));
  // Only base meshes have meshlets, and they have no element.
  if (view == VIEW_MESHLETS && d.element == ~0u) color = randomColor(hash(element, d.tile));
  if (view == VIEW_TRIANGLES) color = randomColor(hash(hash(element, d.tile), d.triangle));
  if (view == VIEW_UV) color = vec3(d.uv - floor(d.uv - 1e-4 * sign(d.uv)), 0.0);
  if (view == VIEW_LOD) color = hsvToRgb(0.7 * d.coarseness, 0.8, 1.0);
  if (view == VIEW_WIREFRAME) color = mix(vec3(0.88, 0.9, 0.93), vec3(0.1, 0.14, 0.25), d.wire);
  return packUnorm4x8(vec4(color, 1.0));
}

#endif
