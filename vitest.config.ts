import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'property-tests/**/*.test.ts'],
    exclude: ['test/docs/**', 'test/interop/**', 'test/package/**', 'test/playground/**', 'test/queue/**'],
    setupFiles: ['property-tests/seed.ts'],
    testTimeout: 120_000,
    // Everything under test is pure, so files can share a process and its warmed-up code.
    isolate: false,
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
  },
});
