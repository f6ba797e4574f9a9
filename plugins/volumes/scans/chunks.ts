import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_BYTES = 2 ** 18;

/** A file from `start` on, in pieces that the caller may keep. */
export function* chunksOf(file: string, start: number, chunkBytes = CHUNK_BYTES): Generator<Buffer, void> {
  const descriptor = openSync(file, 'r');
  try {
    for (let position = start; ; ) {
      const chunk = Buffer.allocUnsafe(chunkBytes);
      const length = readSync(descriptor, chunk, 0, chunkBytes, position);
      if (length === 0) return;
      position += length;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function firstBytes(file: string, count: number): Buffer {
  const [bytes = Buffer.alloc(0)] = chunksOf(file, 0, count);
  return bytes;
}

/** Whether a file's first bytes are UTF-16, in which ASCII has a zero in every other byte. */
export const isWideText = (start: Buffer): boolean => start.subarray(0, 4).includes(0);

/** The position after `count` lines from `start`, or the end of a file that has fewer. */
export function skipLines(file: string, start: number, count: number): number {
  if (count === 0) return start;
  let position = start;
  let left = count;
  for (const chunk of chunksOf(file, start)) {
    for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at + 1))
      if (--left === 0) return position + at + 1;
    position += chunk.length;
  }
  return position;
}
