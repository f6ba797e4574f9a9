import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { openBrowser } from '../../cli/open-browser.js';
import { useScratch } from '../helpers/gpu.js';
import { eventually } from './helpers.js';

const scratch = useScratch();
afterEach(() => vi.unstubAllEnvs());

test.skipIf(process.platform === 'win32')('the program that BROWSER names gets the address untouched', async () => {
  const [program, heard] = [
    scratch.write('my browser', '#!/bin/sh\nprintf %s "$1" > "$0.txt"\n'),
    scratch.path('my browser.txt'),
  ];
  chmodSync(program, 0o755);
  vi.stubEnv('BROWSER', program);
  openBrowser('address?a&b $HOME', () => {});
  await eventually(() => existsSync(heard) && readFileSync(heard, 'utf8')).toBe('address?a&b $HOME');
});

test('a browser that is missing is only a warning', async () => {
  vi.stubEnv('BROWSER', scratch.path('absent'));
  expect(await new Promise((done) => openBrowser('address', done))).toMatch(/could not be started/);
});
