import { type System, Transform } from 'resurface-engine';

const SECONDS_PER_ROUND = 60;

/** Circles over the lake: low past the island, and higher along the far shore, with the range in sight. */
const fly: System = ({ world, time }) => {
  const camera = world.find('camera');
  if (camera === undefined) return;
  const angle = (2 * Math.PI * time) / SECONDS_PER_ROUND;
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  world.set(camera, Transform, {
    position: [230 + 300 * sine, 118 - 22 * cosine, 770 + 200 * cosine],
    lookAt: [-130 + 120 * sine, 50, -100],
  });
};

export default { name: 'flight', systems: { start: [fly], update: [fly] } };
