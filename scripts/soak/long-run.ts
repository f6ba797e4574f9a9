import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import koffi from 'koffi';
import type { App } from '../../index.js';

/** In bytes. */
export interface MemoryLevel {
  frame: number;
  /** JavaScript's heap and arrays, after a collection. */
  script: number;
  /** What the C library has handed out, to the driver above all. */
  native: number;
  /** With the freed memory that it keeps, whose pages count as resident once they have been touched. */
  reserved: number;
  resident: number;
  gpu: number;
}

const MALLOC_FIELDS = 'arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost'.split(' ');

/** Zeros where the C library is not glibc. */
function mallocLevels(): Pick<MemoryLevel, 'native' | 'reserved'> {
  try {
    const fields = koffi.struct(Object.fromEntries(MALLOC_FIELDS.map((name) => [name, 'size_t'])));
    const { arena, hblkhd, uordblks } = koffi.load('libc.so.6').func('mallinfo2', fields, [])();
    return { native: uordblks + hblkhd, reserved: arena + hblkhd };
  } catch {
    return { native: 0, reserved: 0 };
  }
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
    levels.push({
      frame,
      script: heapUsed + arrayBuffers,
      ...mallocLevels(),
      resident: rss,
      gpu: memory.bufferBytes + memory.imageBytes,
    });
  }
  return levels;
}
