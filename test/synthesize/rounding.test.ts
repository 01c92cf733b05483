import { expect, it } from 'vitest';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import { circuit } from '../../src/circuit/circuit.js';
import { composite } from '../../src/circuit/operators/apply.js';
import { matrixOperator } from '../../src/circuit/operators/constructors.js';
import { orThrow } from '../../src/failure.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { matrixOfExpansion } from '../../src/synthesize/composites/spectral.js';

it('a matrix gate is not rounded to a cheaper class beyond the error that decompose is given', () => {
  const phases = [5e-11, -5e-11, -5e-11, 5e-11].map((phase) => C.polar(phase));
  const rows = phases.map((entry, row) => phases.map((_, column) => (row === column ? entry : C.of(0))));
  const input = circuit(2, [composite(matrixOperator(rows, 'zz'), [0, 1])]);
  const result = orThrow(decompose({ basis: 'clifford-t', error: 1e-11 })(input));
  const { operations, phase } = result.circuit;
  const gates = operations.filter((operation) => operation.kind === 'gate');
  // In the Frobenius norm, which on two qubits is at most twice the operator norm.
  expect(M.distance(matrixOfExpansion({ gates, phase }, 2), M.diagonal(phases))).toBeLessThan(2 * result.error + 1e-13);
});
