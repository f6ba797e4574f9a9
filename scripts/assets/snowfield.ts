const SEGMENTS = 64;
const SIZE = 20;
/** Of the round that scenes/snow.ts walks, along which the snow is level. */
const PATH_RADIUS = 3;

function heightAt(x: number, z: number): number {
  const fromPath = Math.min(Math.max((Math.abs(Math.hypot(x, z) - PATH_RADIUS) - 0.3) / 2.2, 0), 1);
  const ridges =
    Math.sin(1.5 * x + 0.9 * z + 1.6 * Math.sin(0.8 * z)) + 0.45 * Math.sin(2.9 * x - 1.1 * z + Math.sin(1.7 * z));
  const ripples = Math.sin(4.6 * x + 2.2 * z + 2 * Math.sin(1.9 * z));
  return fromPath ** 2 * (3 - 2 * fromPath) * (0.2 + 0.085 * ridges) + 0.005 * ripples;
}

/** Drifts of snow, in quads. */
export function makeSnowfield(): string {
  const lines = ['# A field of snow, written by `npm run assets`.'];
  const side = SEGMENTS + 1;
  for (let vertex = 0; vertex < side * side; vertex++) {
    const [x, z] = [vertex % side, Math.floor(vertex / side)].map((step) => (step / SEGMENTS - 0.5) * SIZE);
    lines.push(`v ${[x, heightAt(x, z), z].map((part) => +part.toFixed(4)).join(' ')}`);
  }
  for (let quad = 0; quad < SEGMENTS ** 2; quad++) {
    const first = 1 + quad + Math.floor(quad / SEGMENTS);
    lines.push(`f ${first} ${first + side} ${first + side + 1} ${first + 1}`);
  }
  return `${lines.join('\n')}\n`;
}
