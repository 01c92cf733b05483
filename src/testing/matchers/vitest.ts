/** `zxfold/testing/vitest`. Importing it adds the matchers, and their types, to vitest's `expect`. */

import { expect } from 'vitest';
import { matchers } from './matchers.js';
import type { ZxfoldMatchers } from './matchers.js';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merging is the purpose.
  interface Matchers extends ZxfoldMatchers<unknown> {}
}

expect.extend(matchers);
