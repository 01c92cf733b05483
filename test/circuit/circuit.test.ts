import { describe, expect, it } from 'vitest';
import { circuit, tryCircuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, gate, measure, when } from '../../src/circuit/operation.js';
import { bind, symbolsOf } from '../../src/circuit/symbols.js';
import { pi } from '../../src/math/angle.js';

describe('a circuit', () => {
  it('is frozen data that survives structuredClone', () => {
    const operations = [gates.rz('θ', 0), measure(0, 0), when({ bits: [0], value: 1n }, gates.cx(0, 1))];
    const built = circuit({ qubits: 2, bits: 1, phase: pi(1, 3) }, operations);
    expect(structuredClone(built)).toEqual(built);
    expect([built, built.operations, built.operations[2], built.operations[2].qubits].every(Object.isFrozen)).toBe(
      true,
    );
  });

  it.each([
    [gates.cx(0, 2), 'cx uses qubit 2, but the circuit has 2 qubits'],
    [gates.cx(1, 1), 'cx uses qubit 1 twice'],
    [gate('rz', [0]), 'rz takes 1 angle, not 0'],
    [gate('toString', [0]), 'toString is not a known gate'],
    [measure(0, 0), 'measure uses bit 0, but the circuit has 0 bits'],
  ])('refuses an operation that does not fit, and says which (%#)', (operation, why) => {
    expect(tryCircuit(2, [gates.h(0), operation]).left).toMatchObject({ operation: 1, message: `operation 1: ${why}` });
  });

  it('binds some symbols and leaves the others', () => {
    const bound = bind({ a: Math.PI / 2 })(circuit(1, [gates.rx('a', 0), gates.rz('b', 0)]));
    expect(bound.operations[0]).toEqual(gates.rx(pi(1, 2), 0));
    expect(symbolsOf(bound)).toEqual(['b']);
  });
});

describe('costs', () => {
  it('count a Toffoli as 7 T and 6 two-qubit gates, and a swap as 3', () => {
    expect(costs(circuit(3, [gates.ccx(0, 1, 2), gates.swap(0, 1)]))).toMatchObject({ t: 7, twoQubit: 9, gates: 18 });
  });

  it('count every non-Clifford rotation as a T', () => {
    expect(costs(circuit(1, [gates.rx(0.3, 0), gates.rz(pi(1, 2), 0), gates.u3(0.1, pi(), 'a', 0)])).t).toBe(3);
  });

  it('follow classical wires and barriers for depth', () => {
    const operations = [
      gates.h(0),
      measure(0, 0),
      when({ bits: [0], value: 1n }, gates.x(1)),
      barrier([1, 2]),
      gates.h(2),
    ];
    expect(costs(circuit({ qubits: 3, bits: 1 }, operations))).toMatchObject({ depth: 4, gates: 3 });
  });
});
