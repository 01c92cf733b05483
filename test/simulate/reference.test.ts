import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, reset, when } from '../../src/circuit/operation.js';
import { pi } from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { basisState, branches, channelDistance, stateOf, unitaryOf } from '../../src/simulate/reference.js';

describe('the reference simulator', () => {
  it('has qubit 0 as the low bit', () => {
    expect(stateOf(circuit(3, [gates.x(0), gates.cx(0, 1)]))).toEqual(basisState(3, 0b011));
  });

  it('keeps the global phase: rz(2π) is -1', () => {
    expect(M.distance(unitaryOf(circuit(1, [gates.rz(pi(2), 0)])), M.diagonal([-1, -1]))).toBeLessThan(1e-15);
  });

  it('teleports a state in each of four equally likely branches', () => {
    const ifBit = (bit, operation) => when({ bits: [bit], value: 1n }, operation);
    const teleport = circuit({ qubits: 3, bits: 2 }, [
      gates.ry(1.2, 0),
      gates.h(1),
      gates.cx(1, 2),
      gates.cx(0, 1),
      gates.h(0),
      measure(0, 0),
      measure(1, 1),
      ifBit(1, gates.x(2)),
      ifBit(0, gates.z(2)),
      reset(0),
      reset(1),
    ]);
    const outcomes = branches(teleport);
    const expected = M.tabulate(8, 1, (row) => ({ 0: Math.cos(0.6) / 2, 4: Math.sin(0.6) / 2 })[row] ?? 0);
    expect(outcomes.map(({ bits }) => bits).sort()).toEqual([0n, 1n, 2n, 3n]);
    for (const { state } of outcomes) expect(M.distance(state, expected)).toBeLessThan(1e-14);
  });

  it('tells channels apart by their bits and by the state that remains', () => {
    const of = (...operations) => circuit({ qubits: 1, bits: 2 }, operations);
    expect(channelDistance(of(gates.h(0), reset(0)), of(reset(0)))).toBeLessThan(1e-14);
    expect(channelDistance(of(measure(0, 0)), of(measure(0, 1)))).toBeCloseTo(2);
    expect(channelDistance(of(measure(0, 0)), of(measure(0, 0), gates.x(0)))).toBeCloseTo(2 * Math.SQRT2);
  });

  it('refuses what has no one matrix, and what is too large', () => {
    expect(() => unitaryOf(circuit(1, [reset(0)]))).toThrow('a circuit with a reset has branches, not one state');
    expect(() => stateOf(circuit(40))).toThrow(/40 qubits need \d+ amplitudes/);
  });
});
