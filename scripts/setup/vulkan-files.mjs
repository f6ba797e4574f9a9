import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { capture, foldersIn, hasCommand } from './commands.mjs';

const LOADER = 'libvulkan.so.1';
const VALIDATION_LAYER = 'VkLayer_khronos_validation.json';

/** The Vulkan loader's path on Linux, or undefined where there is none. */
export function findLoader() {
  // Debian leaves /sbin out of an ordinary user's PATH.
  const { output } = capture(hasCommand('ldconfig') ? 'ldconfig' : '/sbin/ldconfig', ['-p']);
  const registered = output
    .split('\n')
    .filter((line) => line.trim().startsWith(`${LOADER} `))
    .map((line) => line.split(' => ')[1]);
  return [...foldersIn('LD_LIBRARY_PATH').map((folder) => join(folder, LOADER)), ...registered].find(existsSync);
}

/**
 * Where the loader looks for manifests of one kind.
 * @param {'icd.d' | 'explicit_layer.d'} kind
 */
export function manifestFolders(kind) {
  const shared = foldersIn('XDG_DATA_DIRS');
  return [
    '/etc',
    process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'),
    ...(shared.length > 0 ? shared : ['/usr/local/share', '/usr/share']),
  ].map((folder) => join(folder, 'vulkan', kind));
}

export function hasValidationLayer() {
  return [
    ...foldersIn('VK_LAYER_PATH'),
    ...foldersIn('VK_ADD_LAYER_PATH'),
    ...foldersIn('VULKAN_SDK').flatMap((sdk) => [join(sdk, 'Bin'), join(sdk, 'share', 'vulkan', 'explicit_layer.d')]),
    ...manifestFolders('explicit_layer.d'),
  ].some((folder) => existsSync(join(folder, VALIDATION_LAYER)));
}
