/** The ways to draw. They stand alone, so that the command line can list them without loading the engine. */
export const PIPELINES = ['mesh', 'paper', 'vertex', 'tessellation', 'static'] as const;
export type PipelineName = (typeof PIPELINES)[number];
