import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { lower } from '../src/circuit/decompose.js';
import { gate as angledGate } from '../src/circuit/operation.js';
import { radians } from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { stateOf, unitaryOf } from '../src/simulate/reference.js';
import { decideByBlocks, decideUpToDiagonal } from '../src/verify/blocks/decide.js';
import { Deadline } from '../src/verify/deadline.js';
import { FLOAT_TOLERANCE } from '../src/verify/miter.js';
import { Tape } from '../src/verify/tape.js';
import { circuits, gatesOn } from '../src/testing/index.js';

const forever = Deadline.after(Infinity);

const gate = (name, qubits, angles = []) => angledGate(name, qubits, angles.map(radians));

function miterOf(qubits, a, b, tolerance) {
  const tape = new Tape(qubits).append(a);
  const seam = tape.length;
  return [{ tape: tape.append(b, true), tolerance }, seam];
}

const decide = (qubits, a, b, tolerance) => decideByBlocks(...miterOf(qubits, a, b, tolerance), forever);

/** The same unitary, with each CNOT turned round or wrapped in rotations that commute with it. */
function resynthesized(qubits, operations, random) {
  return lower(circuit(qubits, operations)).operations.flatMap((operation) => {
    if (operation.name !== 'cx') return [operation];
    const [control, target] = operation.qubits;
    const both = [gate('h', [control]), gate('h', [target])];
    const turn = (angle) => [gate('rz', [control], [angle]), gate('rx', [target], [angle])];
    const angle = random.float();
    return random.below(2)
      ? [...both, gate('cx', [target, control]), ...both]
      : [...turn(angle), operation, ...turn(-angle)];
  });
}

function expectMoves(finding, qubits, a, b) {
  expect(finding.kind).toBe('moves');
  const input = stateOf(circuit(qubits, finding.input));
  const [left, right] = [a, b].map((operations) => stateOf(circuit(qubits, operations), input));
  expect(M.distanceUpToPhase(left, right)).toBeGreaterThan(finding.distance - 1e-13);
  expect(finding.distance).toBeGreaterThan(1e-9);
}

/** Gates between any qubits, with a Hadamard where `superpose` says so. */
function scrambler(qubits, length, random, superpose) {
  return Array.from({ length }, () => {
    const first = random.below(qubits);
    const wires = [first, (first + 1 + random.below(qubits - 1)) % qubits];
    return [gate(superpose ? 'ry' : 'rz', [first], [random.float()]), gate('cx', wires)];
  }).flat();
}

describe('blocks', () => {
  it('prove a resynthesis, and refute a mutant with a state that the reference simulator confirms', () => {
    const seen = { identity: 0, moves: 0 };
    const mutants = circuits({ gates: 'all', qubits: { min: 2, max: 5 }, size: { max: 12 }, phase: true }).chain((a) =>
      fc.tuple(fc.constant(a), fc.nat(), fc.option(gatesOn(a.qubits, { gates: 'all' }), { freq: 2 })),
    );
    fc.assert(
      fc.property(mutants, ([{ qubits, operations: a }, seed, added]) => {
        const same = resynthesized(qubits, a, seeded(seed));
        const b = added ? same.toSpliced(seed % (same.length + 1), seed % 2, added) : same;
        const finding = decide(qubits, a, b, FLOAT_TOLERANCE);
        seen[finding.kind]++;
        if (finding.kind === 'moves') return expectMoves(finding, qubits, a, b);
        const [left, right] = [a, b].map((operations) => unitaryOf(circuit(qubits, operations)));
        // The Frobenius norm is at most √dimension times the operator norm.
        expect(M.distanceUpToPhase(left, right) / 2 ** (qubits / 2)).toBeLessThan(finding.error + 1e-14);
      }),
    );
    expect(Math.min(seen.identity, seen.moves)).toBeGreaterThan(10);
  });

  it('never round a block that is nearly a product by more than they report', () => {
    const seen = { identity: 0, moves: 0 };
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: -120, max: -50 }), (seed, exponent) => {
        const random = seeded(seed);
        const angle = 10 ** (exponent / 10);
        const a = scrambler(7, 12, random, true);
        const b = resynthesized(7, a.toSpliced(random.below(a.length), 0, gate('rzz', [seed % 6, 6], [angle])), random);
        const finding = decide(7, a, b, FLOAT_TOLERANCE);
        if (finding) seen[finding.kind]++;
        // rzz(θ) has the eigenvalues e^(±iθ/2), so the circuits are θ/2 apart.
        if (finding?.kind === 'moves') expectMoves(finding, 7, a, b);
        if (finding?.kind === 'identity') expect(finding.error).toBeGreaterThan(0.999 * (angle / 2) - 1e-12);
        if (angle < 1e-10) expect(finding.kind).toBe('identity');
        if (angle > 1e-6) expect(finding.kind).toBe('moves');
      }),
    );
    expect(Math.min(seen.identity, seen.moves)).toBeGreaterThan(10);
  });

  it('add up errors that would each pass alone', () => {
    const a = Array.from({ length: 400 }, (_, k) => gate('cz', [k % 20, (k + 1) % 20]));
    const b = a.flatMap((cz) => [cz, gate('rzz', cz.qubits, [1e-9])]);
    expect(decide(20, a, b, FLOAT_TOLERANCE)?.kind).not.toBe('identity');
  });

  it('decide a deep circuit on 100 qubits, with and without a fault in its middle', () => {
    const a = scrambler(100, 1500, seeded(1), true);
    const b = resynthesized(100, a, seeded(2));
    expect(decide(100, a, b, FLOAT_TOLERANCE).error).toBeLessThan(1e-9);
    const { distance } = decide(100, a, b.toSpliced(b.length >> 1, 0, gate('rx', [7], [1e-6])), FLOAT_TOLERANCE);
    expect(distance).toBeGreaterThan(1e-9);
    expect(distance).toBeLessThan(5.001e-7);
  });

  it('refute unrelated circuits that differ on basis states, or only in their phases', () => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), (seed, phasesOnly) => {
        const random = seeded(seed);
        const diagonal = (gates) => [...gates, ...gates.filter(({ name }) => name === 'cx').reverse()];
        const [a, b] = [0, 1]
          .map(() => scrambler(9, 30, random, false))
          .map((gates) => (phasesOnly ? diagonal(gates) : gates));
        expectMoves(decide(9, a, b, FLOAT_TOLERANCE), 9, a, b);
      }),
      { numRuns: 16 },
    );
  });

  it('refute an exact miter, and never prove one', () => {
    const a = [gate('ccx', [0, 1, 2])];
    expect(decide(3, a, [gate('ccx', [1, 0, 2])])).toBeUndefined();
    expectMoves(decide(3, a, [gate('ccx', [2, 1, 0])]), 3, a, [gate('ccx', [2, 1, 0])]);
  });

  it('overlook a last gate exactly when it is diagonal and on the free qubits', () => {
    const last = fc.constantFrom(
      ['rz', 1, true],
      ['rzz', 2, true],
      ['cp', 2, true],
      ['rx', 1, false],
      ['crx', 2, false],
    );
    const wires = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2 });
    fc.assert(
      fc.property(fc.nat(), last, wires, fc.subarray([0, 1, 2, 3]), (seed, [name, arity, isDiagonal], order, free) => {
        const a = scrambler(4, 8, seeded(seed), true);
        const extra = gate(name, order.slice(0, arity), [seed % 2 ? 0.7 : 1e-5]);
        const b = [...resynthesized(4, a, seeded(seed)), extra];
        const finding = decideUpToDiagonal(...miterOf(4, a, b, FLOAT_TOLERANCE), free, forever);
        expect(finding !== undefined).toBe(isDiagonal && extra.qubits.every((qubit) => free.includes(qubit)));
      }),
    );
  });

  it('overlook a phase among the last CNOTs, however far they spread it', () => {
    const start = scrambler(30, 60, seeded(3), true);
    const ladder = Array.from({ length: 29 }, (_, k) => gate('cx', [28 - k, 29 - k]));
    const a = [...start, ...ladder];
    const b = [...resynthesized(30, start, seeded(4)), ...ladder.toSpliced(9, 0, gate('t', [20]))];
    const all = [...Array(30).keys()];
    expect(decideUpToDiagonal(...miterOf(30, a, b, FLOAT_TOLERANCE), all, forever).kind).toBe('identity');
    // The phase ends up on the parity of the qubits 0 to 20.
    expect(decideUpToDiagonal(...miterOf(30, a, b, FLOAT_TOLERANCE), all.slice(1), forever)).toBeUndefined();
  });

  it('overlook a phase anywhere only if it reaches the outputs as a diagonal on the free qubits', () => {
    let proved = 0;
    const names = ['cx', 'cx', 'cx', 'cz', 'x', 't', 'h', 'swap'];
    const inputs = circuits({ gates: names, qubits: 4, size: { max: 12 }, phase: true });
    fc.assert(
      fc.property(inputs, fc.nat(), fc.subarray([0, 1, 2, 3], { minLength: 3 }), ({ operations: a }, seed, free) => {
        const b = a.toSpliced(seed % (a.length + 1), 0, gate('rz', [(seed >> 8) % 4], [0.7]));
        if (!decideUpToDiagonal(...miterOf(4, a, b, FLOAT_TOLERANCE), free, forever)) return;
        proved++;
        const leftover = M.multiply(unitaryOf(circuit(4, a)), M.adjoint(unitaryOf(circuit(4, b))));
        const mask = free.reduce((bits, qubit) => bits | (1 << qubit), 0);
        const diagonal = M.diagonal(Array.from({ length: 16 }, (_, k) => M.entry(leftover, k & mask, k & mask)));
        expect(M.distance(leftover, diagonal)).toBeLessThan(1e-9);
      }),
      { numRuns: 3 * fc.readConfigureGlobal().numRuns },
    );
    expect(proved).toBeGreaterThan(20);
  });
});
