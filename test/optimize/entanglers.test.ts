import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { lower } from '../../src/circuit/decompose.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier } from '../../src/circuit/operation.js';
import { never } from '../../src/math/allowance.js';
import { COSETS, DEGREE, cosets } from '../../src/optimize/entanglers/cosets.js';
import { readNetwork } from '../../src/optimize/entanglers/reading.js';
import { annealEntanglers } from '../../src/optimize/entanglers/windows.js';
import { writeNetwork } from '../../src/optimize/entanglers/writing.js';
import { mergeRotations } from '../../src/pauli/merge-rotations.js';

const { ccx, cx, cz, h, rz, t } = gates;
const annealed = (input, work = 20_000) =>
  annealEntanglers(mergeRotations(lower(input)), { seed: 1, work, expired: never });
const entanglersOf = (qubits, operations, work?) => costs(annealed(circuit(qubits, operations), work)).twoQubit;

describe('the graph of three-qubit Cliffords', () => {
  const { distances, neighbours, paulis } = cosets();

  it('has every coset of the one-qubit Cliffords, each with 27 different neighbours', () => {
    const around = (coset) => new Set(neighbours.subarray(DEGREE * coset, DEGREE * (coset + 1))).size;
    expect(new Set(Array.from({ length: COSETS }, (_, coset) => around(coset)))).toEqual(new Set([27]));
    expect(paulis.includes(0)).toBe(false);
  });

  it('needs three entanglers for a swap and six for a cycle of wires', () => {
    expect(distances[cosets().of(Int32Array.of(4, 8, 1, 2, 16, 32))]).toBe(3);
    expect(distances[cosets().of(Int32Array.of(4, 8, 16, 32, 1, 2))]).toBe(6);
  });
});

describe('annealing entanglers', () => {
  const gadget = [cx(0, 1), rz('a', 1), cx(0, 1)];

  it('leaves the two that a rotation about ZZ needs', () => expect(entanglersOf(2, gadget)).toBe(2));

  it('folds a cz into a rotation about the same parity', () => expect(entanglersOf(2, [...gadget, cz(0, 1)])).toBe(2));

  it('closes a triangle of cx', () => expect(entanglersOf(3, [cx(0, 1), cx(1, 2), cx(0, 1), cx(1, 2)])).toBe(1));

  it('reaches the 12 of Quarl for a Toffoli with three controls', () =>
    expect(entanglersOf(5, [ccx(0, 1, 3), ccx(2, 3, 4), ccx(0, 1, 3)], 100_000)).toBeLessThanOrEqual(12));

  it('cancels nothing across a barrier', () => expect(entanglersOf(2, [cx(0, 1), barrier([0]), cx(0, 1)])).toBe(2));

  it('works on a few wires among thousands', () => expect(entanglersOf(5000, [cx(7, 4999), cx(7, 4999)])).toBe(0));

  it('gives the same circuit for the same seed', () => {
    const input = circuit(4, [ccx(0, 1, 2), ccx(1, 2, 3), ccx(0, 1, 2)]);
    expect(annealed(input)).toEqual(annealed(input));
  });

  it('returns its input once the time is up', () => {
    const input = circuit(2, [cx(0, 1), cx(0, 1)]);
    expect(annealEntanglers(input, { seed: 1, work: 1e9, expired: () => true })).toBe(input);
  });
});

describe('writing a network', () => {
  const read = (...operations) => readNetwork(2, operations);

  it('refuses another Clifford', () =>
    expect(writeNetwork(read(cx(0, 1)).network, read(cx(1, 0)).meaning)).toBeUndefined());

  it('refuses another axis', () =>
    expect(writeNetwork(read(t(0), h(0)).network, read(h(0), t(0)).meaning)).toBeUndefined());

  it('refuses anticommuting rotations in the other order', () => {
    const { network } = read(h(0), t(0), h(0), t(0));
    const [first, second] = network.inOrder();
    const [turns, times] = [network.turns.slice(), network.times.slice()];
    network.join(0, 1);
    network.insert(second, 0, turns[first], times[first]);
    network.insert(first, second, turns[second], times[second]);
    expect(writeNetwork(network, read(t(0), h(0), t(0), h(0)).meaning)).toBeUndefined();
  });
});
