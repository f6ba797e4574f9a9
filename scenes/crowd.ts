import { type System, Transform } from 'resurface-engine';

/** The speed at which the Walk clip's feet do not slide, and the length after which the road repeats. */
const METRES_PER_SECOND = 1.2;
const BAY = 8;

/** The column stays before the camera, and the road passes under it. */
const moveRoad: System = ({ world, time }) => {
  const road = world.find('road');
  if (road !== undefined) world.set(road, Transform, { position: [0, -0.055, -((time * METRES_PER_SECOND) % BAY)] });
};

export default moveRoad;
