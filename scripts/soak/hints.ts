/** What a schema cannot say: which files and names exist, and how much work a software driver can take. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../engine/support/package-folder.js';
import type { Dice, Hints } from './random-values.js';

const asset = (name: string): string => join(PACKAGE_FOLDER, 'assets', name);
const oneOf =
  (...items: unknown[]) =>
  (dice: Dice): unknown =>
    dice.pick(items);

export const KNIGHT = asset('knight.glb');
const IMAGE_FIELDS = [
  ...['colorTexture', 'metallicRoughnessTexture', 'normalTexture', 'occlusionTexture', 'emissiveTexture'],
  ...['texture', 'colorMap', 'occlusionMap', 'sizeMap', 'controlMap.src'],
];

function writeWaves(folder: string): string {
  const side = 20;
  const wave = (at: number): number =>
    [1, side, side * side].reduce((sum, stride) => sum + 40 * Math.sin((Math.floor(at / stride) % side) / 2), 128);
  const file = join(folder, `waves_${side}x${side}x${side}_uint8.raw`);
  writeFileSync(
    file,
    Uint8Array.from({ length: side ** 3 }, (_, at) => wave(at)),
  );
  return file;
}

/** The volume is written into `folder`. */
export function hintsFor(folder: string): Hints {
  const image = oneOf(asset('bands.png'), asset('embers.png'));
  return {
    values: {
      ...Object.fromEntries(IMAGE_FIELDS.map((name) => [name, image])),
      'mesh.src': oneOf(KNIGHT, KNIGHT, asset('cages/leaf.obj')),
      'isosurface.src': oneOf(writeWaves(folder)),
      'areaLight.path': oneOf('M0 0 C1 0 1 1 0 1 Z', 'M-1 -1 H1 V1 H-1 Z M-.5 -.5 V.5 H.5 V-.5 Z'),
      hdr: oneOf(asset('evening.hdr')),
      cage: oneOf(asset('cages/leaf.obj'), asset('cages/stud.obj')),
      glsl: oneOf('vec3 surface(vec2 uv) { return vec3(uv.x, sin(6.0 * uv.x * uv.y), uv.y); }'),
      clip: oneOf('Walk', 'Idle', 'Attack', 0),
      joint: oneOf('head'),
      joints: oneOf(['head']),
      materials: oneOf('hauberk'),
    },
    ranges: {
      ...{ segments: [1, 12], rings: [1, 8], sides: [3, 8], capRings: [0, 2], subdivisions: [0, 2], subdivide: [0, 1] },
      ...{ p: [1, 3], q: [1, 4], relax: [0, 2], cellSize: [0.2, 1], spacing: [0.1, 0.6], resolution: [1, 20] },
      ...{ ringRadius: [0.04, 0.2], wireRadius: [0.002, 0.02], tileSize: [1, 16], extrusion: [0, 1] },
      ...{ fov: [20, 100], near: [0.01, 1], far: [3, 30], amplitude: [0, 0.2], amount: [-0.3, 0.3], time: [0, 0.5] },
      'pebbles.level': [0, 3],
      'isosurface.level': [0, 255],
      'generate.size': [1, 48],
      'strokes.radius': [0.1, 1],
      'transform.position': [-2, 2],
      'transform.rotation': [-180, 180],
      'transform.scale': [-1.5, 1.5],
    },
  };
}
