import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, afterEach, expect, vi } from 'vitest';
import { createApp } from '../../index.js';

/** One app for a test file, with validation on. Any validation message fails the test that caused it. */
export function useApp(options = {}) {
  const app = createApp({ validate: true, size: [320, 240], samples: 1, onWarning: () => {}, ...options });
  let seen = 0;
  const expectNoMessages = () => {
    const fresh = app.validationMessages.slice(seen);
    seen += fresh.length;
    expect(fresh).toEqual([]);
  };
  afterEach(expectNoMessages);
  afterAll(async () => {
    await app.dispose();
    expectNoMessages();
  });
  return app;
}

/** The same, with environment variables that hold during `capture`, which has to be what first opens the device. */
export function useAppWith(variables, options = {}) {
  const app = useApp(options);
  const capture = app.capture.bind(app);
  app.capture = (...args) => {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    return capture(...args).finally(vi.unstubAllEnvs);
  };
  return app;
}

/** A folder for one test file, removed afterwards. */
export function useScratch() {
  const folder = mkdtempSync(join(tmpdir(), 'resurface-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  return {
    path,
    write(name, content) {
      writeFileSync(path(name), content);
      return path(name);
    },
    /** `paint(x, y)` gives three bytes, with y = 0 at the top. */
    async image(name, width, height, paint) {
      const bytes = Array.from({ length: width * height }, (_, at) => paint(at % width, Math.floor(at / width)));
      await sharp(Uint8Array.from(bytes.flat()), { raw: { width, height, channels: 3 } }).toFile(path(name));
      return path(name);
    },
  };
}

export const cameraAt = (position, lookAt = [0, 0, 0], lens = {}) => ({
  transform: { position, lookAt },
  camera: { fov: 40, ...lens },
});

export async function capture(app, entities, options = {}, environment = {}) {
  await app.loadScene({ environment, entities });
  return app.capture(options);
}

export const covered = ({ pixels }) => pixels.filter((value, at) => at % 4 === 0 && value > 0).length;

/** The number of pixels in which any channel differs by more than `tolerance`. */
export function differingPixels(a, b, tolerance = 0) {
  let count = 0;
  for (let at = 0; at < a.pixels.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a.pixels[at + channel] - b.pixels[at + channel]) > tolerance)) count++;
  }
  return count;
}

export const pixelAt = ({ pixels, width }, x, y) => [...pixels.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
