import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { App } from '../../index.js';

/** In bytes. */
export interface MemoryLevel {
  frame: number;
  /** JavaScript's heap and arrays, after a collection. */
  script: number;
  /** All that the process holds, which on a software driver includes the device's memory. */
  process: number;
  gpu: number;
}

/** Each is held for a second in turn, so that the demo's knight walks, turns, stands and attacks. */
const KEYS = ['KeyW', 'KeyA', 'KeyW', 'Space', 'KeyQ', 'KeyS'];
const FRAMES_PER_SECOND = 30;

/** Plays the open scene as a user would, and takes the level of memory at each of `marks`, which are frame numbers. */
export async function playFor(app: App, marks: readonly number[]): Promise<MemoryLevel[]> {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  const levels: MemoryLevel[] = [];
  for (let frame = 1; levels.length < marks.length; frame++) {
    const held = KEYS[Math.floor(frame / FRAMES_PER_SECOND) % KEYS.length];
    for (const code of new Set(KEYS)) {
      if (app.input.isDown(code) !== (code === held)) app.input.send({ type: 'key', code, isDown: code === held });
    }
    await app.step(1 / FRAMES_PER_SECOND);
    await app.render();
    if (!marks.includes(frame)) continue;
    const { memory } = await app.statistics();
    collect();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    levels.push({ frame, script: heapUsed + arrayBuffers, process: rss, gpu: memory.bufferBytes + memory.imageBytes });
  }
  return levels;
}
