import { definePlugin } from '../../engine/index.js';
import { AreaLight } from './area-light.js';
import { FacePass } from './drawing/face-pass.js';
import { ShadingPass } from './shading/shading-pass.js';

export { AreaLight };

export const areaLights = definePlugin({
  name: 'area-lights',
  components: [AreaLight],
  passes: {
    geometry: [(context) => new FacePass(context)],
    lighting: [(context) => new ShadingPass(context)],
  },
});
