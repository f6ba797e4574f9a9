/** A short form of `npm run soak`. */
import { expect, test } from 'vitest';
import { playFor } from '../scripts/soak/long-run.js';
import { drawRandomScene } from '../scripts/soak/random-scenes.js';
import { useApp, useScratch } from './helpers/gpu.js';

const app = useApp({ size: [48, 27] });
const scratch = useScratch();

test('random scenes that mix the components draw without a complaint', async () => {
  const tally = { used: {}, refused: 0, visible: 0 };
  for (const seed of [2, 3, 4, 5, 6, 7]) await drawRandomScene(app, seed, scratch.path('.'), tally);
  expect(Object.keys(tally.used).length).toBeGreaterThanOrEqual(10);
  expect(tally.visible).toBeGreaterThanOrEqual(3);
});

test('a scene that is played holds its memory level', async () => {
  await app.loadScene('scenes/demos/sparks.jsonc');
  const [early, late] = await playFor(app, [60, 180]);
  expect(late.gpu).toBeLessThanOrEqual(early.gpu);
  expect(late.script / early.script).toBeLessThan(1.02);
});
