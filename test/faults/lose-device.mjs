// No driver loses its device on request, so this is injected. Loaded with --import, it changes the result that reaches
// `checkResult`, the one place where results are checked, for the commands that the file LOST_COMMANDS lists once that
// exists. Every call still goes to the real Vulkan driver first.
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) register(import.meta.url);

const INJECTION = `
import * as fs from 'node:fs';
const checkRealResult = checkResult;
const isLost = (command) =>
  fs.existsSync(process.env.LOST_COMMANDS) && fs.readFileSync(process.env.LOST_COMMANDS, 'utf8').includes(command);
checkResult = (command, result) => checkRealResult(command, isLost(command) ? VK.ERROR_DEVICE_LOST : result);
`;

export async function load(url, context, next) {
  const loaded = await next(url, context);
  return url.endsWith('/vulkan/results.js') ? { ...loaded, source: `${loaded.source}${INJECTION}` } : loaded;
}
