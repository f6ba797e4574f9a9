// A snail's shell: a tube that widens as it winds down. `turns` comes from the scene file.
vec3 surface(vec2 uv) {
  float size = pow(0.06, 1.0 - uv.y);
  float wind = 2.0 * PI * turns * uv.y;
  float around = 2.0 * PI * uv.x;
  float radius = size * (0.55 + 0.5 * cos(around));
  return vec3(radius * cos(wind), 1.9 - 1.5 * size - 0.55 * size * sin(around), -radius * sin(wind));
}
