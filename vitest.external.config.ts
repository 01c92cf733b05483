import { defineConfig } from 'vitest/config';

/** The tests that install things: the package itself, and its peers from PyPI. `npm test` leaves them out. */
export default defineConfig({
  test: {
    include: ['test/interop/**/*.test.ts', 'test/package/**/*.test.ts'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
