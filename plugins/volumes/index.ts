import { definePlugin } from '../../engine/index.js';
import { Isosurface } from './isosurface/isosurface.js';

export { Isosurface };

export const volumes = definePlugin({
  name: 'volumes',
  components: [Isosurface],
  passes: { geometry: [] },
});
