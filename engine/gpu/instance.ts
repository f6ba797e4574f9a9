import koffi from 'koffi';
import { SystemError } from '../support/errors.js';
import { driverAdvice, openLoader } from './loader.js';
import type { SurfaceSource } from './swapchain.js';
import { bindCommands, type FindCommand } from './vulkan/calls.js';
import { VK } from './vulkan/generated/constants.js';
import { STRUCTS } from './vulkan/generated/layouts.js';
import type { Vulkan } from './vulkan/generated/types.js';
import { VulkanError } from './vulkan/results.js';

export const API_VERSION_1_3 = (1 << 22) | (3 << 12);

const VALIDATION_LAYER = 'VK_LAYER_KHRONOS_validation';
const MESSAGE_OFFSET = STRUCTS.VkDebugUtilsMessengerCallbackDataEXT.fields.pMessage.offset;
const MessageCallback = koffi.pointer(koffi.proto('uint32', ['uint32', 'uint32', 'void *', 'void *']));

function globalCommands(): Vulkan {
  const find = openLoader();
  return bindCommands((name) => find(0n, name));
}

export function hasValidationLayer(): boolean {
  return globalCommands()
    .vkEnumerateInstanceLayerProperties()
    .some(({ layerName }) => layerName === VALIDATION_LAYER);
}

function createInstance(validate: boolean, window?: SurfaceSource): bigint {
  const vk = globalCommands();
  if (validate && !hasValidationLayer()) {
    throw new SystemError(
      'the Khronos validation layer is not installed (Debian and Ubuntu: vulkan-validationlayers; elsewhere: the Vulkan SDK)',
    );
  }
  const validation = { pEnabledValidationFeatures: [VK.VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT] };
  // The loader hides drivers that are not fully conformant, such as MoltenVK, unless it is asked for them.
  const portability = vk
    .vkEnumerateInstanceExtensionProperties(null)
    .map(({ extensionName }) => extensionName)
    .filter((name) => name === VK.KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
  try {
    return vk.vkCreateInstance({
      flags: portability.length > 0 ? VK.INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR : 0,
      pNext: { VkValidationFeaturesEXT: validate ? validation : undefined },
      pApplicationInfo: { pEngineName: 'resurface-engine', apiVersion: API_VERSION_1_3 },
      ppEnabledLayerNames: validate ? [VALIDATION_LAYER] : [],
      ppEnabledExtensionNames: [
        ...(validate ? [VK.EXT_DEBUG_UTILS_EXTENSION_NAME, VK.EXT_VALIDATION_FEATURES_EXTENSION_NAME] : []),
        ...portability,
        ...(window?.instanceExtensions() ?? []),
      ],
    });
  } catch (error) {
    if (!(error instanceof VulkanError) || error.code !== VK.ERROR_INCOMPATIBLE_DRIVER) throw error;
    throw new SystemError(`no Vulkan driver was found. ${driverAdvice()}`);
  }
}

/** A Vulkan instance. With validation on, it collects the layer's warnings and errors. */
export class Instance {
  readonly handle: bigint;
  readonly vk: Vulkan;
  readonly find: FindCommand;
  readonly validationMessages: string[] = [];
  /** The window's, if there is one. */
  readonly surface?: bigint;
  private messenger?: { handle: bigint; callback: bigint };

  constructor(validate: boolean, window?: SurfaceSource) {
    this.handle = createInstance(validate, window);
    this.find = (name) => openLoader()(this.handle, name);
    this.vk = bindCommands(this.find);
    if (validate) this.listen();
    try {
      this.surface = window?.createSurface(this.handle);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  dispose(): void {
    if (this.surface) this.vk.vkDestroySurfaceKHR(this.handle, this.surface);
    if (this.messenger) this.vk.vkDestroyDebugUtilsMessengerEXT(this.handle, this.messenger.handle);
    this.vk.vkDestroyInstance(this.handle);
    if (this.messenger) koffi.unregister(this.messenger.callback);
  }

  private listen(): void {
    const callback = koffi.register((_severity: number, _type: number, data: bigint): number => {
      this.validationMessages.push(koffi.decode(data, MESSAGE_OFFSET, 'const char *'));
      return 0;
    }, MessageCallback);
    const handle = this.vk.vkCreateDebugUtilsMessengerEXT(this.handle, {
      messageSeverity: VK.DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK.DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      messageType: VK.DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK.DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
      pfnUserCallback: callback,
    });
    this.messenger = { handle, callback };
  }
}
