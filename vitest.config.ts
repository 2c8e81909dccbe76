import { defineConfig } from 'vitest/config';

const project = (name: string, files: string, timeoutMs: number, more = {}) => ({
  test: { name, include: [files], testTimeout: timeoutMs, hookTimeout: timeoutMs, ...more },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', 'test/**/*.test.ts', 120_000, { setupFiles: ['test/setup.ts'] }),
      // Against independent data, in the folder that RELAYPLAN_REFERENCE_DATA names.
      project('conformance', 'test/conformance/*.check.ts', 300_000),
      // What is shipped: the app in release/, the npm package, and an install from git.
      project('package', 'test/package/*.check.ts', 900_000, { fileParallelism: false }),
    ],
  },
});
