// Generated from plugins/painting/studio/layout.ts by `npm run shaders`.

struct CursorPush {
  FrameArray frame;
  vec3 center;
  vec3 centerRemainder;
  float radius;
  vec3 color;
};
DECLARE_ARRAY(CursorPushArray, CursorPush, 8);
