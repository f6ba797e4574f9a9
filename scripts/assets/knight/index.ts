import { writeGlb } from './gltf.js';
import { attack } from './motion/attack.js';
import { idle } from './motion/idle.js';
import { walk } from './motion/walk.js';
import { makeArmPlates } from './parts/arm-plates.js';
import { makeBelt } from './parts/belt.js';
import { makeGauntlets } from './parts/gauntlets.js';
import { makeHauberk } from './parts/hauberk.js';
import { makeHelm } from './parts/helm.js';
import { makeLegs } from './parts/legs.js';
import { makePlume } from './parts/plume.js';
import { makeSabatons } from './parts/sabatons.js';
import { makeShield } from './parts/shield.js';
import { makeSword } from './parts/sword.js';

export { WALK_SPEED } from './motion/walk.js';

/** A rigged knight as a GLB file: on y = 0, facing +Z, with mail to be grown on the material `hauberk`. */
export async function makeKnight(): Promise<Uint8Array> {
  const hauberk = makeHauberk();
  const parts = [
    hauberk,
    ...makeBelt(hauberk),
    ...makeHelm(),
    ...makePlume(),
    ...makeArmPlates(),
    ...makeGauntlets(),
    ...makeLegs(),
    ...makeSabatons(),
    ...makeSword(),
    ...makeShield(),
  ];
  return writeGlb(parts, [idle, walk, attack]);
}
