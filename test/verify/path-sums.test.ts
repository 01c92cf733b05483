import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { lower } from '../../src/circuit/decompose.js';
import { gate, measure, opaque, when } from '../../src/circuit/operation.js';
import * as Angles from '../../src/math/angle.js';
import { seeded } from '../../src/math/random.js';
import { mergeRotations } from '../../src/pauli/merge-rotations.js';
import { Deadline } from '../../src/verify/deadline.js';
import { FLOAT_TOLERANCE } from '../../src/verify/miter.js';
import { proveChannels } from '../../src/verify/path-sums/channels.js';
import { decideByPathSums } from '../../src/verify/path-sums/decide.js';
import { globalPhaseOf } from '../../src/verify/path-sums/global-phase.js';
import { Tape } from '../../src/verify/tape.js';
import * as Build from './constructions.js';
import { ifSet, on, range } from './constructions.js';

const never = Deadline.after(Infinity);
const miter = (qubits, a, b) => new Tape(qubits).append(a).append(b, true);
const decide = (qubits, a, b = [], tolerance = undefined) =>
  decideByPathSums({ tape: miter(qubits, a, b), tolerance }, never);
const merged = (qubits, gates) => mergeRotations(lower(circuit(qubits, gates))).operations;
const p = (qubit, angle) => gate('p', [qubit], [Angles.from(angle)]);
const IDENTITY = { kind: 'identity', error: 0 };

const [controls, ancillas, target] = [range(20), range(18, 20), 38];

describe('path sums prove', () => {
  it('spider nests that are planted among Hadamards and merged with their neighbours', () => {
    const random = seeded(1);
    const plain = Build.randomGates(60, 1000, random);
    const planted = plain.flatMap((one, k) =>
      k % 25 ? one : [one, ...Build.spiderNest(Build.distinct(4, 60, random))],
    );
    expect(decide(60, plain, merged(60, planted))).toEqual(IDENTITY);
  });

  it('that π/8 vanishes on the parities of five qubits, and not of four', () => {
    expect(decide(5, Build.spiderNest(range(5), Angles.pi(1, 8)))).toEqual(IDENTITY);
    expect(decide(4, Build.spiderNest(range(4), Angles.pi(1, 8))).kind).toBe('moves');
  });

  it("Karatsuba's multiplier against the schoolbook's, and not with a product missing", () => {
    const [schoolbook, karatsuba] = Build.multipliers(16);
    expect(decide(63, schoolbook, karatsuba)).toEqual(IDENTITY);
    // Only a₀·b₀ is lost, so a₀ = b₀ = 1 shows it.
    const { input, distance } = decide(63, schoolbook.slice(1), karatsuba);
    expect(input.map(({ qubits }) => qubits[0]).sort()).toEqual([0, 16]);
    expect(distance).toBe(Math.SQRT2);
  });

  it('three 64-bit adders against each other', () => {
    expect(decide(130, Build.rippleAdder(64), Build.rippleAdder(64, true))).toEqual(IDENTITY);
    expect(decide(130, Build.rippleAdder(64), Build.takahashiAdder(64))).toEqual(IDENTITY);
  });

  it('ladders for a multi-controlled X that take the controls in opposite orders', () => {
    const [up, down] = [controls, controls.toReversed()].map((order) => Build.borrowingLadder(order, ancillas, target));
    expect(decide(39, up, down)).toEqual(IDENTITY);
    expect(decide(7, Build.borrowingLadder(range(4), [4, 5], 6), [on('c4x', 0, 1, 2, 3, 6)])).toEqual(IDENTITY);
  });

  it.each([Angles.symbol('θ'), Angles.pi(1, 7), Angles.pi(1n, 2n ** 70n)])('any angle on a long parity', (angle) => {
    expect(decide(200, Build.onParity(range(200), angle), Build.onParity(range(200).reverse(), angle))).toEqual(
      IDENTITY,
    );
  });

  it('a symbolic angle on a computed conjunction against the same on parities', () => {
    const theta = Angles.symbol('θ');
    const computed = [on('ccx', 0, 1, 2), p(2, theta), on('ccx', 0, 1, 2)];
    // c ⊕ ab = (c + (a ⊕ c) + (b ⊕ c) − (a ⊕ b ⊕ c))/2
    const half = Angles.half(theta);
    const spread = [[2], [0, 2], [1, 2]].flatMap((parity) => Build.onParity(parity, half));
    expect(decide(3, computed, [...spread, ...Build.onParity([0, 1, 2], Angles.negate(half))])).toEqual(IDENTITY);
    expect(decide(3, computed, spread)).toBeUndefined();
  });

  it('floats within the tolerance, and reports the error', () => {
    const { kind, error } = decide(1, [p(0, 0.3), p(0, 0.4)], [p(0, 0.7 + 1e-10)], FLOAT_TOLERANCE);
    expect(kind).toBe('identity');
    expect(error).toBeGreaterThan(0.99e-10);
    expect(error).toBeLessThan(1.01e-10);
  });
});

describe('path sums refute', () => {
  it('a phase that one input in 2^20 sees, with a superposition of two', () => {
    const flip = Build.borrowingLadder(controls, ancillas, target);
    const { input, distance } = decide(39, [on('h', target), ...flip, on('h', target)]);
    expect(input.map(({ name }) => name)).toEqual(['h', ...controls.map(() => 'cx')]);
    expect(distance).toBeCloseTo(Math.SQRT2, 9);
  });

  it('a float that is off by 1e-6, and an exact angle that is off by far less', () => {
    expect(decide(1, [p(0, 0.3)], [p(0, 0.3 + 1e-6)], FLOAT_TOLERANCE).distance).toBeCloseTo(5e-7, 10);
    expect(decide(1, [p(0, Angles.pi(1n, 2n ** 70n))]).distance / (Math.PI / 2 ** 71)).toBeCloseTo(1, 9);
  });

  it('nothing once the time is up', () => {
    expect(decideByPathSums({ tape: miter(1, [on('x', 0)], []) }, Deadline.after(0))).toBeUndefined();
  });
});

describe('the global phase', () => {
  const cubes = (qubits) => range(qubits).flatMap((q) => range(3).flatMap(() => [on('h', q), on('s', q)]));

  it('is π/4 for each (SH)³, inside any Clifford circuit and its inverse', () => {
    const around = Build.randomGates(100, 3000, seeded(2), ['h', 's', 'x', 'cx', 'cz']);
    expect(globalPhaseOf(miter(100, [...around, ...cubes(99)], around), never)).toEqual(Angles.pi(3, 4));
  });

  it('is θ for p(θ) about opposite axes', () => {
    const theta = Angles.symbol('θ');
    expect(globalPhaseOf(miter(1, [p(0, theta), on('x', 0), p(0, theta), on('x', 0)], []), never)).toEqual(theta);
  });

  it('is found where rotations do not merge', () => {
    const gates = [...Build.rippleAdder(16), ...Build.spiderNest(range(4)), ...cubes(5)];
    expect(globalPhaseOf(miter(34, gates, Build.takahashiAdder(16)), never)).toEqual(Angles.pi(5, 4));
  });
});

describe('doubled path sums prove', () => {
  const proves = (qubits, bits, a, b, zeros = [], ignored = []) =>
    proveChannels({ qubits, bits, operations: [a, b], zeros, ignored }, never) !== undefined;

  it('a chain of teleportations against a wire, and not with a correction missing', () => {
    const hops = range(50).flatMap((k) => Build.teleport(2 * k, 2 * k + 1, 2 * k + 2));
    const chain = [...hops, measure(0, 0), measure(0, 1)];
    const lost = chain.findLastIndex(({ name }) => name === 'z');
    expect(proves(101, 2, chain, [on('swap', 0, 100)], range(100, 1))).toBe(true);
    expect(proves(101, 2, chain.toSpliced(lost, 1), [on('swap', 0, 100)], range(100, 1))).toBe(false);
  });

  it('Hadamard gadgets against the unitary circuit', () => {
    const gates = Build.randomGates(30, 300, seeded(3));
    const gadgets = gates.flatMap((one) => (one.name === 'h' ? Build.hadamardGadget(one.qubits[0], 30) : one));
    expect(proves(31, 1, [...gadgets, measure(30, 0)], gates, [30])).toBe(true);
  });

  it('ladders with clean ancillas against each other, and only if they are clean', () => {
    const [up, down] = [controls, controls.toReversed()].map((order) => Build.cleanLadder(order, ancillas, target));
    expect(proves(39, 0, up, down, ancillas)).toBe(true);
    expect(proves(39, 0, up, down, ancillas.slice(1))).toBe(false);
  });

  it('uncomputation by measurement against that by Toffoli gates', () => {
    const measured = Build.cleanLadder(controls, ancillas, target, Build.measuredAway);
    const coins = ancillas.flatMap((ancilla, bit) => [on('h', ancilla), measure(ancilla, bit)]);
    const unitary = [...Build.cleanLadder(controls, ancillas, target), ...coins];
    expect(proves(39, 18, measured, unitary, ancillas, ancillas)).toBe(true);
  });

  it('the semiclassical Fourier transform against the measured one', () => {
    expect(proves(36, 36, ...Build.measuredFouriers(36))).toBe(true);
  });

  it('two Hadamards under one condition against nothing, and not under opposite ones', () => {
    const read = [measure(0, 0)];
    const h = on('h', 1);
    expect(proves(2, 1, [...read, ifSet(0, h), ifSet(0, h)], read)).toBe(true);
    expect(proves(2, 1, [...read, ifSet(0, h), when({ bits: [0], value: 0n }, h)], read)).toBe(false);
  });

  it('floats that cancel exactly, and nothing about an opaque gate', () => {
    expect(proves(1, 1, [p(0, 0.3), measure(0, 0)], [measure(0, 0)])).toBe(true);
    expect(proves(1, 0, [p(0, 0.25), p(0, 0.5)], [p(0, 0.75)])).toBe(true);
    expect(proves(1, 0, [p(0, 0.3)], [p(0, 0.3 + 1e-6)])).toBe(false);
    expect(proves(1, 0, [opaque('box', [0])], [])).toBe(false);
  });
});
