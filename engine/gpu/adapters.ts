import { InputError, SystemError } from '../support/errors.js';
import { API_VERSION_1_3, hasValidationLayer, Instance } from './instance.js';
import { DRIVER_ADVICE } from './loader.js';
import { VK } from './vulkan/generated/constants.js';
import type { Chain, VkPhysicalDeviceFeatures, Vulkan } from './vulkan/generated/types.js';

export interface MeshShaderLimits {
  outputVertices: number;
  outputPrimitives: number;
  outputBytes: number;
  taskPayloadBytes: number;
  preferredTaskInvocations: number;
  preferredMeshInvocations: number;
}

/** What a device is and can do. */
export interface DeviceInfo {
  /** Its place in the loader's list, which `--device` takes. */
  index: number;
  name: string;
  kind: DeviceKind;
  driver: string;
  apiVersion: string;
  /** What the engine needs and the device lacks; empty when it can be used. */
  missing: string[];
  subgroupSize: number;
  maxImageSize: number;
  /** Vertices snap to 1 / 2^bits of a pixel. */
  subPixelBits: number;
  meshShader?: MeshShaderLimits;
}

/** A device, with the details that only this layer needs. */
export interface Adapter {
  handle: bigint;
  info: DeviceInfo;
  queueFamily: number;
  timestampBits: number;
  nanosecondsPerTick: number;
  pipelineCacheId: string;
}

/** In the order of `VkPhysicalDeviceType`. */
const KINDS = ['other', 'integrated', 'discrete', 'virtual', 'software'] as const;
export type DeviceKind = (typeof KINDS)[number];
const BEST_FIRST: DeviceKind[] = ['discrete', 'integrated', 'virtual', 'other', 'software'];

export const extensionsFor = ({ surface }: Instance): string[] => [
  VK.EXT_MESH_SHADER_EXTENSION_NAME,
  VK.KHR_PUSH_DESCRIPTOR_EXTENSION_NAME,
  ...(surface ? [VK.KHR_SWAPCHAIN_EXTENSION_NAME] : []),
];
export const CORE_FEATURES = { shaderSampledImageArrayDynamicIndexing: 1 } satisfies VkPhysicalDeviceFeatures;
export const CHAINED_FEATURES = {
  VkPhysicalDeviceVulkan12Features: {
    bufferDeviceAddress: 1,
    scalarBlockLayout: 1,
    descriptorBindingPartiallyBound: 1,
    descriptorBindingSampledImageUpdateAfterBind: 1,
    descriptorBindingUpdateUnusedWhilePending: 1,
    shaderSampledImageArrayNonUniformIndexing: 1,
    runtimeDescriptorArray: 1,
  },
  VkPhysicalDeviceVulkan13Features: {
    dynamicRendering: 1,
    synchronization2: 1,
    maintenance4: 1,
    shaderDemoteToHelperInvocation: 1,
  },
  VkPhysicalDeviceMeshShaderFeaturesEXT: { taskShader: 1, meshShader: 1 },
} satisfies Chain;

function missingFeatures(vk: Vulkan, handle: bigint): string[] {
  const links = Object.keys(CHAINED_FEATURES) as (keyof typeof CHAINED_FEATURES)[];
  const { features, pNext } = vk.vkGetPhysicalDeviceFeatures2(handle, links);
  const offered: Record<string, unknown> = Object.assign({}, features, ...links.map((link) => pNext[link]));
  const wanted = [CORE_FEATURES, ...Object.values(CHAINED_FEATURES)].flatMap((group) => Object.keys(group));
  return wanted.filter((name) => !offered[name]);
}

function meshShaderLimits(vk: Vulkan, handle: bigint): MeshShaderLimits {
  const { pNext } = vk.vkGetPhysicalDeviceProperties2(handle, ['VkPhysicalDeviceMeshShaderPropertiesEXT']);
  const limits = pNext.VkPhysicalDeviceMeshShaderPropertiesEXT;
  return {
    outputVertices: limits.maxMeshOutputVertices,
    outputPrimitives: limits.maxMeshOutputPrimitives,
    outputBytes: limits.maxMeshOutputMemorySize,
    taskPayloadBytes: limits.maxTaskPayloadSize,
    preferredTaskInvocations: limits.maxPreferredTaskWorkGroupInvocations,
    preferredMeshInvocations: limits.maxPreferredMeshWorkGroupInvocations,
  };
}

function describe(instance: Instance, handle: bigint, index: number): Adapter {
  const { vk, surface } = instance;
  const { apiVersion, deviceName, deviceType, limits, pipelineCacheUUID } = vk.vkGetPhysicalDeviceProperties(handle);
  const families = vk.vkGetPhysicalDeviceQueueFamilyProperties(handle);
  const needed = VK.QUEUE_GRAPHICS_BIT | VK.QUEUE_COMPUTE_BIT;
  const queueFamily = families.findIndex(
    ({ queueFlags }, family) =>
      (queueFlags & needed) === needed &&
      (!surface || vk.vkGetPhysicalDeviceSurfaceSupportKHR(handle, family, surface)),
  );
  const isCurrent = apiVersion >= API_VERSION_1_3;
  const extensions = vk.vkEnumerateDeviceExtensionProperties(handle, null).map(({ extensionName }) => extensionName);
  const hasMeshShaders = extensions.includes(VK.EXT_MESH_SHADER_EXTENSION_NAME);
  const details = isCurrent
    ? vk.vkGetPhysicalDeviceProperties2(handle, [
        'VkPhysicalDeviceDriverProperties',
        'VkPhysicalDeviceSubgroupProperties',
      ]).pNext
    : undefined;

  const missing: string[] = [];
  if (!isCurrent) missing.push('Vulkan 1.3');
  if (queueFamily < 0) missing.push(surface ? 'a graphics queue that can draw into the window' : 'a graphics queue');
  missing.push(...extensionsFor(instance).filter((name) => !extensions.includes(name)));
  if (missing.length === 0) missing.push(...missingFeatures(vk, handle));
  return {
    handle,
    queueFamily,
    timestampBits: families[queueFamily]?.timestampValidBits ?? 0,
    nanosecondsPerTick: limits.timestampPeriod,
    pipelineCacheId: Buffer.from(pipelineCacheUUID).toString('hex'),
    info: {
      index,
      name: deviceName,
      kind: KINDS[deviceType] ?? 'other',
      driver: details?.VkPhysicalDeviceDriverProperties.driverInfo ?? 'unknown',
      apiVersion: `${(apiVersion >> 22) & 0x7f}.${(apiVersion >> 12) & 0x3ff}.${apiVersion & 0xfff}`,
      missing,
      subgroupSize: details?.VkPhysicalDeviceSubgroupProperties.subgroupSize ?? 0,
      maxImageSize: Math.min(limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight),
      subPixelBits: limits.subPixelPrecisionBits,
      meshShader: isCurrent && hasMeshShaders ? meshShaderLimits(vk, handle) : undefined,
    },
  };
}

export function listAdapters(instance: Instance): Adapter[] {
  const { vk, handle } = instance;
  try {
    return vk.vkEnumeratePhysicalDevices(handle).map((device, index) => describe(instance, device, index));
  } catch (error) {
    // The loader reports a failure, not an empty list, when drivers are installed but none finds its hardware.
    if ((error as { code?: number }).code === VK.ERROR_INITIALIZATION_FAILED) return [];
    throw error;
  }
}

/** The best usable device among those that `wanted` names: by index, by kind, or by a part of the name. */
export function chooseDevice(devices: DeviceInfo[], wanted?: string | number): DeviceInfo {
  const text = String(wanted ?? '').toLowerCase();
  const matches = devices.filter(({ index, name, kind }) =>
    /^\d{1,2}$/.test(text) ? index === Number(text) : kind === text || name.toLowerCase().includes(text),
  );
  const [best] = matches
    .filter(({ missing }) => missing.length === 0)
    .sort((a, b) => BEST_FIRST.indexOf(a.kind) - BEST_FIRST.indexOf(b.kind));
  if (best) return best;

  const line = ({ index, name, missing }: DeviceInfo): string =>
    `\n  ${index}: ${name}${missing.length ? ` (lacks ${missing.join(', ')})` : ''}`;
  if (devices.length === 0) throw new SystemError(`no Vulkan device was found. ${DRIVER_ADVICE}`);
  if (matches.length === 0)
    throw new InputError(`no device matches "${wanted}". There are:${devices.map(line).join('')}`);
  const subject = wanted === undefined ? 'no Vulkan device can' : `the device "${wanted}" cannot`;
  throw new SystemError(`${subject} run the engine:${matches.map(line).join('')}\n${DRIVER_ADVICE}`);
}

/** Every Vulkan device on this machine, and whether validation can be turned on. */
export function surveyDevices(): { devices: DeviceInfo[]; validationLayer: boolean } {
  const instance = new Instance(false);
  try {
    return { devices: listAdapters(instance).map(({ info }) => info), validationLayer: hasValidationLayer() };
  } finally {
    instance.dispose();
  }
}
