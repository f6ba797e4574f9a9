import { Transform } from '../ecs/transform.js';
import { BaseMeshPass } from '../render/base-mesh/pass.js';
import { Animator } from '../render/components/animator.js';
import { Attach } from '../render/components/attach.js';
import { Camera } from '../render/components/camera.js';
import { Light } from '../render/components/light.js';
import { Material } from '../render/components/material.js';
import { Mesh } from '../render/components/mesh.js';
import { VIEWS } from '../render/layout.js';
import { followJoints, playClips } from '../render/posing/systems.js';
import { definePlugin } from './plugin.js';

/** What every app has. */
export const core = definePlugin({
  name: 'core',
  components: [Transform, Camera, Light, Mesh, Material, Animator, Attach],
  systems: { update: [playClips, followJoints], prepare: [playClips, followJoints] },
  passes: { geometry: [(context) => new BaseMeshPass(context)] },
  views: VIEWS,
});
