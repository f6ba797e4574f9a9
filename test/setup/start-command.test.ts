import { expect, test, vi } from 'vitest';
import { startCommand } from '../../scripts/setup/start-command.mjs';
import { createSandbox, lacksShell } from './sandbox.js';

test.skipIf(lacksShell).each([
  ['a display', { DISPLAY: ':0' }, true, [], 'view'],
  ['Wayland', { WAYLAND_DISPLAY: 'wayland-0' }, true, [], 'view'],
  ['no display', {}, true, [], 'render'],
  ['no GLFW', { DISPLAY: ':0' }, false, [], 'render'],
  ['an output file', { DISPLAY: ':0' }, true, ['--out', 'a.png'], 'render'],
  ['--headless', {}, false, ['--headless'], 'view'],
])('npm start chooses its command with %s', (_, variables, hasGlfw, args, command) => {
  const box = createSandbox();
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY']) vi.stubEnv(name, variables[name]);
  if (hasGlfw) box.addLibrary('libglfw.so.3');
  expect(startCommand(box.context, args)[0]).toBe(command);
});
