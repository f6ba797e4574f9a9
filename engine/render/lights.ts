import { vec3 } from 'gl-matrix';
import type { World } from '../ecs/world.js';
import type { Vec3 } from '../geometry/polygon-mesh.js';
import type { StructValue } from '../gpu/struct.js';
import { Light } from './components/light.js';
import type { LightRecord } from './layout.js';
import type { Viewpoint } from './viewpoint.js';

type LightValue = StructValue<typeof LightRecord>;

/** A warm key, a cool fill and a rim. `from` is in the camera's terms: right, up, towards the viewer. */
const DEFAULT_RIG: { from: Vec3; color: Vec3 }[] = [
  { from: [-0.55, 0.7, 0.6], color: [2.2, 2.05, 1.85] },
  { from: [0.8, 0.05, 0.5], color: [0.3, 0.35, 0.45] },
  { from: [0.6, 0.5, -0.8], color: [1.3, 1.4, 1.6] },
];

const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);

function defaultRig({ right, up, forward }: Viewpoint): LightValue[] {
  return DEFAULT_RIG.map(({ from: [x, y, z], color }) => {
    const direction = forward.map((value, axis) => value * z - right[axis] * x - up[axis] * y) as Vec3;
    return {
      position: [0, 0, 0],
      isDirectional: 1,
      direction: vec3.normalize(direction, direction),
      cone: [0, 1],
      color,
    };
  });
}

/** The scene's lights as shaders read them, or the default rig where it has no light of any kind. */
export function lightRecords(world: World, viewpoint: Viewpoint, hasOtherLight: boolean): LightValue[] {
  const records = world.query(Light).flatMap((entity): LightValue[] => {
    const light = world.get(entity, Light);
    if (!light) return [];
    const matrix = world.matrixOf(entity);
    const scale = 1 / Math.max(cosine(light.innerAngle) - cosine(light.outerAngle), 0.001);
    return [
      {
        position: viewpoint.eye.map((value, axis) => matrix[12 + axis] - value),
        isDirectional: +(light.type === 'directional'),
        direction: vec3.normalize([0, 0, 0], [-matrix[8], -matrix[9], -matrix[10]]),
        cone: light.type === 'spot' ? [scale, -cosine(light.outerAngle) * scale] : [0, 1],
        color: light.color.map((value) => value * light.intensity),
      },
    ];
  });
  return records.length > 0 || hasOtherLight ? records : defaultRig(viewpoint);
}
