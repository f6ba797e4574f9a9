import { definePlugin } from '../../engine/index.js';
import { ChainMail } from './chain-mail.js';
import { ElementPass } from './drawing/element-pass.js';
import { PebblePass } from './pebbles/pebble-pass.js';
import { Pebbles } from './pebbles/pebbles.js';
import { Resurface } from './resurface.js';

export { ChainMail, Pebbles, Resurface };

export const resurfacing = definePlugin({
  name: 'resurfacing',
  components: [Resurface, ChainMail, Pebbles],
  passes: {
    geometry: [
      (context) => new ElementPass(context, Resurface),
      (context) => new ElementPass(context, ChainMail),
      (context) => new PebblePass(context),
    ],
  },
});
