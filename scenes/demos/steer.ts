import { Animator, defineComponent, definePlugin, type Input, type System, Transform, z } from 'resurface-engine';

const Player = defineComponent({
  name: 'player',
  description: 'Walks with W, A, S and D, the arrows or the left stick, and attacks with Space or the A button.',
  schema: z.strictObject({
    speed: z.number().min(0).max(4).default(1.2).describe('Metres per second.'),
    turnRate: z.number().min(0).max(720).default(130).describe('Degrees per second.'),
    range: z.number().min(0).max(100).default(6).describe('How far from the origin it may go.'),
  }),
});

const Follow = defineComponent({
  name: 'follow',
  description: 'Trails the player, and looks at it.',
  schema: z.strictObject({
    distance: z.number().min(1).max(20).default(4.6).describe('Metres behind.'),
    height: z.number().min(0).max(10).default(2).describe('Metres up.'),
  }),
});

/** The ground speed at which the Walk clip's feet do not slide, and the length of the Attack clip. */
const CLIP_SPEED = 1.2;
const ATTACK_SECONDS = 2;
const DEAD_ZONE = 0.2;

let attackLeft = 0;

function axis(input: Input, less: string[], more: string[], stick: number): number {
  const tilt = -(input.gamepad?.axes[stick] ?? 0);
  return Number(input.isDown(...more)) - Number(input.isDown(...less)) || (Math.abs(tilt) > DEAD_ZONE ? tilt : 0);
}

const steer: System = ({ world, input, delta }) => {
  const wantsAttack = input.wasPressed('Space') || Boolean(input.gamepad?.buttons[0]);
  attackLeft = attackLeft <= 0 && wantsAttack ? ATTACK_SECONDS : attackLeft - delta;
  const ahead = attackLeft > 0 ? 0 : axis(input, ['KeyS', 'ArrowDown'], ['KeyW', 'ArrowUp'], 1);
  const turn = axis(input, ['KeyD', 'ArrowRight'], ['KeyA', 'ArrowLeft'], 0);

  for (const entity of world.query(Player, Transform, Animator)) {
    const [player, transform, animator] = [
      world.get(entity, Player),
      world.get(entity, Transform),
      world.get(entity, Animator),
    ];
    if (!player || !transform || !animator) continue;
    const clip = attackLeft > 0 ? 'Attack' : ahead || turn ? 'Walk' : 'Idle';
    const speed = clip === 'Walk' ? ((ahead || 0.6) * player.speed) / CLIP_SPEED : 1;
    if (clip !== animator.clip || speed !== animator.speed) world.set(entity, Animator, { clip, speed });
    if (!ahead && !turn) continue;

    const heading = transform.rotation[1] + turn * player.turnRate * delta;
    const x = transform.position[0] + Math.sin((heading * Math.PI) / 180) * ahead * player.speed * delta;
    const z = transform.position[2] + Math.cos((heading * Math.PI) / 180) * ahead * player.speed * delta;
    const fence = Math.min(1, player.range / (Math.hypot(x, z) || 1));
    world.set(entity, Transform, { position: [x * fence, 0, z * fence], rotation: [0, heading, 0] });
  }
};

/** The camera hangs on a lead, so it swings in behind as the player walks away. It rests while the player does. */
const follow: System = ({ world }) => {
  const [player] = world.query(Player);
  if (player === undefined) return;
  const [x, , z] = world.get(player, Transform)?.position ?? [0, 0, 0];
  for (const entity of world.query(Follow, Transform)) {
    const [lead, transform] = [world.get(entity, Follow), world.get(entity, Transform)];
    if (!lead || !transform) continue;
    const [across, along] = [transform.position[0] - x, transform.position[2] - z];
    const pull = lead.distance / (Math.hypot(across, along) || 1);
    if (Math.abs(pull - 1) < 1e-6 && transform.position[1] === lead.height) continue;
    world.set(entity, Transform, { position: [x + across * pull, lead.height, z + along * pull], lookAt: [x, 1, z] });
  }
};

export default definePlugin({ name: 'steer', components: [Player, Follow], systems: { update: [steer, follow] } });
