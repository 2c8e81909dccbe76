import { defineConfig } from 'vitest/config';

// Checks against an independent implementation's data, in the folder that RELAYPLAN_REFERENCE_DATA names.
export default defineConfig({ test: { include: ['test/conformance/*.check.ts'], testTimeout: 300_000 } });
