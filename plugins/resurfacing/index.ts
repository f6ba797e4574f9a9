import { definePlugin } from '../../engine/index.js';
import { ResurfacePass } from './drawing/resurface-pass.js';
import { PebblePass } from './pebbles/pebble-pass.js';
import { Pebbles } from './pebbles/pebbles.js';
import { Resurface } from './resurface.js';

export { Pebbles, Resurface };

export const resurfacing = definePlugin({
  name: 'resurfacing',
  components: [Resurface, Pebbles],
  passes: { geometry: [(context) => new ResurfacePass(context), (context) => new PebblePass(context)] },
});
