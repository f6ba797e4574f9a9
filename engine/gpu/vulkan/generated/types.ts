// Generated from vk.xml by `npm run bindings`.
import type { Filled } from '../layout.js';

export interface Chain {
  VkCommandBufferAllocateInfo?: VkCommandBufferAllocateInfo;
  VkDescriptorSetAllocateInfo?: VkDescriptorSetAllocateInfo;
  VkMemoryAllocateInfo?: VkMemoryAllocateInfo;
  VkCommandBufferInheritanceInfo?: VkCommandBufferInheritanceInfo;
  VkCommandBufferBeginInfo?: VkCommandBufferBeginInfo;
  VkRenderingAttachmentInfo?: VkRenderingAttachmentInfo;
  VkRenderingInfo?: VkRenderingInfo;
  VkMemoryBarrier2?: VkMemoryBarrier2;
  VkBufferMemoryBarrier2?: VkBufferMemoryBarrier2;
  VkImageMemoryBarrier2?: VkImageMemoryBarrier2;
  VkDependencyInfo?: VkDependencyInfo;
  VkWriteDescriptorSet?: VkWriteDescriptorSet;
  VkBufferCreateInfo?: VkBufferCreateInfo;
  VkCommandPoolCreateInfo?: VkCommandPoolCreateInfo;
  VkPipelineShaderStageCreateInfo?: VkPipelineShaderStageCreateInfo;
  VkComputePipelineCreateInfo?: VkComputePipelineCreateInfo;
  VkDebugUtilsMessengerCreateInfoEXT?: VkDebugUtilsMessengerCreateInfoEXT;
  VkDescriptorPoolCreateInfo?: VkDescriptorPoolCreateInfo;
  VkDescriptorSetLayoutCreateInfo?: VkDescriptorSetLayoutCreateInfo;
  VkDeviceQueueCreateInfo?: VkDeviceQueueCreateInfo;
  VkDeviceCreateInfo?: VkDeviceCreateInfo;
  VkFenceCreateInfo?: VkFenceCreateInfo;
  VkPipelineVertexInputStateCreateInfo?: VkPipelineVertexInputStateCreateInfo;
  VkPipelineInputAssemblyStateCreateInfo?: VkPipelineInputAssemblyStateCreateInfo;
  VkPipelineTessellationStateCreateInfo?: VkPipelineTessellationStateCreateInfo;
  VkPipelineViewportStateCreateInfo?: VkPipelineViewportStateCreateInfo;
  VkPipelineRasterizationStateCreateInfo?: VkPipelineRasterizationStateCreateInfo;
  VkPipelineMultisampleStateCreateInfo?: VkPipelineMultisampleStateCreateInfo;
  VkPipelineDepthStencilStateCreateInfo?: VkPipelineDepthStencilStateCreateInfo;
  VkPipelineColorBlendStateCreateInfo?: VkPipelineColorBlendStateCreateInfo;
  VkPipelineDynamicStateCreateInfo?: VkPipelineDynamicStateCreateInfo;
  VkGraphicsPipelineCreateInfo?: VkGraphicsPipelineCreateInfo;
  VkImageCreateInfo?: VkImageCreateInfo;
  VkImageViewCreateInfo?: VkImageViewCreateInfo;
  VkApplicationInfo?: VkApplicationInfo;
  VkInstanceCreateInfo?: VkInstanceCreateInfo;
  VkPipelineCacheCreateInfo?: VkPipelineCacheCreateInfo;
  VkPipelineLayoutCreateInfo?: VkPipelineLayoutCreateInfo;
  VkQueryPoolCreateInfo?: VkQueryPoolCreateInfo;
  VkSamplerCreateInfo?: VkSamplerCreateInfo;
  VkSemaphoreCreateInfo?: VkSemaphoreCreateInfo;
  VkShaderModuleCreateInfo?: VkShaderModuleCreateInfo;
  VkSwapchainCreateInfoKHR?: VkSwapchainCreateInfoKHR;
  VkBufferDeviceAddressInfo?: VkBufferDeviceAddressInfo;
  VkPhysicalDeviceFeatures2?: VkPhysicalDeviceFeatures2;
  VkPhysicalDeviceProperties2?: VkPhysicalDeviceProperties2;
  VkPresentInfoKHR?: VkPresentInfoKHR;
  VkSubmitInfo?: VkSubmitInfo;
  VkCopyDescriptorSet?: VkCopyDescriptorSet;
  VkDebugUtilsLabelEXT?: VkDebugUtilsLabelEXT;
  VkDebugUtilsObjectNameInfoEXT?: VkDebugUtilsObjectNameInfoEXT;
  VkDebugUtilsMessengerCallbackDataEXT?: VkDebugUtilsMessengerCallbackDataEXT;
  VkDescriptorSetLayoutBindingFlagsCreateInfo?: VkDescriptorSetLayoutBindingFlagsCreateInfo;
  VkMemoryAllocateFlagsInfo?: VkMemoryAllocateFlagsInfo;
  VkPhysicalDeviceDriverProperties?: VkPhysicalDeviceDriverProperties;
  VkPhysicalDeviceMaintenance3Properties?: VkPhysicalDeviceMaintenance3Properties;
  VkPhysicalDeviceMaintenance4Properties?: VkPhysicalDeviceMaintenance4Properties;
  VkPhysicalDeviceMeshShaderFeaturesEXT?: VkPhysicalDeviceMeshShaderFeaturesEXT;
  VkPhysicalDeviceMeshShaderPropertiesEXT?: VkPhysicalDeviceMeshShaderPropertiesEXT;
  VkPhysicalDeviceSubgroupProperties?: VkPhysicalDeviceSubgroupProperties;
  VkPhysicalDeviceVulkan12Features?: VkPhysicalDeviceVulkan12Features;
  VkPhysicalDeviceVulkan13Features?: VkPhysicalDeviceVulkan13Features;
  VkPipelineRenderingCreateInfo?: VkPipelineRenderingCreateInfo;
  VkValidationFeaturesEXT?: VkValidationFeaturesEXT;
}

export interface VkCommandBufferAllocateInfo {
  pNext?: Chain;
  commandPool?: bigint;
  level?: number;
  commandBufferCount?: number;
}

export interface VkDescriptorSetAllocateInfo {
  pNext?: Chain;
  descriptorPool?: bigint;
  /** Set from the array, if one is given. */
  descriptorSetCount?: number;
  pSetLayouts?: bigint[];
}

export interface VkMemoryAllocateInfo {
  pNext?: Chain;
  allocationSize?: number;
  memoryTypeIndex?: number;
}

export interface VkCommandBufferInheritanceInfo {
  pNext?: Chain;
  renderPass?: bigint;
  subpass?: number;
  framebuffer?: bigint;
  occlusionQueryEnable?: number;
  queryFlags?: number;
  pipelineStatistics?: number;
}

export interface VkCommandBufferBeginInfo {
  pNext?: Chain;
  flags?: number;
  pInheritanceInfo?: VkCommandBufferInheritanceInfo;
}

export interface VkOffset2D {
  x?: number;
  y?: number;
}

export interface VkExtent2D {
  width?: number;
  height?: number;
}

export interface VkRect2D {
  offset?: VkOffset2D;
  extent?: VkExtent2D;
}

export interface VkClearColorValue {
  float32?: number[];
  int32?: number[];
  uint32?: number[];
}

export interface VkClearDepthStencilValue {
  depth?: number;
  stencil?: number;
}

export interface VkClearValue {
  color?: VkClearColorValue;
  depthStencil?: VkClearDepthStencilValue;
}

export interface VkRenderingAttachmentInfo {
  pNext?: Chain;
  imageView?: bigint;
  imageLayout?: number;
  resolveMode?: number;
  resolveImageView?: bigint;
  resolveImageLayout?: number;
  loadOp?: number;
  storeOp?: number;
  clearValue?: VkClearValue;
}

export interface VkRenderingInfo {
  pNext?: Chain;
  flags?: number;
  renderArea?: VkRect2D;
  layerCount?: number;
  viewMask?: number;
  /** Set from the array, if one is given. */
  colorAttachmentCount?: number;
  pColorAttachments?: VkRenderingAttachmentInfo[];
  pDepthAttachment?: VkRenderingAttachmentInfo;
  pStencilAttachment?: VkRenderingAttachmentInfo;
}

export interface VkBufferCopy {
  srcOffset?: number;
  dstOffset?: number;
  size?: number;
}

export interface VkImageSubresourceLayers {
  aspectMask?: number;
  mipLevel?: number;
  baseArrayLayer?: number;
  layerCount?: number;
}

export interface VkOffset3D {
  x?: number;
  y?: number;
  z?: number;
}

export interface VkExtent3D {
  width?: number;
  height?: number;
  depth?: number;
}

export interface VkBufferImageCopy {
  bufferOffset?: number;
  bufferRowLength?: number;
  bufferImageHeight?: number;
  imageSubresource?: VkImageSubresourceLayers;
  imageOffset?: VkOffset3D;
  imageExtent?: VkExtent3D;
}

export interface VkMemoryBarrier2 {
  pNext?: Chain;
  srcStageMask?: number;
  srcAccessMask?: number;
  dstStageMask?: number;
  dstAccessMask?: number;
}

export interface VkBufferMemoryBarrier2 {
  pNext?: Chain;
  srcStageMask?: number;
  srcAccessMask?: number;
  dstStageMask?: number;
  dstAccessMask?: number;
  srcQueueFamilyIndex?: number;
  dstQueueFamilyIndex?: number;
  buffer?: bigint;
  offset?: number;
  size?: number;
}

export interface VkImageSubresourceRange {
  aspectMask?: number;
  baseMipLevel?: number;
  levelCount?: number;
  baseArrayLayer?: number;
  layerCount?: number;
}

export interface VkImageMemoryBarrier2 {
  pNext?: Chain;
  srcStageMask?: number;
  srcAccessMask?: number;
  dstStageMask?: number;
  dstAccessMask?: number;
  oldLayout?: number;
  newLayout?: number;
  srcQueueFamilyIndex?: number;
  dstQueueFamilyIndex?: number;
  image?: bigint;
  subresourceRange?: VkImageSubresourceRange;
}

export interface VkDependencyInfo {
  pNext?: Chain;
  dependencyFlags?: number;
  /** Set from the array, if one is given. */
  memoryBarrierCount?: number;
  pMemoryBarriers?: VkMemoryBarrier2[];
  /** Set from the array, if one is given. */
  bufferMemoryBarrierCount?: number;
  pBufferMemoryBarriers?: VkBufferMemoryBarrier2[];
  /** Set from the array, if one is given. */
  imageMemoryBarrierCount?: number;
  pImageMemoryBarriers?: VkImageMemoryBarrier2[];
}

export interface VkDescriptorImageInfo {
  sampler?: bigint;
  imageView?: bigint;
  imageLayout?: number;
}

export interface VkDescriptorBufferInfo {
  buffer?: bigint;
  offset?: number;
  range?: number;
}

export interface VkWriteDescriptorSet {
  pNext?: Chain;
  dstSet?: bigint;
  dstBinding?: number;
  dstArrayElement?: number;
  /** Set from the array, if one is given. */
  descriptorCount?: number;
  descriptorType?: number;
  pImageInfo?: VkDescriptorImageInfo[];
  pBufferInfo?: VkDescriptorBufferInfo[];
  pTexelBufferView?: bigint[];
}

export interface VkViewport {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  minDepth?: number;
  maxDepth?: number;
}

export interface VkBufferCreateInfo {
  pNext?: Chain;
  flags?: number;
  size?: number;
  usage?: number;
  sharingMode?: number;
  /** Set from the array, if one is given. */
  queueFamilyIndexCount?: number;
  pQueueFamilyIndices?: number[];
}

export interface VkCommandPoolCreateInfo {
  pNext?: Chain;
  flags?: number;
  queueFamilyIndex?: number;
}

export interface VkSpecializationMapEntry {
  constantID?: number;
  offset?: number;
  size?: number;
}

export interface VkSpecializationInfo {
  /** Set from the array, if one is given. */
  mapEntryCount?: number;
  pMapEntries?: VkSpecializationMapEntry[];
  /** Set from the array, if one is given. */
  dataSize?: number;
  pData?: ArrayBufferView;
}

export interface VkPipelineShaderStageCreateInfo {
  pNext?: Chain;
  flags?: number;
  stage?: number;
  module?: bigint;
  pName?: string;
  pSpecializationInfo?: VkSpecializationInfo;
}

export interface VkComputePipelineCreateInfo {
  pNext?: Chain;
  flags?: number;
  stage?: VkPipelineShaderStageCreateInfo;
  layout?: bigint;
  basePipelineHandle?: bigint;
  basePipelineIndex?: number;
}

export interface VkDebugUtilsMessengerCreateInfoEXT {
  pNext?: Chain;
  flags?: number;
  messageSeverity?: number;
  messageType?: number;
  pfnUserCallback?: bigint;
  pUserData?: ArrayBufferView;
}

export interface VkDescriptorPoolSize {
  type?: number;
  descriptorCount?: number;
}

export interface VkDescriptorPoolCreateInfo {
  pNext?: Chain;
  flags?: number;
  maxSets?: number;
  /** Set from the array, if one is given. */
  poolSizeCount?: number;
  pPoolSizes?: VkDescriptorPoolSize[];
}

export interface VkDescriptorSetLayoutBinding {
  binding?: number;
  descriptorType?: number;
  /** Set from the array, if one is given. */
  descriptorCount?: number;
  stageFlags?: number;
  pImmutableSamplers?: bigint[];
}

export interface VkDescriptorSetLayoutCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  bindingCount?: number;
  pBindings?: VkDescriptorSetLayoutBinding[];
}

export interface VkDeviceQueueCreateInfo {
  pNext?: Chain;
  flags?: number;
  queueFamilyIndex?: number;
  /** Set from the array, if one is given. */
  queueCount?: number;
  pQueuePriorities?: number[];
}

export interface VkPhysicalDeviceFeatures {
  robustBufferAccess?: number;
  fullDrawIndexUint32?: number;
  imageCubeArray?: number;
  independentBlend?: number;
  geometryShader?: number;
  tessellationShader?: number;
  sampleRateShading?: number;
  dualSrcBlend?: number;
  logicOp?: number;
  multiDrawIndirect?: number;
  drawIndirectFirstInstance?: number;
  depthClamp?: number;
  depthBiasClamp?: number;
  fillModeNonSolid?: number;
  depthBounds?: number;
  wideLines?: number;
  largePoints?: number;
  alphaToOne?: number;
  multiViewport?: number;
  samplerAnisotropy?: number;
  textureCompressionETC2?: number;
  textureCompressionASTC_LDR?: number;
  textureCompressionBC?: number;
  occlusionQueryPrecise?: number;
  pipelineStatisticsQuery?: number;
  vertexPipelineStoresAndAtomics?: number;
  fragmentStoresAndAtomics?: number;
  shaderTessellationAndGeometryPointSize?: number;
  shaderImageGatherExtended?: number;
  shaderStorageImageExtendedFormats?: number;
  shaderStorageImageMultisample?: number;
  shaderStorageImageReadWithoutFormat?: number;
  shaderStorageImageWriteWithoutFormat?: number;
  shaderUniformBufferArrayDynamicIndexing?: number;
  shaderSampledImageArrayDynamicIndexing?: number;
  shaderStorageBufferArrayDynamicIndexing?: number;
  shaderStorageImageArrayDynamicIndexing?: number;
  shaderClipDistance?: number;
  shaderCullDistance?: number;
  shaderFloat64?: number;
  shaderInt64?: number;
  shaderInt16?: number;
  shaderResourceResidency?: number;
  shaderResourceMinLod?: number;
  sparseBinding?: number;
  sparseResidencyBuffer?: number;
  sparseResidencyImage2D?: number;
  sparseResidencyImage3D?: number;
  sparseResidency2Samples?: number;
  sparseResidency4Samples?: number;
  sparseResidency8Samples?: number;
  sparseResidency16Samples?: number;
  sparseResidencyAliased?: number;
  variableMultisampleRate?: number;
  inheritedQueries?: number;
}

export interface VkDeviceCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  queueCreateInfoCount?: number;
  pQueueCreateInfos?: VkDeviceQueueCreateInfo[];
  /** Set from the array, if one is given. */
  enabledLayerCount?: number;
  ppEnabledLayerNames?: string[];
  /** Set from the array, if one is given. */
  enabledExtensionCount?: number;
  ppEnabledExtensionNames?: string[];
  pEnabledFeatures?: VkPhysicalDeviceFeatures;
}

export interface VkFenceCreateInfo {
  pNext?: Chain;
  flags?: number;
}

export interface VkVertexInputBindingDescription {
  binding?: number;
  stride?: number;
  inputRate?: number;
}

export interface VkVertexInputAttributeDescription {
  location?: number;
  binding?: number;
  format?: number;
  offset?: number;
}

export interface VkPipelineVertexInputStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  vertexBindingDescriptionCount?: number;
  pVertexBindingDescriptions?: VkVertexInputBindingDescription[];
  /** Set from the array, if one is given. */
  vertexAttributeDescriptionCount?: number;
  pVertexAttributeDescriptions?: VkVertexInputAttributeDescription[];
}

export interface VkPipelineInputAssemblyStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  topology?: number;
  primitiveRestartEnable?: number;
}

export interface VkPipelineTessellationStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  patchControlPoints?: number;
}

export interface VkPipelineViewportStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  viewportCount?: number;
  pViewports?: VkViewport[];
  /** Set from the array, if one is given. */
  scissorCount?: number;
  pScissors?: VkRect2D[];
}

export interface VkPipelineRasterizationStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  depthClampEnable?: number;
  rasterizerDiscardEnable?: number;
  polygonMode?: number;
  cullMode?: number;
  frontFace?: number;
  depthBiasEnable?: number;
  depthBiasConstantFactor?: number;
  depthBiasClamp?: number;
  depthBiasSlopeFactor?: number;
  lineWidth?: number;
}

export interface VkPipelineMultisampleStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  rasterizationSamples?: number;
  sampleShadingEnable?: number;
  minSampleShading?: number;
  pSampleMask?: number;
  alphaToCoverageEnable?: number;
  alphaToOneEnable?: number;
}

export interface VkStencilOpState {
  failOp?: number;
  passOp?: number;
  depthFailOp?: number;
  compareOp?: number;
  compareMask?: number;
  writeMask?: number;
  reference?: number;
}

export interface VkPipelineDepthStencilStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  depthTestEnable?: number;
  depthWriteEnable?: number;
  depthCompareOp?: number;
  depthBoundsTestEnable?: number;
  stencilTestEnable?: number;
  front?: VkStencilOpState;
  back?: VkStencilOpState;
  minDepthBounds?: number;
  maxDepthBounds?: number;
}

export interface VkPipelineColorBlendAttachmentState {
  blendEnable?: number;
  srcColorBlendFactor?: number;
  dstColorBlendFactor?: number;
  colorBlendOp?: number;
  srcAlphaBlendFactor?: number;
  dstAlphaBlendFactor?: number;
  alphaBlendOp?: number;
  colorWriteMask?: number;
}

export interface VkPipelineColorBlendStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  logicOpEnable?: number;
  logicOp?: number;
  /** Set from the array, if one is given. */
  attachmentCount?: number;
  pAttachments?: VkPipelineColorBlendAttachmentState[];
  blendConstants?: number[];
}

export interface VkPipelineDynamicStateCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  dynamicStateCount?: number;
  pDynamicStates?: number[];
}

export interface VkGraphicsPipelineCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  stageCount?: number;
  pStages?: VkPipelineShaderStageCreateInfo[];
  pVertexInputState?: VkPipelineVertexInputStateCreateInfo;
  pInputAssemblyState?: VkPipelineInputAssemblyStateCreateInfo;
  pTessellationState?: VkPipelineTessellationStateCreateInfo;
  pViewportState?: VkPipelineViewportStateCreateInfo;
  pRasterizationState?: VkPipelineRasterizationStateCreateInfo;
  pMultisampleState?: VkPipelineMultisampleStateCreateInfo;
  pDepthStencilState?: VkPipelineDepthStencilStateCreateInfo;
  pColorBlendState?: VkPipelineColorBlendStateCreateInfo;
  pDynamicState?: VkPipelineDynamicStateCreateInfo;
  layout?: bigint;
  renderPass?: bigint;
  subpass?: number;
  basePipelineHandle?: bigint;
  basePipelineIndex?: number;
}

export interface VkImageCreateInfo {
  pNext?: Chain;
  flags?: number;
  imageType?: number;
  format?: number;
  extent?: VkExtent3D;
  mipLevels?: number;
  arrayLayers?: number;
  samples?: number;
  tiling?: number;
  usage?: number;
  sharingMode?: number;
  /** Set from the array, if one is given. */
  queueFamilyIndexCount?: number;
  pQueueFamilyIndices?: number[];
  initialLayout?: number;
}

export interface VkComponentMapping {
  r?: number;
  g?: number;
  b?: number;
  a?: number;
}

export interface VkImageViewCreateInfo {
  pNext?: Chain;
  flags?: number;
  image?: bigint;
  viewType?: number;
  format?: number;
  components?: VkComponentMapping;
  subresourceRange?: VkImageSubresourceRange;
}

export interface VkApplicationInfo {
  pNext?: Chain;
  pApplicationName?: string;
  applicationVersion?: number;
  pEngineName?: string;
  engineVersion?: number;
  apiVersion?: number;
}

export interface VkInstanceCreateInfo {
  pNext?: Chain;
  flags?: number;
  pApplicationInfo?: VkApplicationInfo;
  /** Set from the array, if one is given. */
  enabledLayerCount?: number;
  ppEnabledLayerNames?: string[];
  /** Set from the array, if one is given. */
  enabledExtensionCount?: number;
  ppEnabledExtensionNames?: string[];
}

export interface VkPipelineCacheCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  initialDataSize?: number;
  pInitialData?: ArrayBufferView;
}

export interface VkPushConstantRange {
  stageFlags?: number;
  offset?: number;
  size?: number;
}

export interface VkPipelineLayoutCreateInfo {
  pNext?: Chain;
  flags?: number;
  /** Set from the array, if one is given. */
  setLayoutCount?: number;
  pSetLayouts?: bigint[];
  /** Set from the array, if one is given. */
  pushConstantRangeCount?: number;
  pPushConstantRanges?: VkPushConstantRange[];
}

export interface VkQueryPoolCreateInfo {
  pNext?: Chain;
  flags?: number;
  queryType?: number;
  queryCount?: number;
  pipelineStatistics?: number;
}

export interface VkSamplerCreateInfo {
  pNext?: Chain;
  flags?: number;
  magFilter?: number;
  minFilter?: number;
  mipmapMode?: number;
  addressModeU?: number;
  addressModeV?: number;
  addressModeW?: number;
  mipLodBias?: number;
  anisotropyEnable?: number;
  maxAnisotropy?: number;
  compareEnable?: number;
  compareOp?: number;
  minLod?: number;
  maxLod?: number;
  borderColor?: number;
  unnormalizedCoordinates?: number;
}

export interface VkSemaphoreCreateInfo {
  pNext?: Chain;
  flags?: number;
}

export interface VkShaderModuleCreateInfo {
  pNext?: Chain;
  flags?: number;
  codeSize?: number;
  pCode?: ArrayBufferView;
}

export interface VkSwapchainCreateInfoKHR {
  pNext?: Chain;
  flags?: number;
  surface?: bigint;
  minImageCount?: number;
  imageFormat?: number;
  imageColorSpace?: number;
  imageExtent?: VkExtent2D;
  imageArrayLayers?: number;
  imageUsage?: number;
  imageSharingMode?: number;
  /** Set from the array, if one is given. */
  queueFamilyIndexCount?: number;
  pQueueFamilyIndices?: number[];
  preTransform?: number;
  compositeAlpha?: number;
  presentMode?: number;
  clipped?: number;
  oldSwapchain?: bigint;
}

export interface VkExtensionProperties {
  extensionName?: string;
  specVersion?: number;
}

export interface VkLayerProperties {
  layerName?: string;
  specVersion?: number;
  implementationVersion?: number;
  description?: string;
}

export interface VkBufferDeviceAddressInfo {
  pNext?: Chain;
  buffer?: bigint;
}

export interface VkMemoryRequirements {
  size?: number;
  alignment?: number;
  memoryTypeBits?: number;
}

export interface VkPhysicalDeviceFeatures2 {
  pNext?: Chain;
  features?: VkPhysicalDeviceFeatures;
}

export interface VkMemoryType {
  propertyFlags?: number;
  heapIndex?: number;
}

export interface VkMemoryHeap {
  size?: number;
  flags?: number;
}

export interface VkPhysicalDeviceMemoryProperties {
  memoryTypeCount?: number;
  memoryTypes?: VkMemoryType[];
  memoryHeapCount?: number;
  memoryHeaps?: VkMemoryHeap[];
}

export interface VkPhysicalDeviceLimits {
  maxImageDimension1D?: number;
  maxImageDimension2D?: number;
  maxImageDimension3D?: number;
  maxImageDimensionCube?: number;
  maxImageArrayLayers?: number;
  maxTexelBufferElements?: number;
  maxUniformBufferRange?: number;
  maxStorageBufferRange?: number;
  maxPushConstantsSize?: number;
  maxMemoryAllocationCount?: number;
  maxSamplerAllocationCount?: number;
  bufferImageGranularity?: number;
  sparseAddressSpaceSize?: number;
  maxBoundDescriptorSets?: number;
  maxPerStageDescriptorSamplers?: number;
  maxPerStageDescriptorUniformBuffers?: number;
  maxPerStageDescriptorStorageBuffers?: number;
  maxPerStageDescriptorSampledImages?: number;
  maxPerStageDescriptorStorageImages?: number;
  maxPerStageDescriptorInputAttachments?: number;
  maxPerStageResources?: number;
  maxDescriptorSetSamplers?: number;
  maxDescriptorSetUniformBuffers?: number;
  maxDescriptorSetUniformBuffersDynamic?: number;
  maxDescriptorSetStorageBuffers?: number;
  maxDescriptorSetStorageBuffersDynamic?: number;
  maxDescriptorSetSampledImages?: number;
  maxDescriptorSetStorageImages?: number;
  maxDescriptorSetInputAttachments?: number;
  maxVertexInputAttributes?: number;
  maxVertexInputBindings?: number;
  maxVertexInputAttributeOffset?: number;
  maxVertexInputBindingStride?: number;
  maxVertexOutputComponents?: number;
  maxTessellationGenerationLevel?: number;
  maxTessellationPatchSize?: number;
  maxTessellationControlPerVertexInputComponents?: number;
  maxTessellationControlPerVertexOutputComponents?: number;
  maxTessellationControlPerPatchOutputComponents?: number;
  maxTessellationControlTotalOutputComponents?: number;
  maxTessellationEvaluationInputComponents?: number;
  maxTessellationEvaluationOutputComponents?: number;
  maxGeometryShaderInvocations?: number;
  maxGeometryInputComponents?: number;
  maxGeometryOutputComponents?: number;
  maxGeometryOutputVertices?: number;
  maxGeometryTotalOutputComponents?: number;
  maxFragmentInputComponents?: number;
  maxFragmentOutputAttachments?: number;
  maxFragmentDualSrcAttachments?: number;
  maxFragmentCombinedOutputResources?: number;
  maxComputeSharedMemorySize?: number;
  maxComputeWorkGroupCount?: number[];
  maxComputeWorkGroupInvocations?: number;
  maxComputeWorkGroupSize?: number[];
  subPixelPrecisionBits?: number;
  subTexelPrecisionBits?: number;
  mipmapPrecisionBits?: number;
  maxDrawIndexedIndexValue?: number;
  maxDrawIndirectCount?: number;
  maxSamplerLodBias?: number;
  maxSamplerAnisotropy?: number;
  maxViewports?: number;
  maxViewportDimensions?: number[];
  viewportBoundsRange?: number[];
  viewportSubPixelBits?: number;
  minMemoryMapAlignment?: number;
  minTexelBufferOffsetAlignment?: number;
  minUniformBufferOffsetAlignment?: number;
  minStorageBufferOffsetAlignment?: number;
  minTexelOffset?: number;
  maxTexelOffset?: number;
  minTexelGatherOffset?: number;
  maxTexelGatherOffset?: number;
  minInterpolationOffset?: number;
  maxInterpolationOffset?: number;
  subPixelInterpolationOffsetBits?: number;
  maxFramebufferWidth?: number;
  maxFramebufferHeight?: number;
  maxFramebufferLayers?: number;
  framebufferColorSampleCounts?: number;
  framebufferDepthSampleCounts?: number;
  framebufferStencilSampleCounts?: number;
  framebufferNoAttachmentsSampleCounts?: number;
  maxColorAttachments?: number;
  sampledImageColorSampleCounts?: number;
  sampledImageIntegerSampleCounts?: number;
  sampledImageDepthSampleCounts?: number;
  sampledImageStencilSampleCounts?: number;
  storageImageSampleCounts?: number;
  maxSampleMaskWords?: number;
  timestampComputeAndGraphics?: number;
  timestampPeriod?: number;
  maxClipDistances?: number;
  maxCullDistances?: number;
  maxCombinedClipAndCullDistances?: number;
  discreteQueuePriorities?: number;
  pointSizeRange?: number[];
  lineWidthRange?: number[];
  pointSizeGranularity?: number;
  lineWidthGranularity?: number;
  strictLines?: number;
  standardSampleLocations?: number;
  optimalBufferCopyOffsetAlignment?: number;
  optimalBufferCopyRowPitchAlignment?: number;
  nonCoherentAtomSize?: number;
}

export interface VkPhysicalDeviceSparseProperties {
  residencyStandard2DBlockShape?: number;
  residencyStandard2DMultisampleBlockShape?: number;
  residencyStandard3DBlockShape?: number;
  residencyAlignedMipSize?: number;
  residencyNonResidentStrict?: number;
}

export interface VkPhysicalDeviceProperties {
  apiVersion?: number;
  driverVersion?: number;
  vendorID?: number;
  deviceID?: number;
  deviceType?: number;
  deviceName?: string;
  pipelineCacheUUID?: number[];
  limits?: VkPhysicalDeviceLimits;
  sparseProperties?: VkPhysicalDeviceSparseProperties;
}

export interface VkPhysicalDeviceProperties2 {
  pNext?: Chain;
  properties?: VkPhysicalDeviceProperties;
}

export interface VkQueueFamilyProperties {
  queueFlags?: number;
  queueCount?: number;
  timestampValidBits?: number;
  minImageTransferGranularity?: VkExtent3D;
}

export interface VkSurfaceCapabilitiesKHR {
  minImageCount?: number;
  maxImageCount?: number;
  currentExtent?: VkExtent2D;
  minImageExtent?: VkExtent2D;
  maxImageExtent?: VkExtent2D;
  maxImageArrayLayers?: number;
  supportedTransforms?: number;
  currentTransform?: number;
  supportedCompositeAlpha?: number;
  supportedUsageFlags?: number;
}

export interface VkSurfaceFormatKHR {
  format?: number;
  colorSpace?: number;
}

export interface VkPresentInfoKHR {
  pNext?: Chain;
  /** Set from the array, if one is given. */
  waitSemaphoreCount?: number;
  pWaitSemaphores?: bigint[];
  /** Set from the array, if one is given. */
  swapchainCount?: number;
  pSwapchains?: bigint[];
  pImageIndices?: number[];
  pResults?: number[];
}

export interface VkSubmitInfo {
  pNext?: Chain;
  /** Set from the array, if one is given. */
  waitSemaphoreCount?: number;
  pWaitSemaphores?: bigint[];
  pWaitDstStageMask?: number[];
  /** Set from the array, if one is given. */
  commandBufferCount?: number;
  pCommandBuffers?: bigint[];
  /** Set from the array, if one is given. */
  signalSemaphoreCount?: number;
  pSignalSemaphores?: bigint[];
}

export interface VkCopyDescriptorSet {
  pNext?: Chain;
  srcSet?: bigint;
  srcBinding?: number;
  srcArrayElement?: number;
  dstSet?: bigint;
  dstBinding?: number;
  dstArrayElement?: number;
  descriptorCount?: number;
}

export interface VkDebugUtilsLabelEXT {
  pNext?: Chain;
  pLabelName?: string;
  color?: number[];
}

export interface VkDebugUtilsObjectNameInfoEXT {
  pNext?: Chain;
  objectType?: number;
  objectHandle?: number;
  pObjectName?: string;
}

export interface VkDebugUtilsMessengerCallbackDataEXT {
  pNext?: Chain;
  flags?: number;
  pMessageIdName?: string;
  messageIdNumber?: number;
  pMessage?: string;
  /** Set from the array, if one is given. */
  queueLabelCount?: number;
  pQueueLabels?: VkDebugUtilsLabelEXT[];
  /** Set from the array, if one is given. */
  cmdBufLabelCount?: number;
  pCmdBufLabels?: VkDebugUtilsLabelEXT[];
  /** Set from the array, if one is given. */
  objectCount?: number;
  pObjects?: VkDebugUtilsObjectNameInfoEXT[];
}

export interface VkDescriptorSetLayoutBindingFlagsCreateInfo {
  pNext?: Chain;
  /** Set from the array, if one is given. */
  bindingCount?: number;
  pBindingFlags?: number[];
}

export interface VkMemoryAllocateFlagsInfo {
  pNext?: Chain;
  flags?: number;
  deviceMask?: number;
}

export interface VkConformanceVersion {
  major?: number;
  minor?: number;
  subminor?: number;
  patch?: number;
}

export interface VkPhysicalDeviceDriverProperties {
  pNext?: Chain;
  driverID?: number;
  driverName?: string;
  driverInfo?: string;
  conformanceVersion?: VkConformanceVersion;
}

export interface VkPhysicalDeviceMaintenance3Properties {
  pNext?: Chain;
  maxPerSetDescriptors?: number;
  maxMemoryAllocationSize?: number;
}

export interface VkPhysicalDeviceMaintenance4Properties {
  pNext?: Chain;
  maxBufferSize?: number;
}

export interface VkPhysicalDeviceMeshShaderFeaturesEXT {
  pNext?: Chain;
  taskShader?: number;
  meshShader?: number;
  multiviewMeshShader?: number;
  primitiveFragmentShadingRateMeshShader?: number;
  meshShaderQueries?: number;
}

export interface VkPhysicalDeviceMeshShaderPropertiesEXT {
  pNext?: Chain;
  maxTaskWorkGroupTotalCount?: number;
  maxTaskWorkGroupCount?: number[];
  maxTaskWorkGroupInvocations?: number;
  maxTaskWorkGroupSize?: number[];
  maxTaskPayloadSize?: number;
  maxTaskSharedMemorySize?: number;
  maxTaskPayloadAndSharedMemorySize?: number;
  maxMeshWorkGroupTotalCount?: number;
  maxMeshWorkGroupCount?: number[];
  maxMeshWorkGroupInvocations?: number;
  maxMeshWorkGroupSize?: number[];
  maxMeshSharedMemorySize?: number;
  maxMeshPayloadAndSharedMemorySize?: number;
  maxMeshOutputMemorySize?: number;
  maxMeshPayloadAndOutputMemorySize?: number;
  maxMeshOutputComponents?: number;
  maxMeshOutputVertices?: number;
  maxMeshOutputPrimitives?: number;
  maxMeshOutputLayers?: number;
  maxMeshMultiviewViewCount?: number;
  meshOutputPerVertexGranularity?: number;
  meshOutputPerPrimitiveGranularity?: number;
  maxPreferredTaskWorkGroupInvocations?: number;
  maxPreferredMeshWorkGroupInvocations?: number;
  prefersLocalInvocationVertexOutput?: number;
  prefersLocalInvocationPrimitiveOutput?: number;
  prefersCompactVertexOutput?: number;
  prefersCompactPrimitiveOutput?: number;
}

export interface VkPhysicalDeviceSubgroupProperties {
  pNext?: Chain;
  subgroupSize?: number;
  supportedStages?: number;
  supportedOperations?: number;
  quadOperationsInAllStages?: number;
}

export interface VkPhysicalDeviceVulkan12Features {
  pNext?: Chain;
  samplerMirrorClampToEdge?: number;
  drawIndirectCount?: number;
  storageBuffer8BitAccess?: number;
  uniformAndStorageBuffer8BitAccess?: number;
  storagePushConstant8?: number;
  shaderBufferInt64Atomics?: number;
  shaderSharedInt64Atomics?: number;
  shaderFloat16?: number;
  shaderInt8?: number;
  descriptorIndexing?: number;
  shaderInputAttachmentArrayDynamicIndexing?: number;
  shaderUniformTexelBufferArrayDynamicIndexing?: number;
  shaderStorageTexelBufferArrayDynamicIndexing?: number;
  shaderUniformBufferArrayNonUniformIndexing?: number;
  shaderSampledImageArrayNonUniformIndexing?: number;
  shaderStorageBufferArrayNonUniformIndexing?: number;
  shaderStorageImageArrayNonUniformIndexing?: number;
  shaderInputAttachmentArrayNonUniformIndexing?: number;
  shaderUniformTexelBufferArrayNonUniformIndexing?: number;
  shaderStorageTexelBufferArrayNonUniformIndexing?: number;
  descriptorBindingUniformBufferUpdateAfterBind?: number;
  descriptorBindingSampledImageUpdateAfterBind?: number;
  descriptorBindingStorageImageUpdateAfterBind?: number;
  descriptorBindingStorageBufferUpdateAfterBind?: number;
  descriptorBindingUniformTexelBufferUpdateAfterBind?: number;
  descriptorBindingStorageTexelBufferUpdateAfterBind?: number;
  descriptorBindingUpdateUnusedWhilePending?: number;
  descriptorBindingPartiallyBound?: number;
  descriptorBindingVariableDescriptorCount?: number;
  runtimeDescriptorArray?: number;
  samplerFilterMinmax?: number;
  scalarBlockLayout?: number;
  imagelessFramebuffer?: number;
  uniformBufferStandardLayout?: number;
  shaderSubgroupExtendedTypes?: number;
  separateDepthStencilLayouts?: number;
  hostQueryReset?: number;
  timelineSemaphore?: number;
  bufferDeviceAddress?: number;
  bufferDeviceAddressCaptureReplay?: number;
  bufferDeviceAddressMultiDevice?: number;
  vulkanMemoryModel?: number;
  vulkanMemoryModelDeviceScope?: number;
  vulkanMemoryModelAvailabilityVisibilityChains?: number;
  shaderOutputViewportIndex?: number;
  shaderOutputLayer?: number;
  subgroupBroadcastDynamicId?: number;
}

export interface VkPhysicalDeviceVulkan13Features {
  pNext?: Chain;
  robustImageAccess?: number;
  inlineUniformBlock?: number;
  descriptorBindingInlineUniformBlockUpdateAfterBind?: number;
  pipelineCreationCacheControl?: number;
  privateData?: number;
  shaderDemoteToHelperInvocation?: number;
  shaderTerminateInvocation?: number;
  subgroupSizeControl?: number;
  computeFullSubgroups?: number;
  synchronization2?: number;
  textureCompressionASTC_HDR?: number;
  shaderZeroInitializeWorkgroupMemory?: number;
  dynamicRendering?: number;
  shaderIntegerDotProduct?: number;
  maintenance4?: number;
}

export interface VkPipelineRenderingCreateInfo {
  pNext?: Chain;
  viewMask?: number;
  /** Set from the array, if one is given. */
  colorAttachmentCount?: number;
  pColorAttachmentFormats?: number[];
  depthAttachmentFormat?: number;
  stencilAttachmentFormat?: number;
}

export interface VkValidationFeaturesEXT {
  pNext?: Chain;
  /** Set from the array, if one is given. */
  enabledValidationFeatureCount?: number;
  pEnabledValidationFeatures?: number[];
  /** Set from the array, if one is given. */
  disabledValidationFeatureCount?: number;
  pDisabledValidationFeatures?: number[];
}

export interface Vulkan {
  vkAcquireNextImageKHR(
    device: bigint,
    swapchain: bigint,
    timeout: number,
    semaphore: bigint,
    fence: bigint,
  ): Filled<number>;
  vkAllocateCommandBuffers(device: bigint, pAllocateInfo: VkCommandBufferAllocateInfo | null): Filled<bigint[]>;
  vkAllocateDescriptorSets(device: bigint, pAllocateInfo: VkDescriptorSetAllocateInfo | null): Filled<bigint[]>;
  vkAllocateMemory(device: bigint, pAllocateInfo: VkMemoryAllocateInfo | null): Filled<bigint>;
  vkBeginCommandBuffer(commandBuffer: bigint, pBeginInfo: VkCommandBufferBeginInfo | null): number;
  vkBindBufferMemory(device: bigint, buffer: bigint, memory: bigint, memoryOffset: number): number;
  vkBindImageMemory(device: bigint, image: bigint, memory: bigint, memoryOffset: number): number;
  vkCmdBeginRendering(commandBuffer: bigint, pRenderingInfo: VkRenderingInfo | null): void;
  vkCmdBindDescriptorSets(
    commandBuffer: bigint,
    pipelineBindPoint: number,
    layout: bigint,
    firstSet: number,
    pDescriptorSets: bigint[] | null,
    pDynamicOffsets: number[] | null,
  ): void;
  vkCmdBindIndexBuffer(commandBuffer: bigint, buffer: bigint, offset: number, indexType: number): void;
  vkCmdBindPipeline(commandBuffer: bigint, pipelineBindPoint: number, pipeline: bigint): void;
  vkCmdBindVertexBuffers(
    commandBuffer: bigint,
    firstBinding: number,
    pBuffers: bigint[] | null,
    pOffsets: number[] | null,
  ): void;
  vkCmdCopyBuffer(commandBuffer: bigint, srcBuffer: bigint, dstBuffer: bigint, pRegions: VkBufferCopy[] | null): void;
  vkCmdCopyBufferToImage(
    commandBuffer: bigint,
    srcBuffer: bigint,
    dstImage: bigint,
    dstImageLayout: number,
    pRegions: VkBufferImageCopy[] | null,
  ): void;
  vkCmdCopyImageToBuffer(
    commandBuffer: bigint,
    srcImage: bigint,
    srcImageLayout: number,
    dstBuffer: bigint,
    pRegions: VkBufferImageCopy[] | null,
  ): void;
  vkCmdDispatch(commandBuffer: bigint, groupCountX: number, groupCountY: number, groupCountZ: number): void;
  vkCmdDispatchIndirect(commandBuffer: bigint, buffer: bigint, offset: number): void;
  vkCmdDraw(
    commandBuffer: bigint,
    vertexCount: number,
    instanceCount: number,
    firstVertex: number,
    firstInstance: number,
  ): void;
  vkCmdDrawIndexedIndirect(
    commandBuffer: bigint,
    buffer: bigint,
    offset: number,
    drawCount: number,
    stride: number,
  ): void;
  vkCmdDrawIndexedIndirectCount(
    commandBuffer: bigint,
    buffer: bigint,
    offset: number,
    countBuffer: bigint,
    countBufferOffset: number,
    maxDrawCount: number,
    stride: number,
  ): void;
  vkCmdDrawIndirect(commandBuffer: bigint, buffer: bigint, offset: number, drawCount: number, stride: number): void;
  vkCmdDrawIndirectCount(
    commandBuffer: bigint,
    buffer: bigint,
    offset: number,
    countBuffer: bigint,
    countBufferOffset: number,
    maxDrawCount: number,
    stride: number,
  ): void;
  vkCmdDrawMeshTasksEXT(commandBuffer: bigint, groupCountX: number, groupCountY: number, groupCountZ: number): void;
  vkCmdDrawMeshTasksIndirectEXT(
    commandBuffer: bigint,
    buffer: bigint,
    offset: number,
    drawCount: number,
    stride: number,
  ): void;
  vkCmdEndRendering(commandBuffer: bigint): void;
  vkCmdFillBuffer(commandBuffer: bigint, dstBuffer: bigint, dstOffset: number, size: number, data: number): void;
  vkCmdPipelineBarrier2(commandBuffer: bigint, pDependencyInfo: VkDependencyInfo | null): void;
  vkCmdPushConstants(
    commandBuffer: bigint,
    layout: bigint,
    stageFlags: number,
    offset: number,
    pValues: ArrayBufferView | null,
  ): void;
  vkCmdPushDescriptorSetKHR(
    commandBuffer: bigint,
    pipelineBindPoint: number,
    layout: bigint,
    set: number,
    pDescriptorWrites: VkWriteDescriptorSet[] | null,
  ): void;
  vkCmdResetQueryPool(commandBuffer: bigint, queryPool: bigint, firstQuery: number, queryCount: number): void;
  vkCmdSetCullMode(commandBuffer: bigint, cullMode: number): void;
  vkCmdSetScissor(commandBuffer: bigint, firstScissor: number, pScissors: VkRect2D[] | null): void;
  vkCmdSetViewport(commandBuffer: bigint, firstViewport: number, pViewports: VkViewport[] | null): void;
  vkCmdWriteTimestamp2(commandBuffer: bigint, stage: number, queryPool: bigint, query: number): void;
  vkCreateBuffer(device: bigint, pCreateInfo: VkBufferCreateInfo | null): Filled<bigint>;
  vkCreateCommandPool(device: bigint, pCreateInfo: VkCommandPoolCreateInfo | null): Filled<bigint>;
  vkCreateComputePipelines(
    device: bigint,
    pipelineCache: bigint,
    pCreateInfos: VkComputePipelineCreateInfo[] | null,
  ): Filled<bigint[]>;
  vkCreateDebugUtilsMessengerEXT(
    instance: bigint,
    pCreateInfo: VkDebugUtilsMessengerCreateInfoEXT | null,
  ): Filled<bigint>;
  vkCreateDescriptorPool(device: bigint, pCreateInfo: VkDescriptorPoolCreateInfo | null): Filled<bigint>;
  vkCreateDescriptorSetLayout(device: bigint, pCreateInfo: VkDescriptorSetLayoutCreateInfo | null): Filled<bigint>;
  vkCreateDevice(physicalDevice: bigint, pCreateInfo: VkDeviceCreateInfo | null): Filled<bigint>;
  vkCreateFence(device: bigint, pCreateInfo: VkFenceCreateInfo | null): Filled<bigint>;
  vkCreateGraphicsPipelines(
    device: bigint,
    pipelineCache: bigint,
    pCreateInfos: VkGraphicsPipelineCreateInfo[] | null,
  ): Filled<bigint[]>;
  vkCreateImage(device: bigint, pCreateInfo: VkImageCreateInfo | null): Filled<bigint>;
  vkCreateImageView(device: bigint, pCreateInfo: VkImageViewCreateInfo | null): Filled<bigint>;
  vkCreateInstance(pCreateInfo: VkInstanceCreateInfo | null): Filled<bigint>;
  vkCreatePipelineCache(device: bigint, pCreateInfo: VkPipelineCacheCreateInfo | null): Filled<bigint>;
  vkCreatePipelineLayout(device: bigint, pCreateInfo: VkPipelineLayoutCreateInfo | null): Filled<bigint>;
  vkCreateQueryPool(device: bigint, pCreateInfo: VkQueryPoolCreateInfo | null): Filled<bigint>;
  vkCreateSampler(device: bigint, pCreateInfo: VkSamplerCreateInfo | null): Filled<bigint>;
  vkCreateSemaphore(device: bigint, pCreateInfo: VkSemaphoreCreateInfo | null): Filled<bigint>;
  vkCreateShaderModule(device: bigint, pCreateInfo: VkShaderModuleCreateInfo | null): Filled<bigint>;
  vkCreateSwapchainKHR(device: bigint, pCreateInfo: VkSwapchainCreateInfoKHR | null): Filled<bigint>;
  vkDestroyBuffer(device: bigint, buffer: bigint): void;
  vkDestroyCommandPool(device: bigint, commandPool: bigint): void;
  vkDestroyDebugUtilsMessengerEXT(instance: bigint, messenger: bigint): void;
  vkDestroyDescriptorPool(device: bigint, descriptorPool: bigint): void;
  vkDestroyDescriptorSetLayout(device: bigint, descriptorSetLayout: bigint): void;
  vkDestroyDevice(device: bigint): void;
  vkDestroyFence(device: bigint, fence: bigint): void;
  vkDestroyImage(device: bigint, image: bigint): void;
  vkDestroyImageView(device: bigint, imageView: bigint): void;
  vkDestroyInstance(instance: bigint): void;
  vkDestroyPipeline(device: bigint, pipeline: bigint): void;
  vkDestroyPipelineCache(device: bigint, pipelineCache: bigint): void;
  vkDestroyPipelineLayout(device: bigint, pipelineLayout: bigint): void;
  vkDestroyQueryPool(device: bigint, queryPool: bigint): void;
  vkDestroySampler(device: bigint, sampler: bigint): void;
  vkDestroySemaphore(device: bigint, semaphore: bigint): void;
  vkDestroyShaderModule(device: bigint, shaderModule: bigint): void;
  vkDestroySurfaceKHR(instance: bigint, surface: bigint): void;
  vkDestroySwapchainKHR(device: bigint, swapchain: bigint): void;
  vkDeviceWaitIdle(device: bigint): number;
  vkEndCommandBuffer(commandBuffer: bigint): number;
  vkEnumerateDeviceExtensionProperties(
    physicalDevice: bigint,
    pLayerName: string | null,
  ): Filled<VkExtensionProperties[]>;
  vkEnumerateInstanceExtensionProperties(pLayerName: string | null): Filled<VkExtensionProperties[]>;
  vkEnumerateInstanceLayerProperties(): Filled<VkLayerProperties[]>;
  vkEnumeratePhysicalDevices(instance: bigint): Filled<bigint[]>;
  vkFreeMemory(device: bigint, memory: bigint): void;
  vkGetBufferDeviceAddress(device: bigint, pInfo: VkBufferDeviceAddressInfo | null): number | bigint;
  vkGetBufferMemoryRequirements(device: bigint, buffer: bigint): Filled<VkMemoryRequirements>;
  vkGetDeviceQueue(device: bigint, queueFamilyIndex: number, queueIndex: number): Filled<bigint>;
  vkGetImageMemoryRequirements(device: bigint, image: bigint): Filled<VkMemoryRequirements>;
  vkGetInstanceProcAddr(instance: bigint, pName: string | null): number;
  vkGetPhysicalDeviceFeatures2(physicalDevice: bigint, chain?: (keyof Chain)[]): Filled<VkPhysicalDeviceFeatures2>;
  vkGetPhysicalDeviceMemoryProperties(physicalDevice: bigint): Filled<VkPhysicalDeviceMemoryProperties>;
  vkGetPhysicalDeviceProperties(physicalDevice: bigint): Filled<VkPhysicalDeviceProperties>;
  vkGetPhysicalDeviceProperties2(physicalDevice: bigint, chain?: (keyof Chain)[]): Filled<VkPhysicalDeviceProperties2>;
  vkGetPhysicalDeviceQueueFamilyProperties(physicalDevice: bigint): Filled<VkQueueFamilyProperties[]>;
  vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physicalDevice: bigint, surface: bigint): Filled<VkSurfaceCapabilitiesKHR>;
  vkGetPhysicalDeviceSurfaceFormatsKHR(physicalDevice: bigint, surface: bigint): Filled<VkSurfaceFormatKHR[]>;
  vkGetPhysicalDeviceSurfaceSupportKHR(
    physicalDevice: bigint,
    queueFamilyIndex: number,
    surface: bigint,
  ): Filled<number>;
  vkGetPipelineCacheData(device: bigint, pipelineCache: bigint): Filled<Uint8Array>;
  vkGetQueryPoolResults(
    device: bigint,
    queryPool: bigint,
    firstQuery: number,
    queryCount: number,
    pData: ArrayBufferView | null,
    stride: number,
    flags: number,
  ): number;
  vkGetSwapchainImagesKHR(device: bigint, swapchain: bigint): Filled<bigint[]>;
  vkMapMemory(device: bigint, memory: bigint, offset: number, size: number, flags: number): bigint;
  vkQueuePresentKHR(queue: bigint, pPresentInfo: VkPresentInfoKHR | null): number;
  vkQueueSubmit(queue: bigint, pSubmits: VkSubmitInfo[] | null, fence: bigint): number;
  vkResetCommandPool(device: bigint, commandPool: bigint, flags: number): number;
  vkResetFences(device: bigint, pFences: bigint[] | null): number;
  vkUpdateDescriptorSets(
    device: bigint,
    pDescriptorWrites: VkWriteDescriptorSet[] | null,
    pDescriptorCopies: VkCopyDescriptorSet[] | null,
  ): void;
  vkWaitForFences(device: bigint, pFences: bigint[] | null, waitAll: number, timeout: number): number;
}
