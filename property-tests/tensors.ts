import { expect } from 'vitest';
import { pauliX, pauliY, pauliZ, rotation } from '../src/circuit/gate-matrices.js';
import * as M from '../src/math/matrix.js';

export const expectSameMatrix = (actual, expected) =>
  expect(M.distance(actual, expected)).toBeLessThan(1e-9 * Math.max(1, M.norm(expected)));

/** exp(i(a·XX + b·YY + c·ZZ)) */
export const interaction = (coordinates) =>
  [pauliX(), pauliY(), pauliZ()]
    .map((pauli, k) => rotation(M.kronecker(pauli, pauli), -2 * coordinates[k]))
    .reduce(M.multiply);
