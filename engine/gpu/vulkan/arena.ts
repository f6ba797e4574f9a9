import koffi from 'koffi';
import { STRUCTS } from './generated/layouts.js';
import type { FieldLayout } from './layout.js';

type Fields = Record<string, unknown>;

const SIZES = new Map([
  ...Object.entries({ bytes: 1, char: 1, uint8: 1, int32: 4, uint32: 4, float: 4 }),
  ...Object.entries(STRUCTS).map(([name, { size }]): [string, number] => [name, size]),
]);
const NEXT_OFFSET = 8;

export function sizeOf(type: string): number {
  return SIZES.get(type) ?? 8;
}

/** The length that Vulkan wants beside an array: items, or bytes for raw data. */
export function lengthOf(value: unknown): number {
  return ArrayBuffer.isView(value) ? value.byteLength : ((value as unknown[] | null)?.length ?? 0);
}

/** Scratch memory in which the structs of one call are laid out as C expects them. */
export class Arena {
  private readonly bytes: Buffer;
  private readonly view: DataView;
  private readonly base: bigint;
  private used = 0;
  /** Data that is pointed to in place, kept from the garbage collector until the call has returned. */
  private borrowed: ArrayBufferView[] = [];

  constructor(size: number) {
    this.bytes = Buffer.alloc(size);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, size);
    this.base = koffi.address(this.bytes);
  }

  reset(): void {
    for (let offset = 0; offset < this.used; offset += 8) this.view.setFloat64(offset, 0);
    this.used = 0;
    if (this.borrowed.length > 0) this.borrowed = [];
  }

  /** Returns the offset of zeroed memory. */
  allocate(size: number): number {
    const offset = this.used;
    if (offset + size > this.bytes.length) throw new RangeError('the arguments of a Vulkan call are too large');
    this.used += (size + 7) & ~7;
    return offset;
  }

  addressOf(offset: number): bigint {
    return this.base + BigInt(offset);
  }

  /** Lays out a value, or an array of them, and returns its address. */
  pointerTo(type: string, value: unknown): bigint {
    if (value === null || value === undefined) return 0n;
    if (ArrayBuffer.isView(value)) {
      this.borrowed.push(value);
      return value.byteLength ? koffi.address(value) : 0n;
    }
    if (typeof value === 'string') {
      const offset = this.allocate(Buffer.byteLength(value) + 1);
      this.bytes.write(value, offset);
      return this.addressOf(offset);
    }
    const items = Array.isArray(value) ? value : [value];
    if (items.length === 0) return 0n;
    const offset = this.allocate(items.length * sizeOf(type));
    this.writeItems(offset, type, items);
    return this.addressOf(offset);
  }

  /** Writes a value. For a struct, returns the offsets of the structs chained to it, by name. */
  write(offset: number, type: string, value: unknown): Record<string, number> | undefined {
    const { view } = this;
    if (type === 'uint32' || type === 'int32') view.setUint32(offset, value as number, true);
    else if (type === 'float') view.setFloat32(offset, value as number, true);
    else if (type === 'uint8') view.setUint8(offset, value as number);
    else if (type === 'string') view.setBigUint64(offset, this.pointerTo(type, value), true);
    else if (typeof value === 'object') return this.writeStruct(offset, type, value as Fields);
    else view.setBigUint64(offset, BigInt(value as number | bigint), true);
    return undefined;
  }

  read(offset: number, type: string): unknown {
    if (type in STRUCTS) {
      const fields = Object.entries(STRUCTS[type].fields).filter(([, field]) => !field.pointer);
      return Object.fromEntries(fields.map(([name, field]) => [name, this.readField(offset + field.offset, field)]));
    }
    if (type === 'float') return this.bytes.readFloatLE(offset);
    if (type === 'uint8') return this.bytes.readUInt8(offset);
    if (type === 'int32') return this.bytes.readInt32LE(offset);
    if (type === 'uint32') return this.bytes.readUInt32LE(offset);
    const wide = this.bytes.readBigUInt64LE(offset);
    return type === 'uint64' ? Number(wide) : wide;
  }

  readItems(offset: number, type: string, count: number): unknown[] {
    return Array.from({ length: count }, (_, index) => this.read(offset + index * sizeOf(type), type));
  }

  private readField(offset: number, { type, count }: FieldLayout): unknown {
    if (type === 'char') return this.bytes.toString('utf8', offset, this.bytes.indexOf(0, offset));
    return count ? this.readItems(offset, type, count) : this.read(offset, type);
  }

  private writeItems(offset: number, type: string, items: unknown[]): void {
    const size = sizeOf(type);
    for (let index = 0; index < items.length; index++) this.write(offset + index * size, type, items[index]);
  }

  private writeStruct(start: number, type: string, value: Fields): Record<string, number> | undefined {
    const { sType, fields } = STRUCTS[type];
    if (sType !== undefined) this.bytes.writeUInt32LE(sType, start);
    for (const name in value) {
      const item = value[name];
      if (item === undefined || name === 'pNext') continue;
      const field = fields[name];
      const offset = start + field.offset;
      if (field.pointer) this.write(offset, 'handle', this.pointerTo(field.type, item));
      else if (field.count) this.writeItems(offset, field.type, item as unknown[]);
      else this.write(offset, field.type, item);
      if (field.length) this.write(start + fields[field.length].offset, fields[field.length].type, lengthOf(item));
    }
    return value.pNext ? this.writeChain(start, value.pNext as Record<string, Fields | undefined>) : undefined;
  }

  private writeChain(head: number, chain: Record<string, Fields | undefined>): Record<string, number> {
    const offsets: Record<string, number> = {};
    let previous = head;
    for (const [type, value] of Object.entries(chain)) {
      if (!value) continue;
      offsets[type] = this.allocate(sizeOf(type));
      this.writeStruct(offsets[type], type, value);
      this.write(previous + NEXT_OFFSET, 'handle', this.addressOf(offsets[type]));
      previous = offsets[type];
    }
    return offsets;
  }
}
