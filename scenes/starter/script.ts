// The scene runs this file, and runs it again whenever you save it.
import { definePlugin, Resurface, type System, Transform } from 'resurface-engine';

const DEGREES_PER_SECOND = 12;
const SECONDS_PER_BREATH = 4;

const turnAndBreathe: System = ({ world, time, input }) => {
  const egg = world.find('egg');
  if (egg === undefined) return;
  const breath = 0.5 - 0.5 * Math.cos((2 * Math.PI * time) / SECONDS_PER_BREATH);
  world.set(egg, Transform, { rotation: [0, DEGREES_PER_SECOND * time, 0] });
  world.set(egg, Resurface, { tilt: input.isDown('ArrowUp') ? 40 : 12 * breath });
};

export default definePlugin({ name: 'egg', systems: { update: [turnAndBreathe] } });
