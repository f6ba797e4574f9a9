import { vi } from 'vitest';
import { useApp } from './gpu.js';

/** An app whose device is opened, and whose passes are made, with some environment variables set. */
export function useAppWith(variables, options = {}) {
  const app = useApp(options);
  const { capture } = app;
  app.capture = async (...args) => {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    return capture.apply(app, args).finally(vi.unstubAllEnvs);
  };
  return app;
}
