import { defineConfig } from 'vitest/config';

/** A software driver takes seconds to compile a pipeline. */
const TIMEOUT_MS = 120_000;

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Vulkan's loader reads the process's environment, and a crash in a driver must not end the whole run.
    pool: 'forks',
    // The software driver already uses every core.
    maxWorkers: 2,
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
  },
});
