import { definePlugin, Isosurface, type System } from 'resurface-engine';

const { abs, cos, max, min, sin, sqrt, PI } = Math;

/** The height of the globe's centre, and its radius. */
const [CENTER, RADIUS] = [1.02, 0.66];
const DROPS = 5;

/** The union of two distance fields, with a fillet of about this width. */
function blend(a: number, b: number, width: number): number {
  const overlap = max(width - abs(a - b), 0);
  return min(a, b) - (overlap * overlap) / (4 * width);
}

/** A shell cut into a lattice that drifts downwards, and closes up as it melts. */
function globe(x: number, y: number, z: number, time: number): number {
  const shell = abs(sqrt(x * x + y * y + z * z) - RADIUS) - 0.045;
  if (shell > 0.08) return shell;
  const [u, v, w] = [13 * x, 13 * y + 0.9 * time, 13 * z];
  const gyroid = (sin(u) * cos(v) + sin(v) * cos(w) + sin(w) * cos(u)) / 18;
  const melted = max(-0.25 - y, 0) ** 2;
  return -blend(-shell, 0.026 + 0.55 * melted - sqrt(gyroid * gyroid + 0.0001), 0.045);
}

/** A stream that falls into a rippling pool. */
function stream(x: number, y: number, z: number, time: number): number {
  const across = sqrt(x * x + z * z);
  const ripples = 0.011 * sin(26 * across - 4 * time) * max(0.95 - across, 0);
  const shore = across - 0.8 - 0.07 * sin(4 * x + 1) * cos(3 * z + 0.3 * time);
  const pool = -blend(0.045 + ripples - y, -shore, 0.08);
  return blend(pool, max(across - 0.04 - 0.008 * sin(15 * y + 5 * time), y - 0.36), 0.24);
}

function lanternAt(time: number): (x: number, y: number, z: number) => number {
  // Each leaves the globe, falls, and sinks into the pool.
  const drops = Array.from({ length: DROPS }, (_, index) => {
    const [angle, age] = [(2 * PI * index) / DROPS + 0.3, (0.22 * time + 0.37 * index + 0.42) % 1];
    return { x: 0.43 * cos(angle), y: 0.5 - 0.6 * age ** 3, z: 0.43 * sin(angle), size: 0.055 * min(4 * age, 1) };
  });
  return (x, y, z) => {
    let distance = globe(x, y - CENTER, z, time);
    if (y > 0.7) return distance;
    distance = blend(distance, stream(x, y, z, time), y < 0.4 ? 0.4 - y : 0.001);
    for (const drop of drops) {
      const toDrop = sqrt((x - drop.x) ** 2 + 0.7 * (y - drop.y) ** 2 + (z - drop.z) ** 2) - drop.size;
      distance = blend(distance, toDrop, 0.001 + 1.6 * drop.size);
    }
    return distance;
  };
}

let shownTime: number | undefined;

const melt: System = ({ world, time }) => {
  const lantern = world.find('lantern');
  if (lantern === undefined || time === shownTime) return;
  shownTime = time;
  world.set(lantern, Isosurface, { values: lanternAt(time) });
};

// In `prepare`, the field is worked out once for each frame, and not for each step between two.
export default definePlugin({ name: 'lantern', systems: { prepare: [melt] } });
