import { afterAll, afterEach, expect } from 'vitest';
import { createApp } from '../../index.js';
export function sharedApp(options = {}) {
  const app = createApp({ validate: true, ...options });
  afterEach(() => expect(app.validationMessages).toEqual([]));
  afterAll(() => app.dispose());
  return app;
}
