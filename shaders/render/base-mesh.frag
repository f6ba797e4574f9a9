#version 460
#pragma variant DIAGNOSTIC
#extension GL_GOOGLE_include_directive : require
#include "render/base-mesh.glsl"
#include "gpu/images.glsl"
#include "render/gbuffer.glsl"

layout(location = 0) in vec4 normalAndU;
layout(location = 1) in vec4 colorAndV;
layout(location = 2) flat in uvec2 drawAndTriangle;
layout(location = 0) out uvec4 surface;

#ifdef DIAGNOSTIC
#include "render/diagnostics.glsl"
layout(location = 3) in vec3 edgeDistances;
#endif

void main() {
  MeshDraw draw = push.draws.at[drawAndTriangle.x];
  vec2 uv = vec2(normalAndU.w, colorAndV.w);
  vec2 texel = (draw.flags & MESH_FLIPS_V) != 0 ? vec2(uv.x, 1.0 - uv.y) : uv;
  uvec3 material = draw.material;
  if ((draw.flags & (MESH_HAS_TEXTURE | MESH_HAS_COLORS)) != 0) {
    vec3 color = unpackColor(material.x) * colorAndV.rgb;
    // The flags are the same across a triangle, so derivatives hold within this branch.
    if ((draw.flags & MESH_HAS_TEXTURE) != 0) {
      color *= texture(nonuniformEXT(sampler2D(textures[draw.image], repeatingSampler)), texel).rgb;
    }
    material.x = packColor(color);
  }
#ifdef DIAGNOSTIC
  uint view = push.frame.at[0].view;
  float wire = wireCover(edgeDistances, fwidth(edgeDistances));
  if ((draw.flags & MESH_WIREFRAME) != 0 && wire < 0.2) discard;
  if (view >= VIEW_ID) {
    uint triangle = drawAndTriangle.y;
    material.x = diagnosticColor(view, Diagnosis(draw.entity, ~0u, triangle / TRIANGLES_PER_CLUSTER, triangle, uv, 0.0, wire));
  }
#endif
  surface = packSurface(gl_FrontFacing ? normalAndU.xyz : -normalAndU.xyz, material);
}
