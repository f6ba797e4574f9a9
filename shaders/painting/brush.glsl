// What a dab asks for at a point. A point counts as the whole line from the base surface to where it is displaced, so
// a stroke finds it from either end.
#include "gpu/images.glsl"
#include "render/color.glsl"

#define DAB push.dab.at[0]
#define HAS_FLAG(flag) ((DAB.flags & flag) != 0)

// 1 up to `hardness`, and 0 from 1 on.
float falloff(float share, float hardness) {
  float t = clamp((1.0 - share) / max(1.0 - hardness, 1e-6), 0.0, 1.0);
  return t * t * (3.0 - 2.0 * t);
}

// How far along a line from the origin the nearest point to another lies, from 0 to 1.
float nearestShare(vec3 point, vec3 line) { return clamp(dot(point, line) / max(dot(line, line), 1e-36), 0.0, 1.0); }

// Between the line from the origin to `line`, and that from `start` to `start + offset`.
float distanceBetween(vec3 line, vec3 start, vec3 offset) {
  vec3 across = offset - line * (dot(offset, line) / max(dot(line, line), 1e-36));
  float onLine = nearestShare(start + offset * nearestShare(-start, across), line);
  vec3 nearest = start + offset * nearestShare(line * onLine - start, offset);
  return distance(nearest, line * nearestShare(nearest, line));
}

// The image lies across the box's X and Z, with its top towards -Z.
vec4 stampAt(Mark mark, vec3 start, vec3 offset) {
  vec3 from = mark.toBox * start, line = mark.toBox * offset;
  vec3 at = from + line * nearestShare(-from, line);
  float weight = falloff(abs(at.y), 0.8);
  if (HAS_FLAG(DAB_IS_SQUARE)) weight *= falloff(abs(at.x), DAB.hardness) * falloff(abs(at.z), DAB.hardness);
  else weight *= falloff(length(at.xz), DAB.hardness);
  if (weight == 0.0 || !HAS_FLAG(DAB_HAS_IMAGE)) return vec4(1.0, 1.0, 1.0, weight);
  vec4 texel = readClamped(textures[DAB.imageSlot], 0.5 + 0.5 * at.xz);
  // A colour stroke takes the image's colours, and the others its brightness.
  if (push.layer == LAYER_COLOR && !HAS_FLAG(DAB_ERASES)) return vec4(srgbToLinear(texel.rgb), weight * texel.a);
  return vec4(1.0, 1.0, 1.0, weight * texel.a * dot(texel.rgb, vec3(0.2126, 0.7152, 0.0722)));
}

// A tint and a weight: those of the strongest mark, so that a stroke does not pile up on itself.
vec4 brushAt(vec3 point, vec3 offset) {
  vec4 strongest = vec4(0.0);
  for (uint index = 0; index < DAB.markCount; index++) {
    Mark mark = DAB.marks.at[index];
    vec3 start = point - mark.from;
    vec4 own = vec4(1.0);
    if (HAS_FLAG(DAB_IS_STAMP)) own = stampAt(mark, start, offset);
    else own.a = falloff(distanceBetween(mark.to - mark.from, start, offset) / DAB.radius, DAB.hardness);
    if (own.a >= strongest.a) strongest = own;
  }
  return vec4(strongest.rgb, strongest.a * DAB.strength);
}
