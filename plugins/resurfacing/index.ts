import { definePlugin } from '../../engine/index.js';
import { ResurfacePass } from './drawing/resurface-pass.js';
import { Resurface } from './resurface.js';

export { Resurface };

export const resurfacing = definePlugin({
  name: 'resurfacing',
  components: [Resurface],
  passes: { geometry: [(context) => new ResurfacePass(context)] },
});
