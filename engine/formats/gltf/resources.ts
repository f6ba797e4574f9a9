import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { GLB_BUFFER, type JSONDocument } from '@gltf-transform/core';
import { InputError } from '../../support/errors.js';
import { readNamedFile } from '../../support/files.js';
import { findMovedFile } from '../../support/find-file.js';
import type { Container } from './container.js';

/** A scheme of two letters or more, since one letter is a Windows drive; or the two slashes before a host. */
const NAMES_A_HOST = /^(?!file:\/\/\/)([a-z][a-z\d+.-]+:|\/\/)/i;

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

async function readUri(uri: string, folder: string): Promise<Uint8Array> {
  if (/^data:/i.test(uri)) {
    const header = /^data:[^,]*;base64,/i.exec(uri);
    if (!header) throw new InputError('its data URI is not base64');
    return Buffer.from(percentDecoded(uri.slice(header[0].length)), 'base64');
  }
  // Exporters differ on whether they escape a name, so it is tried both ways.
  const spellings = [percentDecoded(uri), uri].map((path) => path.replaceAll('\\', '/'));
  if (spellings.some((path) => NAMES_A_HOST.test(path))) {
    throw new InputError(
      `"${uri.slice(0, 200)}" is not a local path, and nothing is fetched from the network; ` +
        'put the file beside the model and name it by a relative path',
    );
  }
  const paths = spellings.map((path) => findMovedFile(folder, path));
  return readNamedFile(paths.find(existsSync) ?? paths[0]);
}

/** Reads every buffer and image that a file names, so that the glTF library itself opens nothing. */
export async function readResources({ json, binary }: Container, file: string): Promise<JSONDocument> {
  const resources = Object.create(null) as Record<string, Uint8Array>;
  if (binary) resources[GLB_BUFFER] = binary;
  for (const list of ['buffers', 'images'] as const) {
    for (const [index, item] of (json[list] ?? []).entries()) {
      if (item.uri === undefined) continue;
      try {
        resources[item.uri] ??= await readUri(item.uri, dirname(file));
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${list}[${index}]: ${error.message}`, { file }) : error;
      }
    }
  }
  return { json, resources: resources as JSONDocument['resources'] };
}
