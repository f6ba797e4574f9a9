// The triangles of the lights themselves.
#ifndef AREA_LIGHTS_FACE
#define AREA_LIGHTS_FACE
#include "area-lights/light.glsl"

PUSH_CONSTANTS(FacePush);

// What a task workgroup hands on: its fans, and the number of triangles up to the end of each.
struct FanGroup {
  uint face;
  uint firstFan;
  uint ends[FANS_PER_TASK];
};

// Relative to the eye.
vec3 worldPoint(Frame frame, AreaLight light, vec2 point) {
  precise vec3 position = fromEye(frame, light.center, light.centerRemainder) + light.axisX * point.x + light.axisY * point.y;
  return position;
}

// A corner of one of the `steps` triangles of a fan. `precise` makes neighbours agree to the last bit.
vec4 fanCorner(Frame frame, AreaLight light, Fan fan, uint step, uint steps, uint corner, out vec2 point) {
  uint along = step + corner - 1;
  precise float t = along == steps ? 1.0 : float(along) / float(steps);
  precise float s = 1.0 - t;
  precise vec2 onCurve = s * s * (s * fan.start + 3.0 * t * fan.firstHandle) + t * t * (3.0 * s * fan.secondHandle + t * fan.end);
  point = corner == 0 ? fan.hub : onCurve;
  // Lifted towards the eye by a sliver of a pixel, so that a light laid on a wall shows.
  precise vec3 position = worldPoint(frame, light, point);
  precise float height = dot(fromEye(frame, light.center, light.centerRemainder), light.facing);
  precise float lift = min(planeTolerance(frame, viewDistance(frame, position)), 0.5 * abs(height));
  precise vec4 projected = frame.viewProjection * vec4(position - light.facing * (sign(height) * lift), 1.0);
  return projected;
}

#endif
