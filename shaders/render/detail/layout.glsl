// Generated from engine/render/detail/layout.ts by `npm run shaders`.

struct DetailPlace {
  uint face;
  vec3 point;
};
DECLARE_ARRAY(DetailPlaceArray, DetailPlace, 4);

struct DetailSample {
  vec3 position;
  vec3 normal;
  vec3 offset;
  vec3 bend;
  vec4 color;
};
DECLARE_ARRAY(DetailSampleArray, DetailSample, 4);
