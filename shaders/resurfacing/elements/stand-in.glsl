#include "resurfacing/stand-ins/stand-in.glsl"

// `bounds` is the shape's sphere.
StandIn elementStandIn(Run run, vec4 bounds, mat4x3 model, Element element) {
  mat3 axes = mat3(model) * rotationMatrix(element.rotation) * (element.size * bounds.w);
  return StandIn(axes, elementSphere(bounds, model, element), run.spread, run.standIns, 0, element.id);
}
