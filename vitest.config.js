import { defineConfig } from 'vitest/config';

/** A last line that a script can read. */
const tally = {
  onTestRunEnd(modules) {
    const count = (state) => modules.flatMap((module) => [...module.children.allTests(state)]).length;
    console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`);
  },
};

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', tally],
    maxWorkers: '100%',
    // Only there to end a hang: no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
