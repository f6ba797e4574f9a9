#version 460
// Adds a range of area lights to the lit picture.
#extension GL_GOOGLE_include_directive : require
#include "render/read-surface.glsl"
#include "render/brdf.glsl"
#include "area-lights/texture.glsl"

layout(constant_id = 0) const bool HAS_TEXTURES = false;
PUSH_CONSTANTS(ShadingPush);
layout(location = 0) out vec4 radiance;

// What a pixel needs of its surface for every light.
struct Receiver {
  // Rows: towards the eye along the surface, across, and the normal.
  mat3 toTangent;
  vec3 toEye;
  Response response;
  // The X and Z rows of the glossy lobe's matrix, from the tangent frame's X and Z.
  vec4 toCosine;
  vec3 glossy;
};

// `row` runs from 0 for the sharpest lobe to 1. Columns crowd towards grazing angles less than the cosine's would.
Lobe lobeAt(uint table, float row, float cosine) {
  vec2 place = clamp(vec2(sqrt(max(1.0 - cosine, 0.0)), row), 0.0, 1.0) * float(LTC_SIZE - 1);
  uvec2 cell = min(uvec2(place), LTC_SIZE - 2);
  vec2 share = place - vec2(cell);
  uint first = (table * LTC_SIZE + cell.y) * LTC_SIZE + cell.x;
  Lobe a = push.lobes.at[first];
  Lobe b = push.lobes.at[first + 1];
  Lobe c = push.lobes.at[first + LTC_SIZE];
  Lobe d = push.lobes.at[first + LTC_SIZE + 1];
  return Lobe(mix(mix(a.matrix, b.matrix, share.x), mix(c.matrix, d.matrix, share.x), share.y),
    mix(mix(a.weights, b.weights, share.x), mix(c.weights, d.weights, share.x), share.y));
}

Receiver receiverOf(Surface surface) {
  vec3 normal = normalize(surface.normal + surface.toEye * max(1e-3 - dot(surface.normal, surface.toEye), 0.0));
  vec3 across = cross(normal, surface.toEye);
  float sine = length(across);
  float cosine = dot(normal, surface.toEye);
  // Head-on the lobe is round, and any tangent will do.
  if (sine < 1e-4) across = abs(normal.x) < 0.7 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0);
  vec3 along = normalize(cross(across, normal));

  vec3 color = unpackColor(surface.material.x);
  vec4 terms = unpackUnorm4x8(surface.material.y);
  bool isPhong = terms.w > 0.0;
  Response response = pbrResponse(color, terms.x, terms.y, terms.z);
  Lobe lobe = lobeAt(uint(isPhong), isPhong ? 1.0 - terms.y : (terms.y - LEAST_ROUGHNESS) / (1.0 - LEAST_ROUGHNESS), cosine);
  vec3 glossy = lobe.weights.x * (isPhong ? vec3(terms.z) : mix(response.headOn, vec3(response.grazing), lobe.weights.y));
  if (isPhong) response = Response(color * ((terms.w * 255.0 - 1.0) / 254.0), vec3(0.0), 0.0, 0.0);
  // The table is in the frame of the mirror direction, so that blending its cells never turns a sharp reflection.
  vec4 toCosine = lobe.matrix.xxzz * vec4(cosine, sine, cosine, sine) + lobe.matrix.yyww * vec4(-sine, cosine, -sine, cosine);
  return Receiver(transpose(mat3(along, cross(normal, along), normal)), vec3(sine, 0.0, cosine), response, toCosine, glossy);
}

vec4 toLobe(vec4 matrix, vec3 v) { return vec4(dot(matrix.xy, v.xz), v.y, dot(matrix.zw, v.xz), v.z); }

// The radiance that a lobe gathers, as a share of the light's.
vec3 gathered(AreaLight light, Plane plane, vec3 formFactor) {
  float share = clamp(formFactor.z, 0.0, 1.0);
  return HAS_TEXTURES && light.texels > 0.0 && share > 0.0 ? share * lightColor(light, plane, formFactor) : vec3(share);
}

// What the surface sends to the eye of one light, with nothing in the way. `offset` leads to the light's centre.
vec3 reflectAreaLight(Receiver receiver, AreaLight light, vec3 offset) {
  // Only directions matter, so this brings scenes of any size within a float's range.
  float scale = 1.0 / largest(abs(offset) + abs(light.axisX) + abs(light.axisY));
  vec3 x = receiver.toTangent * (light.axisX * scale);
  vec3 y = receiver.toTangent * (light.axisY * scale);
  vec3 center = receiver.toTangent * (offset * scale);
  vec3 sum = vec3(0.0);
  if (center.z + dot(abs(vec2(x.z, y.z)), light.halfSize) <= 0.0) return sum;

  Response response = receiver.response;
  if (largest(response.diffuse) > 0.0) {
    Plane plane = Plane(x.xyzz, y.xyzz, center.xyzz);
    vec3 mean = formFactor(light, plane);
    float halfwayCosine = sqrt(max(0.5 + 0.5 * dot(receiver.toEye, normalizeOr(mean, vec3(0.0, 0.0, 1.0))), 0.0));
    vec3 fresnel = mix(response.headOn, vec3(response.grazing), fifthPower(1.0 - halfwayCosine));
    sum += response.diffuse * (1.0 - fresnel) * gathered(light, plane, mean);
  }
  if (largest(receiver.glossy) > 0.0) {
    Plane plane = Plane(toLobe(receiver.toCosine, x), toLobe(receiver.toCosine, y), toLobe(receiver.toCosine, center));
    sum += receiver.glossy * gathered(light, plane, formFactor(light, plane));
  }
  return sum * light.radiance;
}

void main() {
  Frame frame = push.frame.at[0];
  Surface surface = readSurface(frame);
  radiance = vec4(0.0);
  if (!surface.isCovered) return;
  Receiver receiver = receiverOf(surface);
  // What lies in a light's plane gets none of its light, on whichever side rounding has put it.
  float tolerance = 2.0 * planeTolerance(frame, surface.distance);

  vec3 sum = vec3(0.0);
  for (uint index = push.first; index < push.end; index++) {
    AreaLight light = push.lights.at[index];
    vec3 offset = (light.center - frame.eye) - surface.position;
    float height = -dot(offset, light.facing);
    if ((light.isTwoSided != 0 ? abs(height) : height) <= tolerance) continue;
    // Each light is summed here, and `index` is its place in the pass's lamps.
    sum += reflectAreaLight(receiver, light, offset);
  }
  radiance.rgb = min(sum, BRIGHTEST_LIGHT);
}
