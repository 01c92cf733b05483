import fc from 'fast-check';
import { expect, it } from 'vitest';
import { simplify } from '../rules/zw/index.js';
import * as zw from '../src/api/zw.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { checkStrategy, planarDiagrams } from '../src/testing/index.js';
import { expectSameMatrix } from './tensors.js';

it('composing multiplies matrices, the tensor product is Kronecker’s, and the adjoint is the conjugate transpose', () =>
  fc.assert(
    fc.property(planarDiagrams(), planarDiagrams(), (a, b) => {
      const spare = a.outputs.length - b.inputs.length;
      const [first, second] = [
        zw.tensor(a, zw.identity(Math.max(0, -spare))),
        zw.tensor(zw.identity(Math.max(0, spare)), b),
      ];
      const chained = orThrow(zw.compose(first, second));
      expect(zw.isPlanar(chained)).toBe(true);
      expectSameMatrix(zw.tensorOf(chained), M.multiply(zw.tensorOf(second), zw.tensorOf(first)));
      expectSameMatrix(zw.tensorOf(zw.adjoint(a)), M.adjoint(zw.tensorOf(a)));
      expectSameMatrix(zw.tensorOf(zw.tensor(a, b)), M.kronecker(zw.tensorOf(b), zw.tensorOf(a)));
    }),
    { numRuns: 30 },
  ));

it('simplifying ends, and keeps the tensor and a planar embedding', () => {
  expect(checkStrategy(simplify, { runs: 120 }).fired).toBeGreaterThan(30);
});
