import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { joined, type Part } from '../../scripts/fuzz/volume-samples.js';

export * from '../../scripts/fuzz/volume-samples.js';

const folder = mkdtempSync(join(tmpdir(), 'volumes-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function write(name: string, ...parts: Part[]) {
  writeFileSync(join(folder, name), joined(parts));
  return join(folder, name);
}
