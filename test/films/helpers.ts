import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'resurface films '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What ffprobe says of a film's video stream. */
export function probe(file: string): Record<string, string | number> {
  const flags = ['-v', 'error', '-count_frames', '-show_streams', '-of', 'json', `file:${file}`];
  return JSON.parse(execFileSync('ffprobe', flags, { encoding: 'utf8' })).streams[0];
}

/** All frames of a film, as RGB bytes. */
export function decode(file: string): Uint8Array {
  const flags = ['-v', 'error', '-i', `file:${file}`, '-sws_flags', 'accurate_rnd+full_chroma_int'];
  return execFileSync('ffmpeg', [...flags, '-f', 'rawvideo', '-pix_fmt', 'rgb24', 'pipe:1']);
}
