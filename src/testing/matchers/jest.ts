/** `zxfold/testing/jest`. Importing it adds the matchers to jest's `expect`, with types for either way to get it. */

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace -- Jest's types merge so. */
import { ZxfoldError } from '../../failure.js';
import { matchers } from './matchers.js';
import type { ZxfoldMatchers } from './matchers.js';

// For @types/jest.
declare global {
  namespace jest {
    interface Matchers<R> extends ZxfoldMatchers<R> {}
    interface Expect extends ZxfoldMatchers<unknown> {}
  }
}

// @ts-expect-error For @jest/globals. Jest is not installed here, and a declaration file may augment what is missing.
declare module 'expect' {
  interface Matchers<R> extends ZxfoldMatchers<R> {}
  interface AsymmetricMatchers extends ZxfoldMatchers<unknown> {}
}

declare const expect: { readonly extend: (added: typeof matchers) => void } | undefined;

if (typeof expect === 'undefined') {
  const message = "there is no global expect: call expect.extend(matchers), with matchers from 'zxfold/testing'";
  throw new ZxfoldError({ kind: 'no-expect', message });
}
expect.extend(matchers);
