import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { foldersIn } from './commands.mjs';
import { findLibrary } from './libraries.mjs';

const VALIDATION_LAYER = 'VkLayer_khronos_validation.json';

/** The Vulkan loader's path on Linux, or undefined where there is none. */
export const findLoader = () => findLibrary('libvulkan.so.1');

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
