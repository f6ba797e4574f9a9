// What a surface makes of one area light.
#ifndef AREA_LIGHTS_REFLECT
#define AREA_LIGHTS_REFLECT
#include "area-lights/receiver.glsl"
#include "area-lights/texture.glsl"

layout(constant_id = 0) const bool HAS_TEXTURES = false;

vec4 toLobe(vec4 matrix, vec3 v) { return vec4(dot(matrix.xy, v.xz), v.y, dot(matrix.zw, v.xz), v.z); }

vec3 tint(AreaLight light, Plane plane, vec3 mean) {
  return HAS_TEXTURES && light.texels > 0.0 ? lightColor(light, plane, mean) : vec3(1.0);
}

// A transformed cosine has a lobe's energy but only roughly its shape, which a small light would show. So the less of
// the lobe a light covers, the more the BRDF itself counts, at the mean direction and times the solid angle.
vec3 reflectGlossy(Receiver receiver, AreaLight light, Plane plane, vec3 mean) {
  float covered = length(mean);
  vec3 toward = mean * (1.0 / covered);
  // At grazing angles a lobe is a thin ridge. Its mean across the light is about its value one deviation to the side.
  vec2 sideways = vec2(plane.x.y, plane.y.y) * light.halfSize;
  float variance = dot(sideways, sideways) / (4.0 * dot(plane.center.xyz, plane.center.xyz) + 8.0 * dot(sideways, sideways));
  toward.y = sqrt(toward.y * toward.y + variance);
  vec4 m = receiver.toCosine;
  float determinant = m.x * m.w - m.y * m.z;
  vec3 back = vec3(m.w * toward.x - m.y * toward.z, toward.y * determinant, m.x * toward.z - m.z * toward.x);
  float inverseLength = inversesqrt(dot(back, back));
  float solidAngle = PI * covered * (1.0 + variance) * (1.0 + variance) * determinant * determinant * inverseLength * inverseLength * inverseLength;
  const vec3 NORMAL = vec3(0.0, 0.0, 1.0);
  Response response = receiver.response;
  response.diffuse = vec3(0.0);
  vec3 exact;
  if (receiver.phong.y > 0.0) exact = reflectPhong(vec3(0.0), receiver.phong.x, receiver.phong.y, NORMAL, receiver.toEye, back * inverseLength);
  else exact = reflectPbr(response, NORMAL, receiver.toEye, back * inverseLength);
  return mix(exact * solidAngle, receiver.glossy * max(mean.z, 0.0), min(covered, 1.0));
}

// What the surface sends to the eye of one light, with nothing in the way. `offset` leads to the light's centre.
vec3 reflectAreaLight(Receiver receiver, AreaLight light, vec3 offset) {
  // Only directions matter, so this brings scenes of any size within a float's range.
  float scale = 1.0 / largest(abs(offset) + abs(light.axisX) + abs(light.axisY));
  vec3 x = receiver.toTangent * (light.axisX * scale);
  vec3 y = receiver.toTangent * (light.axisY * scale);
  vec3 center = receiver.toTangent * (offset * scale);
  vec3 sum = vec3(0.0);
  bool isBelowHorizon = center.z + dot(abs(vec2(x.z, y.z)), light.halfSize) <= 0.0;
  if (isBelowHorizon || light.facing == vec3(0.0)) return sum;

  Response response = receiver.response;
  vec4 toCosine = receiver.toCosine;
  Walk diffuse = startWalk(light, Plane(x.xyzz, y.xyzz, center.xyzz), largest(response.diffuse) > 0.0);
  Walk glossy = startWalk(light, Plane(toLobe(toCosine, x), toLobe(toCosine, y), toLobe(toCosine, center)), largest(receiver.glossy) > 0.0);
  walkOutline(light, diffuse, glossy);

  vec3 mean = formFactor(diffuse);
  if (mean.z > 0.0) {
    float halfwayCosine = sqrt(max(0.5 + 0.5 * dot(receiver.toEye, mean) * inversesqrt(max(dot(mean, mean), 1e-36)), 0.0));
    vec3 fresnel = mix(response.headOn, vec3(response.grazing), fifthPower(1.0 - halfwayCosine));
    sum += response.diffuse * (1.0 - fresnel) * mean.z * tint(light, diffuse.plane, mean);
  }
  mean = formFactor(glossy);
  if (dot(mean, mean) > 1e-36) sum += reflectGlossy(receiver, light, glossy.plane, mean) * tint(light, glossy.plane, mean);
  return sum * light.radiance;
}

#endif
