import fc from 'fast-check';
import { expect, it } from 'vitest';
import { append, breadthFirst, depthFirst, invert, moments, repeat, tensor } from '../src/api/circuits.js';
import { withOperations } from '../src/circuit/circuit.js';
import { toDag } from '../src/circuit/dag.js';
import * as M from '../src/math/matrix.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { circuits, dynamicCircuits } from '../src/testing/index.js';

const small = circuits({ gates: 'all', qubits: 2, size: { max: 8 }, phase: true });

function expectMatrix(source, matrix) {
  expect(M.distance(unitaryOf(source), matrix)).toBeLessThan(1e-10);
}

it('appending multiplies matrices, repeating takes a power, and a tensor is a Kronecker product', () => {
  fc.assert(
    fc.property(small, small, (a, b) => {
      const [u, v] = [unitaryOf(a), unitaryOf(b)];
      expectMatrix(append(b)(a), M.multiply(v, u));
      expectMatrix(repeat(3)(a), M.multiply(u, M.multiply(u, u)));
      expectMatrix(tensor(b)(a), M.kronecker(v, u));
    }),
  );
});

it('the inverse has the adjoint matrix, global phase included', () => {
  fc.assert(
    fc.property(circuits({ gates: 'all', phase: true }), (source) =>
      expectMatrix(invert(source), M.adjoint(unitaryOf(source))),
    ),
  );
});

it('moments and walks reorder a circuit without changing its channel', () => {
  fc.assert(
    fc.property(dynamicCircuits({ gates: 'clifford+t', size: { max: 10 } }), (source) => {
      const walked = [breadthFirst, depthFirst].map((walk) =>
        Array.from(walk(toDag(source)), (visit) => visit.operation),
      );
      const steps = [moments(source), moments(source, 'alap')];
      for (const order of [...walked, ...steps.map((each) => each.flat())]) {
        expect(order).toHaveLength(source.operations.length);
        expect(channelDistance(withOperations(source, order), source)).toBeLessThan(1e-9);
      }
      for (const step of steps.flat()) {
        const used = step.flatMap(({ kind, qubits }) => (kind === 'barrier' ? [] : qubits));
        expect(new Set(used).size).toBe(used.length);
      }
    }),
    { numRuns: 40 },
  );
});
