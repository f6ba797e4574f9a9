import { type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { Entity } from '../ecs/component.js';
import type { World } from '../ecs/world.js';
import { boxCorners } from '../geometry/box-corners.js';
import type { Vec3 } from '../geometry/polygon-mesh.js';
import { Camera } from './components/camera.js';
import type { GeometryPass } from './pass.js';
import { matricesOverClips } from './posing/framing.js';
import { framingViewpoint, type Viewpoint, viewpointOf } from './viewpoint.js';

/** The viewpoint of the scene's first camera. */
export function sceneViewpoint(world: World): Viewpoint | undefined {
  const [camera] = world.query(Camera);
  const lens = camera === undefined ? undefined : world.get(camera, Camera);
  return lens && viewpointOf(world.matrixOf(camera), lens);
}

/** Finds the viewpoint of a frame: the scene's first camera, or one that frames the scene. */
export class CameraChoice {
  private framed?: { key: string; viewpoint: Viewpoint };

  constructor(
    private readonly world: World,
    private readonly passes: readonly GeometryPass[],
  ) {}

  viewpoint(aspect: number): Viewpoint {
    const { world } = this;
    const own = sceneViewpoint(world);
    if (own) return own;
    // Framing again on every change would make the camera follow whatever moves or grows.
    const key = `${aspect} ${world.population}`;
    if (this.framed?.key !== key) this.framed = { key, viewpoint: framingViewpoint(this.corners(), aspect) };
    return this.framed.viewpoint;
  }

  /** The distances along the camera's axis between which the scene lies. */
  depthRange({ eye, forward, near, far = Infinity }: Viewpoint): [number, number] {
    let [least, most] = [Infinity, near];
    for (const corner of this.corners()) {
      const distance = vec3.dot(corner, forward) - vec3.dot(eye, forward);
      [least, most] = [Math.min(least, distance), Math.max(most, distance)];
    }
    return [Math.min(Math.max(least, near), most), Math.min(most, far) * 1.001];
  }

  /** The corners, in the world, of boxes round what is drawn. */
  corners(isWanted: (entity: Entity) => boolean = () => true): Vec3[] {
    const corners: Vec3[] = [];
    const matrices = new Map<Entity, ReadonlyMat4[]>();
    for (const [entity, box] of this.passes.flatMap((pass) => [...(pass.bounds?.() ?? [])])) {
      if (!isWanted(entity)) continue;
      if (!matrices.has(entity)) matrices.set(entity, matricesOverClips(this.world, entity));
      for (const matrix of matrices.get(entity) ?? []) corners.push(...boxCorners(box, matrix));
    }
    return corners;
  }
}
