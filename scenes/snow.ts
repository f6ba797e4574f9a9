import { Brush, definePlugin, type System, Transform } from 'resurface-engine';

/** The speed at which the Walk clip's feet do not slide, and the radius of the knight's round. */
const METRES_PER_SECOND = 1.2;
const RADIUS = 3;
/** Where on it he starts, in radians from +Z towards +X. */
const START = -2.9;

const walkRound: System = ({ world, time }) => {
  const knight = world.find('knight');
  const angle = START + (time * METRES_PER_SECOND) / RADIUS;
  if (knight === undefined) return;
  world.set(knight, Transform, {
    position: [RADIUS * Math.sin(angle), 0, RADIUS * Math.cos(angle)],
    rotation: [0, 90 + (angle * 180) / Math.PI, 0],
  });
};

/** The clip's length, and the shares of it after a heel's strike in which that foot stands flat. */
const STRIDE_SECONDS = 1.1;
const [FLAT, HEEL_OFF] = [0.08, 0.3];

/** The clip lifts its feet so little that they would plough the snow, so only one that bears weight marks it. */
const plantFeet: System = ({ world, time }) => {
  for (const brush of world.query(Brush)) {
    const phase = (time / STRIDE_SECONDS + (world.nameOf(brush)?.startsWith('right') ? 0.5 : 0)) % 1;
    const targets = phase > FLAT && phase < HEEL_OFF ? ['snow'] : [];
    if (targets.length !== world.get(brush, Brush)?.targets?.length) world.set(brush, Brush, { targets });
  }
};

export default definePlugin({ name: 'snow', systems: { update: [walkRound, plantFeet] } });
