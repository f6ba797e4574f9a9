import type { Vec3 } from '../../engine/geometry/polygon-mesh.js';

const SEGMENTS = 20;
const HEIGHT = 1.7;
/** Of the width. */
const DEPTH = 0.9;

/** Takes a unit vector to the lump: a body with a head on it, which stands on y = 0. */
function clayPoint([x, y, z]: Vec3): Vec3 {
  const bulge = (middle: number, width: number): number => Math.exp(-(((y - middle) / width) ** 2));
  const radius = (1 - y * y) ** 0.36 * (0.47 + 0.12 * bulge(-0.25, 0.45) + 0.13 * bulge(0.62, 0.3));
  const share = radius / (Math.hypot(x, z) || 1);
  return [x * share, ((y + 1) * HEIGHT) / 2, z * share * DEPTH];
}

/** A lump to sculpt, with the quads of a cube. */
export function makeClay(): string {
  const numbers = new Map<string, number>();
  const [vertices, faces]: string[][] = [[], []];
  const numberOf = (cell: number[]): number => {
    if (!numbers.has(cell.join())) {
      const onCube = cell.map((step) => Math.tan((step / SEGMENTS - 0.5) * (Math.PI / 2)));
      const point = clayPoint(onCube.map((part) => part / Math.hypot(...onCube)) as Vec3);
      numbers.set(cell.join(), vertices.push(`v ${point.map((part) => +part.toFixed(4)).join(' ')}`));
    }
    return numbers.get(cell.join()) as number;
  };
  for (let side = 0; side < 6; side++) {
    const [axis, level] = [side >> 1, (side & 1) * SEGMENTS];
    for (let quad = 0; quad < SEGMENTS ** 2; quad++) {
      const corners = [0, 1, 2, 3].map((turn) => {
        const own = [level, (quad % SEGMENTS) + (((turn + 1) >> 1) & 1), Math.floor(quad / SEGMENTS) + (turn >> 1)];
        return numberOf(own.map((_, index) => own[(index + 3 - axis) % 3]));
      });
      faces.push(`f ${(level ? corners : corners.reverse()).join(' ')}`);
    }
  }
  return `# A lump of clay, written by \`npm run assets\`.\n${[...vertices, ...faces].join('\n')}\n`;
}
