// Reads the G-buffer, for passes over the whole screen whose `reads` start with the surfaces and the depth.
#ifndef RENDER_READ_SURFACE
#define RENDER_READ_SURFACE
#include "render/frame.glsl"
#include "gpu/images.glsl"
#include "render/gbuffer.glsl"

PASS_INPUT(0) utexture2D surfaceImage;
PASS_INPUT(1) texture2D depthImage;

struct Surface {
  bool isCovered;
  float distance;
  // Relative to the eye.
  vec3 position;
  vec3 toEye;
  vec3 normal;
  uvec3 material;
};

// What this pixel shows, given its depth and its G-buffer words.
Surface surfaceOf(Frame frame, float depth, uvec4 words) {
  vec3 ray = frame.rayCorner + frame.rayX * gl_FragCoord.x + frame.rayY * gl_FragCoord.y;
  float distance = frame.depthTerms.x / max(depth - frame.depthTerms.y, 1e-30);
  return Surface(depth > 0.0, distance, ray * distance, -normalize(ray), unpackNormal(words.x), words.yzw);
}

Surface readSurface(Frame frame) {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  return surfaceOf(frame, texelFetch(depthImage, pixel, 0).x, texelFetch(surfaceImage, pixel, 0));
}

// Turns by the golden angle, which spreads a filter's taps evenly.
const mat2 GOLDEN_TURN = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);

// Neighbouring pixels, and a pixel's samples, each get other numbers, from sequences that fill the gaps evenly.
vec2 pixelNoise(Frame frame) {
  vec2 own = vec2(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)), dot(gl_FragCoord.xy, vec2(0.5698403, 0.2451223)));
  return fract(own + float(frame.sampleIndex) * vec2(0.6180340, 0.4142136));
}

#endif
