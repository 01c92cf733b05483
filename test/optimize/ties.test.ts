import { expect, test } from 'vitest';
import { circuit, gates, optimize, orThrow } from '../../src/index.js';

test.each(['t', 'two-qubit'])('under the goal %s, a shallow chain of couplings stays shallow', (goal) => {
  const qubits = [...Array(40).keys()];
  const couplings = (parity) =>
    qubits.filter((k) => k % 2 === parity && k < 39).map((k) => gates.rzz(0.1 + k / 50, k, k + 1));
  const fields = qubits.flatMap((k) => [gates.h(k), gates.rz(0.3 + k / 70, k)]);
  const { before, after } = orThrow(optimize({ goal })(circuit(40, [...fields, ...couplings(0), ...couplings(1)])));
  expect(after.depth).toBeLessThanOrEqual(before.depth);
});
