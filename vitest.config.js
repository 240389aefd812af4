import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Only there to end a hang: no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
