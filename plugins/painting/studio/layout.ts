import { FrameRecord, GpuStruct, glslHeader, pointerTo } from '../../../engine/toolkit.js';

/** The centre is in the world. */
export const CursorPush = new GpuStruct('CursorPush', {
  frame: pointerTo(FrameRecord),
  center: 'vec3',
  centerRemainder: 'vec3',
  radius: 'float',
  color: 'vec3',
});

export const STUDIO_HEADER = glslHeader({}, [CursorPush]);
