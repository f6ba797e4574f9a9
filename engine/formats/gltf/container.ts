import type { GLTF } from '@gltf-transform/core';
import { InputError } from '../../support/errors.js';
import { checkJsonSize, checkJsonSyntax } from '../../support/json-text.js';
import { decodeNames, MAX_STRING_BYTES, refuseLfsPointer } from '../../support/text.js';

const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface Container {
  json: GLTF.IGLTF;
  /** A GLB's own buffer. */
  binary?: Uint8Array;
}

function parseJson(bytes: Uint8Array, file: string, warn: (message: string) => void): GLTF.IGLTF {
  if (bytes.length > MAX_STRING_BYTES)
    throw new InputError(`its JSON is larger than ${MAX_STRING_BYTES / 2 ** 20} MiB; save it as .glb`, { file });
  // Some exporters pad a GLB's JSON with zeros in place of spaces.
  const text = decodeNames(bytes, file, warn).replace(/\0{1,3}$/, '');
  if (text.trim() === '') throw new InputError('the file is empty', { file });
  refuseLfsPointer(text, file);
  if (!text.trimStart().startsWith('{'))
    throw new InputError('this is not a glTF file: it starts with neither a GLB header nor JSON', { file });
  checkJsonSize(text, file);
  try {
    return JSON.parse(text);
  } catch {
    checkJsonSyntax(text, file, false);
    throw new InputError('its JSON is not valid', { file });
  }
}

/** Takes a .glb or a .gltf apart. It goes by the content, since files get renamed. */
export function openContainer(bytes: Uint8Array, file: string, warn: (message: string) => void): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => view.getUint32(at, true);
  if (bytes.length < 4 || word(0) !== GLB_MAGIC) return { json: parseJson(bytes, file, warn) };

  const requireBytes = (needed: number): void => {
    if (needed <= bytes.length) return;
    throw new InputError(`the file is cut off: it has ${bytes.length} bytes, and should have ${needed}`, { file });
  };
  requireBytes(HEADER_BYTES);
  if (word(4) !== 2) throw new InputError(`this is glTF ${word(4)}; only glTF 2.0 can be read`, { file });
  const end = word(8);
  requireBytes(end);
  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= end; ) {
    const [length, type, start] = [word(at), word(at + 4), at + CHUNK_HEADER_BYTES];
    at = start + length;
    requireBytes(at);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, at));
  }
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw new InputError('the file is damaged: it has no JSON chunk', { file });
  return { json: parseJson(json, file, warn), binary: chunks.get(BINARY_CHUNK) };
}
