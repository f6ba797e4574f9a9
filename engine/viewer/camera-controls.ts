import { quat, vec3 } from 'gl-matrix';
import type { Vec3 } from '../geometry/polygon-mesh.js';
import { Input, type InputEvent } from '../input/input.js';
import { halfHeightOf, type Viewpoint } from '../render/camera/viewpoint.js';

/** For a drag over the picture's height, in radians. */
const ORBIT_ANGLE = Math.PI;
const LOOK_ANGLE = Math.PI / 2;
const ZOOM_PER_NOTCH = 0.87;
/** Limits on the distance to the pivot that keep coordinates well inside a float's range. */
const [NEAREST, FARTHEST] = [1e-6, 1e9];
/** In distances to the pivot per second, so that flying suits a scene of any size. */
const FLYING_SPEED = 0.7;
const SHIFT = ['ShiftLeft', 'ShiftRight'];

/** A viewpoint that turns round the point `distance` ahead of it. */
export interface Orbit {
  viewpoint: Viewpoint;
  distance: number;
}

const along = (start: Vec3, direction: Vec3, length: number): Vec3 =>
  vec3.scaleAndAdd([0, 0, 0], start, direction, length) as Vec3;

/** Turns about the world's vertical and the camera's own horizontal, round a point `reach` ahead. */
function turned(viewpoint: Viewpoint, reach: number, yaw: number, pitch: number): Viewpoint {
  const elevation = Math.asin(Math.min(Math.max(viewpoint.forward[1], -1), 1));
  const untilPole = Math.min(Math.max(pitch, -Math.PI / 2 - elevation), Math.PI / 2 - elevation);
  const [heading, tilt] = [
    quat.setAxisAngle([0, 0, 0, 1], [0, 1, 0], yaw),
    quat.setAxisAngle([0, 0, 0, 1], viewpoint.right, untilPole),
  ];
  const rotation = quat.multiply(heading, heading, tilt);
  const [right, up, forward] = [viewpoint.right, viewpoint.up, viewpoint.forward].map(
    (axis) => vec3.normalize([0, 0, 0], vec3.transformQuat([0, 0, 0], axis, rotation)) as Vec3,
  );
  const eye = along(along(viewpoint.eye, viewpoint.forward, reach), forward, -reach);
  return { ...viewpoint, eye, right, up, forward };
}

/** Stands `distance` before a pivot, with clipping planes that do not cut it away. */
function aimedAt(viewpoint: Viewpoint, pivot: Vec3, wanted: number): Orbit {
  const distance = Math.min(Math.max(wanted, NEAREST), FARTHEST);
  const near = Math.min(viewpoint.near, distance / 100);
  return {
    viewpoint: { ...viewpoint, eye: along(pivot, viewpoint.forward, -distance), near, far: undefined },
    distance,
  };
}

/** Orbit, pan, zoom and fly. They override the scene's viewpoint from the first movement on, and change no entity. */
export class CameraControls {
  private readonly input = new Input();
  private orbit?: Orbit;

  /** `start` gives where the view is while nothing overrides it, once that is known. */
  constructor(private readonly start: () => Orbit | undefined) {}

  /** A new object after every movement. */
  get override(): Viewpoint | undefined {
    return this.orbit?.viewpoint;
  }

  release(): void {
    this.orbit = undefined;
  }

  /** Acts at once, since a whole drag can begin and end within one slow frame. */
  send(event: InputEvent, aspect: number): void {
    const { input } = this;
    input.send(event);
    const [across, down] = input.movement;
    if (input.wheel !== 0) this.zoom(input.wheel);
    else if (across !== 0 || down !== 0) this.drag(across * aspect, down);
    input.endStep();
  }

  /** Only while the right button is held, which leaves these keys to the scene at other times. */
  fly(seconds: number): void {
    const { input } = this;
    const axis = (less: string, more: string): number => +input.isDown(more) - +input.isDown(less);
    const [sideways, upwards, ahead] = [axis('KeyA', 'KeyD'), axis('KeyQ', 'KeyE'), axis('KeyS', 'KeyW')];
    if (!input.isDown('right') || !(sideways || upwards || ahead)) return;
    this.move(({ viewpoint, distance }) => {
      const step = distance * FLYING_SPEED * seconds * (input.isDown(...SHIFT) ? 4 : 1);
      const level = along(along(viewpoint.eye, viewpoint.right, sideways * step), viewpoint.forward, ahead * step);
      const eye = along(level, [0, 1, 0], upwards * step);
      return aimedAt(viewpoint, along(eye, viewpoint.forward, distance), distance);
    });
  }

  /** Keeps the direction of view, and fits a sphere round the points into the picture. */
  frame(points: readonly Vec3[], aspect: number): void {
    if (points.length === 0) return;
    const low = points.reduce((least, point) => vec3.min([0, 0, 0], least, point) as Vec3);
    const high = points.reduce((most, point) => vec3.max([0, 0, 0], most, point) as Vec3);
    const center = vec3.lerp([0, 0, 0], low, high, 0.5) as Vec3;
    const radius = points.reduce((most, point) => Math.max(most, vec3.distance(point, center)), 0);
    this.move(({ viewpoint, distance }) => {
      const halfAngle = Math.atan(halfHeightOf(viewpoint.fov) * Math.min(aspect, 1));
      return aimedAt(viewpoint, center, radius / Math.sin(halfAngle) || distance);
    });
  }

  private zoom(notches: number): void {
    this.move(({ viewpoint, distance }) =>
      aimedAt(viewpoint, along(viewpoint.eye, viewpoint.forward, distance), distance * ZOOM_PER_NOTCH ** notches),
    );
  }

  /** The movement is in heights of the picture. */
  private drag(across: number, down: number): void {
    const { input } = this;
    if (!input.isDown('left', 'middle', 'right')) return;
    this.move(({ viewpoint, distance }) => {
      if (input.isDown('right'))
        return { viewpoint: turned(viewpoint, 0, -across * LOOK_ANGLE, -down * LOOK_ANGLE), distance };
      if (!input.isDown('middle', ...SHIFT))
        return { viewpoint: turned(viewpoint, distance, -across * ORBIT_ANGLE, -down * ORBIT_ANGLE), distance };
      const height = 2 * distance * halfHeightOf(viewpoint.fov);
      const eye = along(along(viewpoint.eye, viewpoint.right, -across * height), viewpoint.up, down * height);
      return { viewpoint: { ...viewpoint, eye }, distance };
    });
  }

  private move(change: (orbit: Orbit) => Orbit): void {
    const orbit = this.orbit ?? this.start();
    this.orbit = orbit && change(orbit);
  }
}
