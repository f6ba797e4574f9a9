import { type System, Transform } from 'resurface-engine';

/** The speed at which the Walk clip's feet do not slide, and how far the knight stands from the cobbles' centre. */
const METRES_PER_SECOND = 1.2;
const RADIUS = 3;

/** The knight stays before the camera, and the ground turns under him. */
const turnGround: System = ({ world, time }) => {
  const cobbles = world.find('cobbles');
  const degrees = ((time * METRES_PER_SECOND) / RADIUS) * (180 / Math.PI);
  if (cobbles !== undefined) world.set(cobbles, Transform, { rotation: [0, degrees, 0] });
};

export default turnGround;
