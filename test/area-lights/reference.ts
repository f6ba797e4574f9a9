/** What area lights should give, worked out without any of their code. */
import { Matrix4, PerspectiveCamera, Plane, Raycaster, Vector2, Vector3 } from 'three';

export const UP = new Vector3(0, 1, 0);
export const WHITE_LAMBERT = { color: [1, 1, 1], specular: 0 };
export const floor = (material, size = 200) => ({
  mesh: { primitive: { type: 'plane', size, segments: 1 } },
  material,
});
export const rectangle = (width, height = width) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => [(x * width) / 2, (y * height) / 2]);

export const star = (points, inner, outer) =>
  Array.from({ length: 2 * points }, (_, at) => {
    const [radius, angle] = [at % 2 ? inner : outer, (at * Math.PI) / points];
    return [radius * Math.sin(angle), radius * Math.cos(angle)];
  });

export function bezierCircle(radius, [x, y] = [0, 0]) {
  const handle = (4 / 3) * Math.tan(Math.PI / 8);
  const quarter = [
    [1, 0],
    [1, handle],
    [handle, 1],
  ];
  return [0, 1, 2, 3].flatMap((turn) => {
    const [cosine, sine] = [Math.cos((turn * Math.PI) / 2), Math.sin((turn * Math.PI) / 2)];
    return quarter.map(([u, v]) => [x + radius * (u * cosine - v * sine), y + radius * (u * sine + v * cosine)]);
  });
}

/** A Bézier loop as a polygon of many corners. */
export const flattened = (points, steps = 64) =>
  points.flatMap((_, first) =>
    Array.from({ length: first % 3 ? 0 : steps }, (_, step) => {
      const [t, s] = [step / steps, 1 - step / steps];
      const weights = [s ** 3, 3 * s * s * t, 3 * s * t * t, t ** 3];
      return [0, 1].map((axis) =>
        weights.reduce((sum, w, at) => sum + w * points[(first + at) % points.length][axis], 0),
      );
    }),
  );

/** Lambert's formula for the part of a polygon that lies above a point of the floor. */
export function polygonFormFactor(corners, point) {
  const above = corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const crossing = from.y > 0 !== to.y > 0 ? [from.clone().lerp(to, from.y / (from.y - to.y))] : [];
    return [...(from.y > 0 ? [from] : []), ...crossing];
  });
  const rays = above.map((corner) => corner.clone().sub(point).normalize());
  const sum = rays.reduce((total, from, index) => {
    const to = rays[(index + 1) % rays.length];
    const normal = from.clone().cross(to);
    return total + Math.atan2(normal.length(), from.dot(to)) * normal.normalize().y;
  }, 0);
  return Math.abs(sum) / (2 * Math.PI);
}

/**
 * Renders a floor under lights that do not show. Gives each pixel's colour and the point of the floor that it sees, and
 * the first light's matrix.
 */
export async function litFloor(
  app,
  lights,
  { material = WHITE_LAMBERT, eye = [0.3, 9, 4], fov = 40, near, side = 21 } = {},
) {
  const entities = [lights].flat().map(({ transform, areaLight }, index) => ({
    name: `light ${index}`,
    transform,
    areaLight: { intensity: 1, visible: false, shadows: false, ...areaLight },
  }));
  const viewer = { transform: { position: eye, lookAt: [0, 0, 0] }, camera: { fov, near } };
  await app.loadScene({
    environment: { ambient: 0, background: '#000000' },
    entities: [viewer, floor(material, 20 * Math.hypot(...eye)), ...entities],
  });
  const { pixels } = await app.capture({ hdr: true, size: [side, side] });
  const camera = new PerspectiveCamera(fov);
  camera.position.fromArray(eye);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  const caster = new Raycaster();
  const seen = Array.from({ length: side * side }, (_, at) => {
    const [x, y] = [at % side, Math.floor(at / side)].map((place) => (2 * place + 1) / side - 1);
    caster.setFromCamera(new Vector2(x, -y), camera);
    const point = caster.ray.intersectPlane(new Plane(UP), new Vector3());
    return { point, toEye: caster.ray.direction.clone().negate(), color: [...pixels.subarray(4 * at, 4 * at + 3)] };
  }).filter(({ point }) => point && point.length() < 9 * Math.hypot(...eye));
  const matrix = new Matrix4().fromArray(app.world.matrixOf(app.find('light 0')));
  const inWorld = (points) => points.map(([x, y]) => new Vector3(x, y, 0).applyMatrix4(matrix));
  return { seen, matrix, inWorld };
}

/** The BRDF of glTF 2.0's appendix B times the cosine, for one channel; or Blinn-Phong's highlight. */
function reflectance({ model, color: [color], metallic = 0, roughness, shininess }, nv, nl, nh, vh) {
  if (model === 'phong') return (color * nl + nh ** shininess) / Math.PI;
  const a2 = Math.max(roughness, 0.045) ** 4;
  const headOn = metallic ? color : 0.04;
  const fresnel = headOn + (1 - headOn) * (1 - vh) ** 5;
  const lambda = (cosine) => (Math.sqrt(1 + (a2 * (1 - cosine ** 2)) / cosine ** 2) - 1) / 2;
  const glossy = ggx(a2, nh) / (1 + lambda(nv) + lambda(nl)) / (4 * nv);
  return fresnel * glossy + ((1 - metallic) * (1 - fresnel) * color * nl) / Math.PI;
}

const ggx = (a2, nh) => a2 / (Math.PI * (nh * nh * (a2 - 1) + 1) ** 2);

/**
 * The Monte Carlo integral of a floor's BRDF over a light within a square of this side. Half of the directions aim at
 * the light and half follow the lobe, under the balance heuristic. `radianceAt(x, y)` is 0 outside the outline.
 */
export function monteCarlo(material, { point, toEye }, matrix, side, radianceAt = () => 1, count = 1024) {
  const a2 = material.model === 'phong' ? 2 / (material.shininess + 2) : Math.max(material.roughness, 0.045) ** 4;
  const inverse = matrix.clone().invert();
  const origin = point.clone().applyMatrix4(inverse);
  const [toLight, halfway, local] = [new Vector3(), new Vector3(), new Vector3()];
  const estimate = () => {
    const reach = -origin.z / local.copy(toLight).transformDirection(inverse).z;
    const [x, y] = [origin.x + reach * local.x, origin.y + reach * local.y];
    if (toLight.y <= 0 || !(reach > 0) || Math.max(Math.abs(x), Math.abs(y)) > side / 2) return 0;
    const vh = halfway.copy(toLight).add(toEye).normalize().dot(toEye);
    const density = reach ** 2 / (Math.abs(local.z) * side ** 2) + (ggx(a2, halfway.y) * halfway.y) / (4 * vh);
    return (reflectance(material, toEye.y, toLight.y, halfway.y, vh) * radianceAt(x, y)) / density;
  };
  let sum = 0;
  for (let index = 0; index < count && origin.z < 0; index++) {
    const [u, v] = [(index + 0.5) / count, (0.5 + index * 0.6180339887) % 1];
    toLight
      .set((u - 0.5) * side, (v - 0.5) * side, 0)
      .applyMatrix4(matrix)
      .sub(point)
      .normalize();
    sum += estimate();
    halfway.setFromSphericalCoords(1, Math.atan(Math.sqrt((a2 * u) / (1 - u))), 2 * Math.PI * v);
    toLight.copy(toEye).negate().reflect(halfway);
    sum += estimate();
  }
  return sum / count;
}

/** The sum of the differences over the sum of the truth. */
export function meanError(seen, truthAt, channel = 0) {
  const truths = seen.map(truthAt);
  const differences = seen.map(({ color }, at) => Math.abs(color[channel] - truths[at]));
  return differences.reduce((a, b) => a + b) / truths.reduce((a, b) => a + b);
}

/** A floor seen at `angle` from its normal, with a square light 2 m away in the mirror direction. */
export function mirrored(app, material, angle, areaLight, side = 15) {
  const [sine, cosine] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
  const transform = { position: [0, 2 * cosine, -2 * sine], rotation: [-90 - angle, 0, 0] };
  return litFloor(app, { transform, areaLight }, { material, eye: [0, 2 * cosine, 2 * sine], fov: 50, side });
}
