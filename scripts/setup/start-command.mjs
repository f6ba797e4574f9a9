import { findLibrary } from './libraries.mjs';
import { hasDisplay, isLinux } from './system.mjs';

const SCENE = 'scenes/default.jsonc';

/**
 * @param {import('./system.mjs').System} system
 * @param {string[]} args Naming an output file asks for a picture, even where there is a display.
 */
export function wantsWindow(system, args) {
  return hasDisplay(system) && !args.some((arg) => /^(-o|--out)/.test(arg));
}

/**
 * The arguments with which `npm start` runs the command line, once the set-up is done.
 * @param {import('./context.mjs').Context} context
 * @param {string[]} args
 */
export function startCommand({ system }, args) {
  // Where GLFW could not be installed, the set-up has said so, and a picture is better than nothing.
  const opensWindow = wantsWindow(system, args) && (!isLinux(system) || findLibrary('libglfw.so.3') !== undefined);
  if (opensWindow || args.includes('--headless')) return ['view', SCENE, ...args];
  return ['render', SCENE, '--out', 'out/default.png', ...args];
}
