// Gives a site of a mesh its element: a position, a frame, a size and a colour. Call `beginPlacing` first.
#include "render/frame.glsl"
#include "resurfacing/tint.glsl"
#include "resurfacing/elements/anchor.glsl"

// Works from the largest component, since the others lose precision near half turns.
vec4 quaternionOf(mat3 m) {
  vec4 squares = 1.0 + vec4(m[0].x - m[1].y - m[2].z, m[1].y - m[0].x - m[2].z, m[2].z - m[0].x - m[1].y, m[0].x + m[1].y + m[2].z);
  vec3 sums = vec3(m[1].z + m[2].y, m[2].x + m[0].z, m[0].y + m[1].x);
  vec3 differences = vec3(m[1].z - m[2].y, m[2].x - m[0].z, m[0].y - m[1].x);
  float most = max(largest(squares.xyz), squares.w);
  if (squares.w == most) return normalize(vec4(differences, squares.w));
  if (squares.x == most) return normalize(vec4(squares.x, sums.z, sums.y, differences.x));
  if (squares.y == most) return normalize(vec4(sums.z, squares.y, sums.x, differences.y));
  return normalize(vec4(sums.y, sums.x, squares.z, differences.z));
}

// Turns `q` further, about one of its own axes.
vec4 turn(vec4 q, vec3 axis, float angle) {
  vec4 r = vec4(axis * sin(0.5 * angle), cos(0.5 * angle));
  return vec4(q.w * r.xyz + r.w * q.xyz + cross(q.xyz, r.xyz), q.w * r.w - dot(q.xyz, r.xyz));
}

void placeAt(uint index, Site site, Anchor anchor) {
  vec3 up = anchor.normal;
  vec3 side = normalizeOr(cross(anchor.tangent, up), normalize(cross(abs(up.x) < 0.9 ? vec3(1, 0, 0) : vec3(0, 0, 1), up)));

  uint random = hash(placing.seed, site.id);
  float size = placing.scale * sqrt(anchor.area) * site.size * (1.0 + placing.sizeJitter * signedRandom(random));
  vec4 rotation = quaternionOf(mat3(cross(up, side), up, side));
  rotation = turn(rotation, vec3(0, 1, 0), placing.angles.y + placing.turnJitter * signedRandom(random));
  rotation = turn(rotation, vec3(0, 0, 1), placing.angles.z + placing.tiltJitter * signedRandom(random));
  rotation = turn(rotation, vec3(1, 0, 0), placing.angles.x + placing.tiltJitter * signedRandom(random));
  vec3 color = jitterColor(placing.color * unpackColor(site.color), placing.colorJitter, placing.hueJitter, random);
  placing.elements.at[index] = Element(anchor.position + up * (placing.offset * size), size, normalize(rotation), packColor(color), placing.firstId + site.id);
}

void place(uint index) {
  Site site = placing.sites.at[index];
  placeAt(index, site, anchorOf(site, index));
}
