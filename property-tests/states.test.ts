import fc from 'fast-check';
import { expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { gates } from '../src/circuit/gates.js';
import * as M from '../src/math/matrix.js';
import { applyMatrix, stateOf } from '../src/simulate/reference.js';
import { Chain } from '../src/verify/channels/chain.js';
import { Clusters } from '../src/verify/channels/clusters.js';
import { Sparse } from '../src/verify/channels/sparse.js';
import { Deadline } from '../src/verify/deadline.js';
import { Tape } from '../src/verify/tape.js';
import { circuits } from '../src/testing/index.js';

it.each([
  ['clusters', (zeros, budget) => Clusters.of(zeros, budget)],
  ['one cluster', (zeros, budget) => Clusters.undivided(zeros, budget)],
  ['a sparse state', (zeros, budget) => Sparse.of(zeros, budget)],
  ['a chain', (zeros, budget) => Chain.of(zeros, budget, 1e-13)],
  ['a rough chain', (zeros, budget) => Chain.of(zeros, budget, 1e-2)],
])('the marginals of %s, as qubit after qubit is measured, are those of the reference simulator', (_, start) => {
  fc.assert(
    fc.property(
      circuits({ gates: 'all', qubits: { min: 3, max: 6 }, size: { max: 12 }, phase: true }),
      ({ qubits, operations }) => {
        const all = [...Array(qubits).keys()];
        const gatesRun = [...all.map((qubit) => gates.ry(1 + qubit, qubit)), ...operations];
        const budget = { work: Infinity, widest: 10, deadline: Deadline.after(Infinity) };
        const state = start('0'.repeat(qubits), budget).run(new Tape(qubits).append(gatesRun)).copy();
        let [expected, weight] = [stateOf(circuit(qubits, gatesRun)), 1];
        for (const qubit of all) {
          const [zero, one, cross] = state.marginal(qubit);
          const truth = M.inner(
            expected,
            applyMatrix(
              M.fromRows([
                [0, 1],
                [0, 0],
              ]),
              [qubit],
              expected,
            ),
          );
          expect(Math.hypot(weight * cross.re - truth.re, weight * cross.im - truth.im)).toBeLessThan(
            2 * state.error + 1e-13,
          );
          const value = Number(one > zero);
          weight *= state.collapse(qubit, value);
          expected = applyMatrix(M.diagonal([1 - value, value]), [qubit], expected);
          expect(Math.abs(weight - M.norm(expected) ** 2)).toBeLessThan(2 * state.error + 1e-13);
        }
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});
