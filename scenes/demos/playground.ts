import { definePlugin, Mesh, Resurface, type System } from 'resurface-engine';

const ELEMENTS = [
  'dragonScale',
  'torus',
  'stud',
  'spike',
  'leaf',
  'roofTile',
  'sphere',
  'egg',
  'cone',
  'cylinder',
  'mobius',
  'klein',
  'helicoid',
  'hyperbolicParaboloid',
] as const;
const PLACEMENTS = [
  'facesAndVertices',
  'faces',
  'edges',
  { type: 'scatter', spacing: 0.07 },
  { type: 'lattice', spacing: 0.07 },
] as const;
const SHAPES = ['torusKnot', 'sphere', 'torus', 'icosphere'] as const;

const chosen = { element: 0, placement: 0, shape: 0 };

function cycle<Item>(name: keyof typeof chosen, items: readonly Item[], by: number): Item {
  chosen[name] = (chosen[name] + by + items.length) % items.length;
  return items[chosen[name]];
}

const play: System = ({ world, input, delta }) => {
  const toy = world.find('toy');
  const layer = toy === undefined ? undefined : world.get(toy, Resurface);
  if (toy === undefined || !layer || !('scale' in layer)) return;

  const step = Number(input.wasPressed('ArrowRight')) - Number(input.wasPressed('ArrowLeft'));
  if (step) world.set(toy, Resurface, { element: cycle('element', ELEMENTS, step) });
  if (input.wasPressed('Digit1')) world.set(toy, Resurface, { placement: cycle('placement', PLACEMENTS, 1) });
  if (input.wasPressed('Digit2')) world.set(toy, Mesh, { primitive: cycle('shape', SHAPES, 1) });
  if (input.wasPressed('Digit3')) world.set(toy, Resurface, { jitter: layer.jitter.size > 0 ? 0 : 0.5 });

  const grow = Number(input.isDown('ArrowUp')) - Number(input.isDown('ArrowDown'));
  if (grow) world.set(toy, Resurface, { scale: Math.min(Math.max(layer.scale * 2 ** (grow * delta), 0.05), 3) });
  const tilt = Number(input.isDown('KeyD')) - Number(input.isDown('KeyA'));
  if (tilt) world.set(toy, Resurface, { tilt: (layer.tilt + tilt * 60 * delta) % 360 });
};

export default definePlugin({ name: 'playground', systems: { update: [play] } });
