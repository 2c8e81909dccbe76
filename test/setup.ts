import fc from 'fast-check';
import { afterEach, beforeEach, expect, vi } from 'vitest';

fc.configureGlobal({ seed: 16 });

beforeEach(() => {
  vi.spyOn(console, 'warn');
});

afterEach(() => {
  const warnings = vi.mocked(console.warn).mock.calls;
  vi.restoreAllMocks();
  expect(warnings, 'unexpected console warnings').toEqual([]);
});
