import { defineConfig } from 'vitest/config';

// Checks what is shipped: the app in release/, the npm package, and an install from git.
export default defineConfig({
  test: { include: ['test/package/*.check.ts'], testTimeout: 900_000, hookTimeout: 900_000, fileParallelism: false },
});
