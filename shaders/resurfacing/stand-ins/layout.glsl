// Generated from plugins/resurfacing/stand-ins/layout.ts by `npm run shaders`.
#define VIEWS_ACROSS 13u
#define VIEW_COUNT 169u
#define TEXELS_ACROSS 32u
#define TABLE_WORDS 173056u

struct ModelPoint {
  vec3 position;
  vec3 normal;
  float openness;
};
DECLARE_ARRAY(ModelPointArray, ModelPoint, 4);

struct BakePush {
  ModelPointArray points;
  UintArray table;
  uvec2 resolution;
  uint pointsPerView;
  uint padding;
};
DECLARE_ARRAY(BakePushArray, BakePush, 8);
