import { defineConfig } from 'vitest/config';

/** The tests that need things installed: the package itself, its peers from PyPI, a browser. `npm test` leaves them out. */
export default defineConfig({
  test: {
    include: ['test/{docs,interop,package,playground,queue}/**/*.test.ts'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
