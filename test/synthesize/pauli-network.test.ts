import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import type { Gate } from '../../src/circuit/operation.js';
import { never } from '../../src/math/allowance.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { parity } from '../../src/pauli/pauli-rows.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { rotationFormOf } from '../../src/synthesize/pauli-network/rotations.js';
import { synthesizeRotations } from '../../src/synthesize/pauli-network/synthesize.js';
import { synthesizePhasePolynomial } from '../../src/synthesize/phase-polynomial.js';

const twoQubit = (list: readonly Gate[]): number => list.filter(({ qubits }) => qubits.length > 1).length;

function randomGates(qubits: number, length: number, seed: number): Gate[] {
  const random = seeded(seed);
  return Array.from({ length }, () => {
    const a = random.below(qubits);
    const b = (a + 1 + random.below(qubits - 1)) % qubits;
    const choices = [gates.h(a), gates.s(a), gates.y(a), gates.t(a), gates.ry(random.float(), a), gates.sx(a)];
    return [...choices, gates.cx(a, b), gates.cx(b, a), gates.cz(a, b), gates.swap(a, b)][random.below(10)];
  });
}

describe('synthesizeRotations', () => {
  it.each([0, 2000])('gives the same matrix, global phase included, with %d units of work', (work) => {
    for (let seed = 0; seed < 60; seed++) {
      const qubits = 2 + (seed % 4);
      const original = randomGates(qubits, seed, seed);
      const form = rotationFormOf(qubits, original);
      const found = synthesizeRotations(form, form.clifford, { seed, work, expired: () => work === 0 });
      const rebuilt = circuit({ qubits, phase: Angles.add(form.phase, found.phase) }, found.gates);
      expect(M.distance(unitaryOf(rebuilt), unitaryOf(circuit(qubits, original)))).toBeLessThan(1e-9);
    }
  });
});

describe('synthesizePhasePolynomial', () => {
  it('puts each phase on its parity, and leaves the outputs on the wires', () => {
    const outputs = [0b0110n, 0b0001n, 0b1111n, 0b0100n];
    for (let seed = 0; seed < 30; seed++) {
      const random = seeded(seed);
      const terms = Array.from({ length: seed }, () => ({ mask: random.below(16), turn: random.float() }));
      const given = terms.map(({ mask, turn }) => ({ parity: BigInt(mask), angle: Angles.radians(turn) }));
      const found = synthesizePhasePolynomial(4, given, outputs, { seed, work: 50 * seed, expired: never });
      const image = (x: number): number => outputs.reduce((y, mask, k) => y | (parity(Number(mask) & x) << k), 0);
      const phase = (x: number): number => terms.reduce((sum, { mask, turn }) => sum + turn * parity(mask & x), 0);
      const expected = M.tabulate(16, 16, (y, x) => (y === image(x) ? C.polar(phase(x)) : 0));
      expect(M.distance(unitaryOf(circuit(4, found)), expected)).toBeLessThan(1e-9);
      expect(found.every(({ name }) => name === 'cx' || name === 'p')).toBe(true);
    }
  });

  it('takes the 6 CNOTs of a CCZ for all parities of three qubits', () => {
    const terms = [1n, 2n, 3n, 4n, 5n, 6n, 7n].map((mask) => ({ parity: mask, angle: Angles.quarters(1) }));
    expect(twoQubit(synthesizePhasePolynomial(3, terms, undefined, { seed: 0, work: 5000, expired: never }))).toBe(6);
  });

  it('takes one CNOT for each edge of a complete graph, and one for each wire but one to go back', () => {
    const edges = Array.from({ length: 64 }, (_, k) => [k >> 3, k & 7]).filter(([a, b]) => a < b);
    const terms = edges.map(([a, b]) => ({ parity: BigInt((1 << a) | (1 << b)), angle: Angles.symbol('γ') }));
    const found = synthesizePhasePolynomial(8, terms, undefined, { seed: 0, work: 30_000, expired: never });
    expect(twoQubit(found)).toBeLessThanOrEqual(28 + 7);
  });
});
