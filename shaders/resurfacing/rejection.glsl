// Tells which triangles cannot produce a pixel. Every test leaves room for the rasteriser's snapping, so the picture
// never changes. Points are in pixels, with the samples at whole numbers.

vec2 samplePosition(Frame frame, vec4 clip) { return (clip.xy / clip.w + 1.0) * 0.5 * frame.size - 0.5; }

float cross2(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }

// `outside` is 1 where only triangles that run counter-clockwise on screen can be seen, -1 for clockwise, 0 for both.
bool mayCoverSample(Frame frame, vec2 a, vec2 b, vec2 c, float outside) {
  vec2 least = min(a, min(b, c));
  vec2 most = max(a, max(b, c));
  vec2 low = max(ceil(least - frame.snapError), 0.0);
  vec2 high = min(floor(most + frame.snapError), frame.size - 1.0);
  vec2 extent = most - least + 4.0 * frame.snapError;
  float slack = 2.0 * frame.snapError * (extent.x + extent.y) + 1e-6 * extent.x * extent.y;
  // Screen y runs down, so counter-clockwise is negative.
  bool facesAway = outside * cross2(b - a, c - a) > slack;
  // With just one sample in its box, the triangle must hold that sample.
  vec3 sides = vec3(cross2(a - low, b - low), cross2(b - low, c - low), cross2(c - low, a - low));
  bool missesOnly = low == high && largest(sides) > slack && largest(-sides) > slack;
  return all(lessThanEqual(low, high)) && !facesAway && !missesOnly;
}
