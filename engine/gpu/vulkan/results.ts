import { DeviceLostError, SystemError } from '../../support/errors.js';
import { ERROR_NAMES, VK } from './generated/constants.js';

const SHORTAGES: Record<number, string> = {
  [VK.ERROR_OUT_OF_HOST_MEMORY]: 'the machine ran out of memory',
  [VK.ERROR_OUT_OF_DEVICE_MEMORY]: 'the GPU ran out of memory',
};

const detailOf = (command: string, code: number): string => `(${command}: ${ERROR_NAMES[code] ?? code})`;

export class VulkanError extends SystemError {
  constructor(
    command: string,
    readonly code: number,
  ) {
    const cause = code in SHORTAGES ? `${SHORTAGES[code]}; try a smaller picture or scene` : 'the Vulkan driver failed';
    super(`${cause} ${detailOf(command, code)}`);
  }
}

export const isOutOfMemory = (error: unknown): boolean =>
  error instanceof VulkanError && (error.code in SHORTAGES || error.code === VK.ERROR_MEMORY_MAP_FAILED);

/** Every `VkResult` passes through here. */
export function checkResult(command: string, result: number): void {
  if (result >= 0) return;
  if (result !== VK.ERROR_DEVICE_LOST) throw new VulkanError(command, result);
  const advice = 'start again, and if it recurs try a smaller picture or a newer driver';
  throw new DeviceLostError(`the GPU stopped responding; ${advice} ${detailOf(command, result)}`);
}
