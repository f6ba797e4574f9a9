import { definePlugin } from '../../engine/index.js';

export const volumes = definePlugin({
  name: 'volumes',
  components: [],
  passes: { geometry: [] },
});
