import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { definitionOf } from '../../src/circuit/gate-table.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { eulerAngles, synthesizeOneQubit } from '../../src/synthesize/euler.js';

const u3 = definitionOf('u3').matrix;
const offsets = [0, 1e-16, 1e-14, 3e-14, 1e-12, 1e-10, 1e-8, 1e-5];

test.each(offsets.flatMap((offset) => [offset, Math.PI - offset]))(
  'θ = %d keeps its digits and its matrix',
  (theta) => {
    // There and back through another turn, so that the tiny entries carry rounding noise.
    const detour = u3(0.9, 0.2, -1.3);
    const unitary = M.multiply(M.adjoint(detour), M.multiply(detour, M.scale(u3(theta, 0.7, -2.1), C.polar(0.4))));
    const found = eulerAngles(unitary);
    expect(Math.abs(found.theta - theta)).toBeLessThan(5e-14);
    expect(M.distance(M.scale(u3(found.theta, found.phi, found.lambda), C.polar(found.phase)), unitary)).toBeLessThan(
      1e-13,
    );
    const { gates, phase } = synthesizeOneQubit(unitary, 0);
    expect(M.distance(unitaryOf(circuit({ qubits: 1, phase }, gates)), unitary)).toBeLessThan(2e-12);
  },
);

test('a diagonal matrix becomes a phase gate', () => {
  expect(synthesizeOneQubit(u3(0, 0.3, Math.PI / 4 - 0.3), 0).gates.map(({ name }) => name)).toEqual(['t']);
});
