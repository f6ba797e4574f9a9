// Generated from plugins/painting/studio/layout.ts by `npm run shaders`.

struct CursorPush {
  FrameArray frame;
  vec3 center;
  float radius;
  vec3 color;
  uint padding;
};
DECLARE_ARRAY(CursorPushArray, CursorPush, 8);
