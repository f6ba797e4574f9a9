/** A failure that the user can mend. Its message says how, so it is shown with no stack trace. */
export class SetupError extends Error {}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
