import { decodeText, InputError } from '../../../engine/toolkit.js';

export type Attributes = Map<string, string>;

/** Reads the content of one chunk, and never past it. */
export class Chunk {
  private position = 0;

  constructor(
    readonly id: string,
    private readonly content: Buffer,
    private readonly file: string,
    private readonly offset: number,
  ) {}

  refuse(reason: string): never {
    throw new InputError(`the ${this.id} chunk at byte ${this.offset} ${reason}`, { file: this.file });
  }

  bytes(count: number): Buffer {
    if (count > this.content.length - this.position) this.refuse('is shorter than its content needs');
    this.position += count;
    return this.content.subarray(this.position - count, this.position);
  }

  int(): number {
    return this.bytes(4).readInt32LE();
  }

  /** The number of items that follow, each of 4 bytes or more. */
  count(itemBytes = 4): number {
    const count = this.int();
    if (count < 0 || count * itemBytes > this.content.length - this.position)
      this.refuse(`is too short for the ${count} items that it counts`);
    return count;
  }

  list<Item>(read: () => Item): Item[] {
    return Array.from({ length: this.count() }, read);
  }

  attributes(): Attributes {
    const text = (): string => decodeText(this.bytes(this.count(1)));
    return new Map(this.list(() => [text(), text()] as const));
  }
}

const CHUNK_HEADER_BYTES = 12;
export const MAX_CHUNKS = 2 ** 20;

export function checkSignature(start: Buffer, file: string): void {
  if (start.toString('latin1', 0, 4) !== 'VOX ' || start.toString('latin1', 8, 12) !== 'MAIN')
    throw new InputError('this is not a MagicaVoxel file, which starts with "VOX " and a MAIN chunk', { file });
}

/** A file's chunks in order. Children follow their parent's content, so they need no special care. */
export function* chunksOfVox(bytes: Buffer, file: string): Generator<Chunk> {
  let end = bytes.length;
  for (let at = 8, count = 0; at < end; count++) {
    if (count === MAX_CHUNKS) throw new InputError(`too many chunks: the limit is ${MAX_CHUNKS}`, { file });
    const start = at + CHUNK_HEADER_BYTES;
    const [size, children] = start > end ? [0, 0] : [bytes.readUInt32LE(at + 4), bytes.readUInt32LE(at + 8)];
    const chunk = new Chunk(bytes.toString('latin1', at, at + 4), bytes.subarray(start, start + size), file, at);
    if (start + size + children > end)
      chunk.refuse(`is cut short: it ends at byte ${start + size + children} of ${end}`);
    if (count === 0 && children > 0) end = start + size + children;
    yield chunk;
    at = start + size;
  }
}
