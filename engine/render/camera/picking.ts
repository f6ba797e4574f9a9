import { vec3 } from 'gl-matrix';
import type { Entity } from '../../ecs/component.js';
import type { Vec3 } from '../../geometry/polygon-mesh.js';
import { PICKING } from '../layout.js';
import { halfHeightOf, type Lens, projectionOf, type Viewpoint } from './viewpoint.js';

/** The surface that a pixel shows. Point and normal are in the world, and the normal is that of the visible side. */
export interface Hit {
  entity: Entity;
  /** The id that the export gives it; none for a base mesh. */
  element?: number;
  point: Vec3;
  normal: Vec3;
}

const NO_ELEMENT = 0xffffffff;

/** A camera that sees one pixel of a picture, at the same scale, so that LOD is the same and nearly all is culled. */
export function pixelLens(viewpoint: Viewpoint, [width, height]: Lens['size'], x: number, y: number): Lens | undefined {
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return undefined;
  const fov = (Math.atan(halfHeightOf(viewpoint.fov) / height) * 360) / Math.PI;
  const shift = [Math.floor(x) + 0.5 - width / 2, Math.floor(y) + 0.5 - height / 2] as const;
  return { viewpoint: { ...viewpoint, fov }, size: [1, 1], shift };
}

/** The counterpart of `unpackNormal` in shaders/render/gbuffer.glsl. */
function unpackNormal(texel: ArrayBuffer): Vec3 {
  const [x, y] = [...new Int16Array(texel, 0, 2)].map((value) => value / 32767);
  const z = 1 - Math.abs(x) - Math.abs(y);
  const fold = (along: number, across: number): number => (1 - Math.abs(across)) * (along >= 0 ? 1 : -1);
  return vec3.normalize([0, 0, 0], z < 0 ? [fold(x, y), fold(y, x), z] : [x, y, z]) as Vec3;
}

/** Reads the G-buffer texels of the two picking views, and their depth. */
export function hitOf(
  lens: Lens,
  withEntity: ArrayBuffer,
  withElement: ArrayBuffer,
  depth: ArrayBuffer,
): Hit | undefined {
  const [marked, element] = [withEntity, withElement].map((texel) => new Uint32Array(texel)[1]);
  if (marked >>> 24 !== PICKING.PICK_MARK) return undefined;
  const { eye, rayX, rayY, rayCorner, depthTerms } = projectionOf(lens);
  const distance = depthTerms[0] / (new Float32Array(depth)[0] - depthTerms[1]);
  const point = eye.map((start, i) => start + (rayCorner[i] + (rayX[i] + rayY[i]) / 2) * distance) as Vec3;
  return {
    entity: marked & 0xffffff,
    ...(element !== NO_ELEMENT && { element }),
    point,
    normal: unpackNormal(withEntity),
  };
}
