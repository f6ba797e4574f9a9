/** In a file of its own, so that the command line can list them without loading the plugin. */
export const PAINT_VIEWS = ['allocation'] as const;
