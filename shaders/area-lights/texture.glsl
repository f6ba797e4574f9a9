// A textured light's colour as a lobe sees it.
#ifndef AREA_LIGHTS_TEXTURE
#define AREA_LIGHTS_TEXTURE
#include "area-lights/integrate.glsl"
#include "gpu/images.glsl"

// A lobe's standard deviation on the light, over the distance in its own space.
const float LOBE_SPREAD = 0.55;
// That of a mip level with its interpolation, in its texels.
const float LEVEL_SPREAD = 0.8;

// `direction` is the mean direction to the light. A long footprint takes three taps along its length.
vec3 lightColor(AreaLight light, Plane plane, vec3 direction) {
  vec3 normal = cross(plane.x.xyz, plane.y.xyz);
  vec3 across = cross(plane.center.xyz, direction);
  float facing = dot(direction, normal);
  if (abs(facing) < 1e-30) return textureLod(sampler2D(textures[light.slot], repeatingSampler), vec2(0.5), 16.0).rgb;
  vec2 point = clamp(vec2(dot(across, plane.y.xyz), -dot(across, plane.x.xyz)) / facing, -light.halfSize, light.halfSize);
  float spread = LOBE_SPREAD * length(plane.center.xyz + plane.x.xyz * point.x + plane.y.xyz * point.y);

  // The footprint is an ellipse, whose axes are the eigenvectors of the metric of the texture's square.
  vec3 u = plane.x.xyz * (2.0 * light.halfSize.x);
  vec3 v = plane.y.xyz * (2.0 * light.halfSize.y);
  vec2 skew = vec2(0.5 * (dot(u, u) - dot(v, v)), dot(u, v));
  float steepest = 0.5 * (dot(u, u) + dot(v, v)) + length(skew);
  float narrow = spread * inversesqrt(steepest);
  float wide = max(min(spread * sqrt(steepest) / length(cross(u, v)), 0.4), narrow);
  vec2 axis = skew.x < 0.0 ? vec2(length(skew) - skew.x, -skew.y) : vec2(-skew.y, length(skew) + skew.x);
  float blur = max(narrow, 0.5 * wide);
  vec2 offset = axis * sqrt(2.0 * (wide * wide - blur * blur) / max(dot(axis, axis), 1e-30));

  float level = log2(max(blur * light.texels / LEVEL_SPREAD, 1.0));
  vec2 place = texturePlace(light, point);
  vec4 sum = vec4(0.0);
  for (int tap = -1; tap <= 1; tap++) {
    vec4 texel = textureLod(sampler2D(textures[light.slot], repeatingSampler), 0.5 + 0.5 * (place + offset * tap), level);
    sum += vec4(texel.rgb, 1.0) * ((texel.a + 0.01) * (tap == 0 ? 2.0 : 1.0));
  }
  return sum.rgb / sum.a;
}

#endif
