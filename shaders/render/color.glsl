#ifndef RENDER_COLOR
#define RENDER_COLOR

vec3 srgbToLinear(vec3 c) { return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045))); }

vec3 linearToSrgb(vec3 c) {
  return mix(c * 12.92, 1.055 * pow(max(c, 1e-6), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}

// A colour word holds sRGB bytes; its fourth is the share of ambient light that arrives.
uint packColor(vec3 linear) { return packUnorm4x8(vec4(linearToSrgb(linear), 1.0)); }
vec3 unpackColor(uint word) { return srgbToLinear(unpackUnorm4x8(word).rgb); }

vec3 hsvToRgb(float hue, float saturation, float value) {
  vec3 pure = clamp(abs(fract(hue + vec3(1.0, 2.0 / 3.0, 1.0 / 3.0)) * 6.0 - 3.0) - 1.0, 0.0, 1.0);
  return value * mix(vec3(1.0), pure, saturation);
}

#endif
