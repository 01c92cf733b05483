import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../../src/circuit/gate-table.js';
import { gates } from '../../src/circuit/gates.js';
import { gate } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import * as circuits from '../../src/synthesize/approximate/circuits.js';
import { approximateGate, approximateUnitary } from '../../src/synthesize/approximate/one-qubit.js';
import { approximateRz, tryApproximateRz } from '../../src/synthesize/approximate/rz.js';
import { solovayKitaev, solovayKitaevWord } from '../../src/synthesize/approximate/solovay-kitaev.js';
import { preciseErrorOfRz } from './precise-error.js';

const u3 = definitionOf('u3').matrix;
const matrixOf = ({ gates, phase }) => M.scale(unitaryOf(circuit(1, gates)), C.polar(Angles.toReducedRadians(phase)));
const tCount = ({ gates }) => gates.filter(({ name }) => name === 't' || name === 'tdg').length;
const isCliffordT = ({ gates }) => gates.every(({ name }) => /^(h|x|z|s|sdg|t|tdg)$/.test(name));
const failureOf = (result) => (E.isLeft(result) ? `${result.left.kind}: ${result.left.message}` : 'no failure');

/** In the operator norm: the larger singular value, from the sum of their squares and their product. */
function distance(a, b) {
  const difference = M.add(a, M.scale(b, C.of(-1)));
  const [p, q, r, s] = [0, 1, 2, 3].map((k) => M.entry(difference, k >> 1, k & 1));
  const [sum, product] = [M.norm(difference) ** 2, C.abs(C.subtract(C.multiply(p, s), C.multiply(q, r)))];
  return (Math.sqrt(sum + 2 * product) + Math.sqrt(Math.max(0, sum - 2 * product))) / 2;
}

const errorOf = (expansion, original) => distance(matrixOf(expansion), unitaryOf(circuit(1, [original])));

function randomUnitaries(count, seed) {
  const random = seeded(seed);
  const angle = () => 7 * random.float();
  return Array.from({ length: count }, () => M.scale(u3(angle(), angle(), angle()), C.polar(angle())));
}

describe('a z rotation', () => {
  test.each([3, 0.5, 0.2, 0.05, 1e-3, 1e-6, 1e-10])('is within %d, phase included, in normal form', (error) => {
    const random = seeded(1);
    for (let k = 0; k < 12; k++) {
      const angle = 30 * (random.float() - 0.5);
      const found = approximateRz(angle, 0, error);
      expect(errorOf(found, gates.rz(angle, 0))).toBeLessThanOrEqual(error);
      const product = found.gates.map(({ name }) => name).reverse();
      expect(product.join('')).toMatch(/^t?(s?ht)*(h|s|sdg|x|z){0,4}$/);
    }
  });

  test.each([1e-5, 1e-10, 1e-20])('costs about 3·log2(1/ε) T gates at %d', (error) => {
    const counts = [1, 2, 3, 4, 5, 6, 7, 8].map((angle) => tCount(approximateRz(angle, 0, error)));
    expect(Math.abs(counts.reduce((a, b) => a + b) / counts.length + 3 * Math.log2(error))).toBeLessThan(3);
  });

  test('has the fewest T gates that a search of all short circuits finds', () => {
    const [h, s, t] = ['h', 's', 't'].map((name) => definitionOf(name).matrix());
    const cliffords = [M.identity(2)];
    for (const known of cliffords) {
      for (const next of [M.multiply(h, known), M.multiply(s, known)]) {
        if (cliffords.every((other) => M.distanceUpToPhase(other, next) > 1e-9)) cliffords.push(next);
      }
    }
    const syllables = [M.multiply(h, t), M.multiply(s, M.multiply(h, t))];
    const [byCount, tails] = [[cliffords], [cliffords]];
    for (let n = 1; n <= 8; n++) {
      tails.push(tails[n - 1].flatMap((tail) => syllables.map((syllable) => M.multiply(syllable, tail))));
      byCount.push([...tails[n], ...tails[n - 1].map((tail) => M.multiply(t, tail))]);
    }
    const optima = new Set();
    for (const error of [0.2, 0.12, 0.08]) {
      for (let angle = 0.05; angle < 1.6; angle += 0.11) {
        const target = definitionOf('rz').matrix(angle);
        const fewest = byCount.findIndex((all) => all.some((m) => 2 - C.abs(M.inner(m, target)) <= error ** 2));
        expect(Math.min(9, tCount(approximateRz(angle, 0, error)))).toBe(fewest < 0 ? 9 : fewest);
        optima.add(fewest);
      }
    }
    expect([...optima]).toEqual(expect.arrayContaining([0, 1, 7]));
  });

  test.each([
    [Angles.pi(1, 128), 1e-30],
    [Angles.pi(-22, 7), 1e-30],
    [Angles.pi(1n, 3n ** 40n), 1e-30],
    [Angles.radians(0.1), 1e-20],
    [Angles.add(Angles.pi(1, 3), Angles.radians(-2.5)), 1e-40],
    [Angles.pi(1, 8), 1e-100],
  ])('keeps every digit of the angle, case %#', (angle, error) => {
    const reached = preciseErrorOfRz(approximateRz(angle, 0, error), angle);
    expect(reached).toBeLessThanOrEqual(error);
    expect(reached).toBeGreaterThan(error / 1000);
  });

  test.each([1e-4, 1e-15])('near a multiple of π/8 costs at most about 4·log2(1/ε) at %d', (error) => {
    for (const eighths of [0, 1, 2, 4, 14]) {
      for (const offset of [-0.1, 0.6366, 0.6367, -0.7, 30, 1 / Math.sqrt(error)]) {
        const angle = Angles.add(Angles.pi(eighths, 8), Angles.pi(offset * error));
        const found = approximateRz(angle, 0, error);
        expect(preciseErrorOfRz(found, angle)).toBeLessThanOrEqual(error);
        expect(tCount(found)).toBeLessThan(12 - 4 * Math.log2(error));
        if (eighths % 2 === 0 && Math.abs(offset) < 2 / Math.PI) expect(tCount(found)).toBe((eighths / 2) % 2);
      }
    }
  });

  test('by a multiple of π/4 is exact', () => {
    for (let k = -17; k <= 17; k++) {
      const found = approximateRz(Angles.quarters(k), 0, 0.5);
      expect(errorOf(found, gates.rz(Angles.quarters(k), 0))).toBeLessThan(1e-14);
      expect(tCount(found)).toBe(k & 1);
    }
  });

  test('by a huge float is reduced exactly', () => {
    expect(errorOf(approximateRz(1e300, 0, 1e-9), gates.rz(1e300, 0))).toBeLessThanOrEqual(1e-9);
  });

  test('that is repeated moves to the qubit that is asked for', () => {
    const [first, second] = [0, 5].map((qubit) => approximateRz(0.77, qubit, 1e-4));
    expect(second).toEqual({ ...first, gates: first.gates.map(({ name }) => gate(name, [5])) });
  });

  test('refuses symbols and impossible errors', () => {
    expect(() => approximateRz('θ', 0, 0.1)).toThrow('bind θ first');
    for (const error of [0, -1, NaN, Infinity, '0.1', undefined]) {
      expect(failureOf(tryApproximateRz(0.3, 0, error))).toMatch(/^invalid-error/);
    }
    expect(failureOf(tryApproximateRz(0.3, 0, 1e-200))).toMatch(/^out-of-reach.*1e-100/);
  });
});

describe('in Clifford+T', () => {
  test.each(gateNames.filter((name) => definitionOf(name).arity[1] === 1))(
    'the gate %s is within the error',
    (name) => {
      const original = gate(name, [0], [0.4, -1.7, 2.9, 0.6].slice(0, definitionOf(name).arity[0]).map(Angles.radians));
      const found = orThrow(approximateGate(original, 1e-7));
      expect(isCliffordT(found)).toBe(true);
      expect(errorOf(found, original)).toBeLessThanOrEqual(original.params.length > 0 ? 1e-7 : 1e-14);
    },
  );

  test('a gate with one float angle can be finer than floats, but not one whose floats are added', () => {
    expect(tCount(orThrow(approximateGate(gates.rx(0.3, 0), 1e-20)))).toBeGreaterThan(190);
    expect(failureOf(approximateGate(gates.u3(0, 0.1, 0.2, 0), 1e-20))).toMatch(/^out-of-reach/);
  });

  test.each([0.4, 1e-3, 1e-10])('a unitary is within %d, for three rotations', (error) => {
    for (const unitary of randomUnitaries(6, 2)) {
      const found = orThrow(approximateUnitary(unitary, 0, error));
      expect(isCliffordT(found)).toBe(true);
      expect(distance(matrixOf(found), unitary)).toBeLessThanOrEqual(error);
      expect(tCount(found)).toBeLessThan(9 * Math.log2(3 / error) + 12);
    }
  });

  test.each([0, 1e-9, Math.PI - 1e-9, Math.PI])('a unitary with θ = %d needs one rotation', (theta) => {
    const found = orThrow(approximateUnitary(u3(theta, 0.3, 1.1), 0, 1e-6));
    expect(distance(matrixOf(found), u3(theta, 0.3, 1.1))).toBeLessThanOrEqual(1e-6);
    expect(tCount(found)).toBeLessThan(70);
  });

  test('bad targets are refused', () => {
    expect(failureOf(approximateUnitary(M.diagonal([1, 2]), 0, 0.1))).toMatch(/not unitary/);
    expect(failureOf(approximateUnitary(M.diagonal([1, NaN]), 0, 0.1))).toMatch(/not a finite number/);
    expect(failureOf(approximateUnitary(M.identity(4), 0, 0.1))).toMatch(/is 4×4/);
    expect(failureOf(approximateUnitary(u3(1, 2, 3), 0, 1e-20))).toMatch(/^out-of-reach/);
    expect(failureOf(approximateGate(gates.cx(0, 1), 0.1))).toMatch(/cx acts on 2 qubits/);
    expect(failureOf(approximateGate(gates.ry('a', 0), 0.1))).toMatch(/^unbound-symbol/);
  });
});

describe('Solovay–Kitaev', () => {
  const [target] = randomUnitaries(1, 3);

  test.each([
    ['h and t', ['h', 't'], 1e-5],
    ['h, t, s and sx', ['h', 't', 's', 'sx'], 1e-4],
    ['h and a small turn', ['h', gates.p(Angles.pi(1, 64), 0)], 1e-3],
  ])('reaches the error with %s alone', (_, set, error) => {
    for (const unitary of randomUnitaries(3, 4)) {
      const found = orThrow(solovayKitaev(unitary, set, 0, error));
      expect(distance(matrixOf(found), unitary)).toBeLessThanOrEqual(error);
      expect(new Set(found.gates.map(({ name }) => name))).toEqual(new Set(set.map((item) => item.name ?? item)));
    }
  });

  test('takes matrices of infinite order, and reports the error that it reached', () => {
    const [a, b] = randomUnitaries(2, 5);
    const set = [a, b, M.adjoint(a), M.adjoint(b)];
    const { letters, phase, error } = orThrow(solovayKitaevWord(target, set, 1e-8));
    const product = letters.reduce((sofar, letter) => M.multiply(set[letter], sofar), M.identity(2));
    expect(error).toBeLessThanOrEqual(1e-8);
    expect(distance(M.scale(product, C.polar(phase)), target)).toBeLessThanOrEqual(error);
    expect(distance(M.scale(product, C.polar(phase)), target)).toBeCloseTo(error, 10);
  });

  test('finds short exact words, even over a set that is not universal', () => {
    const found = orThrow(solovayKitaev(definitionOf('sx').matrix(), ['h', 's'], 2, 1e-12));
    expect(found).toEqual({ gates: [gates.h(2), gates.s(2), gates.h(2)], phase: Angles.zero });
  });

  test.each([
    [['h', 's'], /^not-universal.*order 24/],
    [[], /^not-universal.*order 1,/],
    [['x', gates.rz(1, 0)], /^not-universal/],
    [['h', gates.rz(1, 0)], /inverse: rz\(1\)/],
    [['h', 'cx'], /^invalid-gate.*2 qubits/],
    [['h', 'rz'], /^invalid-gate.*takes 1 angle/],
    [['h', 'tee'], /no gate named tee/],
  ])('says what is wrong with the set, case %#', (set, message) => {
    expect(failureOf(solovayKitaev(target, set, 0, 1e-3))).toMatch(message);
  });

  test('says when the error is out of reach', () => {
    expect(failureOf(solovayKitaev(target, ['h', 't'], 0, 1e-20))).toMatch(/^out-of-reach.*least reached/);
  });
});

describe('as users call it', () => {
  const rows = [
    [0.6, -0.8],
    [0.8, 0.6],
  ];
  const turn = gates.ry(2 * Math.acos(0.6), 3);

  test('gates and rows become circuits on one qubit, with their phase', () => {
    for (const target of [rows, turn, M.fromRows(rows)]) {
      for (const found of [circuits.approximate(target, 0.01), circuits.solovayKitaev(target, ['h', 't'], 0.01)]) {
        expect(distance(unitaryOf(orThrow(found)), M.fromRows(rows))).toBeLessThanOrEqual(0.01);
      }
    }
    const rz = unitaryOf(orThrow(circuits.approximateRz(5, 1e-6)));
    expect(distance(rz, M.diagonal([C.polar(-2.5), C.polar(2.5)]))).toBeLessThanOrEqual(1e-6);
  });

  test('a failure names the matrix that is wrong', () => {
    expect(
      failureOf(
        circuits.solovayKitaevWord(
          turn,
          [
            rows,
            [
              [1, 1],
              [0, 1],
            ],
          ],
          0.1,
        ),
      ),
    ).toMatch(/^not-unitary: matrix 1/);
    expect(failureOf(circuits.approximate(null, 0.1))).toMatch(/^invalid-matrix: the target/);
  });
});
