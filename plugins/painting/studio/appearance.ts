import type { World } from '../../../engine/index.js';
import { Paint } from '../paint.js';

/** Differs whenever paint would be drawn differently: after a stroke, when one falls due, and while any fades. */
export function appearanceOf(world: World): string {
  const parts = world.query(Paint).map((entity) => {
    const canvas = world.loaded(entity, Paint);
    if (!canvas) return '';
    const [due, { decay }] = [canvas.due(), canvas.settings];
    const fadedAt = decay && due.length > 0 ? due[due.length - 1].time + decay.after + decay.over : -Infinity;
    return `${canvas.revision} ${due.length} ${Math.min(canvas.time, fadedAt)}`;
  });
  return parts.join();
}
