#version 460
#extension GL_GOOGLE_include_directive : require
#include "render/gbuffer.glsl"

layout(location = 0) in vec3 normal;
layout(location = 1) flat in uvec3 material;
layout(location = 0) out uvec4 surface;

void main() { surface = packSurface(normal, material); }
