import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { reset } from '../../src/circuit/operation.js';
import * as M from '../../src/math/matrix.js';
import { basis } from '../../src/pattern/basis.js';
import * as D from '../../src/simulate/reference-density.js';
import { ketOf } from '../../src/simulate/reference-pattern.js';
import { basisState } from '../../src/simulate/reference.js';

const expectEqual = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-12);
const bloch = (x, y, z) =>
  M.fromRows([
    [(1 + z) / 2, { re: x / 2, im: -y / 2 }],
    [{ re: x / 2, im: y / 2 }, (1 - z) / 2],
  ]);
const bell = [gates.h(0), gates.cx(0, 1)];

describe('a Kraus channel', () => {
  it.each([
    ['a bit flip', D.bitFlip(0.25), bloch(0.2, 0.2, 0.3)],
    ['a phase flip', D.phaseFlip(0.25), bloch(0.1, 0.2, 0.6)],
    ['depolarizing', D.depolarizing(0.375), bloch(0.1, 0.2, 0.3)],
    ['amplitude damping', D.amplitudeDamping(0.75), bloch(0.1, 0.2, 0.9)],
  ])('for %s moves the Bloch vector of its qubit alone', (_, channel, expected) => {
    const other = D.densityOf(ketOf(basis('YZ', 1)));
    expectEqual(D.applyChannel(channel, [1], M.kronecker(bloch(0.2, 0.4, 0.6), other)), M.kronecker(expected, other));
  });

  it('that applies all sixteen Paulis equally leaves nothing of a Bell state', () => {
    const after = D.applyChannel(D.depolarizing(15 / 16, 2), [0, 1], D.densityAfter(circuit(2, bell)));
    expectEqual(after, M.diagonal([0.25, 0.25, 0.25, 0.25]));
  });

  it('must preserve the trace, which is not to be unital', () => {
    const { operators } = D.amplitudeDamping(0.3);
    expect(D.isCptp(operators)).toBe(true);
    expect(D.isCptp(operators.map(M.adjoint))).toBe(false);
    expect(D.isCptp([M.diagonal([NaN, 1])])).toBe(false);
  });

  it.each([
    [() => D.krausChannel([]), 'at least one Kraus operator'],
    [() => D.krausChannel([M.identity(3)]), 'no power of two'],
    [() => D.krausChannel([M.identity(2), M.identity(4)]), 'Kraus operator 1 is 4×4, not 2×2'],
    [() => D.bitFlip(1.5), 'the probability 1.5 is not between 0 and 1'],
    [() => D.applyChannel(D.bitFlip(0), [1], bloch(0, 0, 1)), 'a state of 1 qubit has no qubit 1'],
    [() => D.applyChannel(D.depolarizing(0, 2), [0], bloch(0, 0, 1)), 'a channel on 2 qubits is applied to 1'],
  ])('is refused when it makes no sense (%#)', (attempt, message) => expect(attempt).toThrow(message));
});

describe('a density matrix', () => {
  it('keeps the other qubits in order when some are traced out', () => {
    expectEqual(D.traceOut([0, 2], D.densityOf(basisState(4, 0b0111))), D.densityOf(basisState(2, 0b01)));
  });

  it('is mixed on one half of a Bell pair when the other is reset', () => {
    expectEqual(D.densityAfter(circuit(2, [...bell, reset(0)])), M.diagonal([0.5, 0, 0.5, 0]));
  });
});
