#include "gpu/random.glsl"
#include "render/color.glsl"

// Varies a colour at random: `brightness` is a share of it, and a `hue` of 1 reaches all round the colour wheel.
vec3 jitterColor(vec3 color, float brightness, float hue, inout uint random) {
  const vec3 GREY = vec3(0.57735027);
  float angle = PI * hue * signedRandom(random);
  vec3 turned = mix(GREY * dot(GREY, color), color, cos(angle)) + cross(GREY, color) * sin(angle);
  return max(turned * (1.0 + brightness * signedRandom(random)), 0.0);
}
