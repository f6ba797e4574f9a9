vec3 surface(vec2 uv) { return vec3(uv.x, height * uv.x * uv.y, uv.y) + shift; }
