/** Where in a user's file something is wrong. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

/** `file:line:column`, the form that editors and terminals turn into a link. */
export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** The user's file, flag or value is wrong. The command line prints the message and exits with status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place?: Place,
  ) {
    super(place ? `${formatPlace(place)}: ${reason}` : reason);
  }
}

/** The machine lacks something, or the device failed. The message says what to do about it. */
export class SystemError extends Error {
  override readonly name: string = 'SystemError';
}

/** The GPU has hung or been reset, and this app cannot use it again. */
export class DeviceLostError extends SystemError {}

/** Something would not fit in the GPU's memory. None of it was allocated, so the app can go on with other work. */
export class CapacityError extends SystemError {
  override readonly name = 'CapacityError';

  constructor(
    message: string,
    readonly neededBytes: number,
  ) {
    super(message);
  }
}
