// The G-buffer is depth and four words per pixel:
//   x  the world normal, octahedral, 2 x 16 bits
//   y  the colour word (see color.glsl)
//   z  bytes: metallic, roughness, specular, 0; or for Blinn-Phong: ambient, log2(shininess) / 11, specular, 1 + 254 diffuse
//   w  emitted light: three 9-bit mantissas and a 5-bit exponent
// `packMaterial` in TypeScript gives the last three.
#ifndef RENDER_GBUFFER
#define RENDER_GBUFFER
#include "gpu/core.glsl"
#include "render/color.glsl"

vec2 foldOctahedron(vec2 p) { return (1.0 - abs(p.yx)) * mix(vec2(-1.0), vec2(1.0), greaterThanEqual(p, vec2(0.0))); }

// The normal may have any length.
uvec4 packSurface(vec3 normal, uvec3 material) {
  vec2 p = normal.xy / max(abs(normal.x) + abs(normal.y) + abs(normal.z), 1e-35);
  return uvec4(packSnorm2x16(normal.z < 0.0 ? foldOctahedron(p) : p), material);
}

vec3 unpackNormal(uint word) {
  vec2 p = unpackSnorm2x16(word);
  float z = 1.0 - abs(p.x) - abs(p.y);
  return normalize(vec3(z < 0.0 ? foldOctahedron(p) : p, z));
}

// A see-through surface keeps its opacity in the lowest four bits of each half of its normal.
uvec4 withOpacity(uvec4 words, float opacity) {
  uint bits = uint(clamp(opacity, 0.0, 1.0) * 255.0 + 0.5);
  return uvec4(words.x & 0xfff0fff0u | bits & 15u | bits >> 4 << 16, words.yzw);
}

float opacityOf(uvec4 words) { return float(words.x & 15u | words.x >> 12 & 240u) / 255.0; }

uint packEmitted(vec3 light) {
  int exponent = max(int(floatBitsToUint(largest(light) * (512.0 / 511.0)) >> 23) - 126, -15);
  uvec3 mantissas = uvec3(light * uintBitsToFloat(uint(136 - exponent) << 23) + 0.5);
  return mantissas.r | (mantissas.g << 9) | (mantissas.b << 18) | (uint(exponent + 15) << 27);
}

vec3 unpackEmitted(uint word) {
  return vec3(uvec3(word, word >> 9, word >> 18) & 511u) * uintBitsToFloat(((word >> 27) + 127 - 24) << 23);
}

#endif
