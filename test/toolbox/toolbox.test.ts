import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, test } from 'vitest';
import * as T from '../../src/api/toolbox.js';
import { gates } from '../../src/circuit/gates.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { polarFactor } from '../../src/math/polar.js';
import { seeded } from '../../src/math/random.js';
import { amplitudeDamping, densityOf, depolarizing, traceOut } from '../../src/simulate/reference-density.js';
import { matrixOf } from '../../src/simulate/reference.js';

const random = seeded(3);
const unit = (m) => M.scale(m, C.of(1 / M.norm(m)));
const anyMatrix = (rows, columns) =>
  unit(M.tabulate(rows, columns, () => C.of(random.float() - 0.5, random.float() - 0.5)));
const anyUnitary = (size) => polarFactor(anyMatrix(size, size));
const anyDensity = (size, rank = size) => ((root) => M.multiply(root, M.adjoint(root)))(anyMatrix(size, rank));
const ket = (...amplitudes) => unit(M.fromRows(amplitudes.map((each) => [each])));
const [I, X, Y, Z, H, S] = ['id', 'x', 'y', 'z', 'h', 's'].map((name) => matrixOf(gates[name](0)));
const bell = ket(1, 0, 0, 1);
const near = (x) => expect.closeTo(x, 11);
const expectSame = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-11);

describe('states', () => {
  test('that commute have the fidelity and the distance of their distributions', () => {
    const turn = anyUnitary(3);
    const [a, b] = [M.diagonal([0.5, 0.5, 0]), M.diagonal([0.2, 0.3, 0.5])].map((m) =>
      M.product(turn, m, M.adjoint(turn)),
    );
    expect(T.stateFidelity(a, b)).toEqual(near((Math.sqrt(0.1) + Math.sqrt(0.15)) ** 2));
    expect([T.traceDistance(a, b), T.purity(b), T.entropy(a)]).toEqual([0.5, 0.38, 1].map(near));
  });

  test('have the same measures as kets and as density matrices', () => {
    const [a, b] = [anyMatrix(8, 1), anyMatrix(8, 1)];
    const overlap = C.abs(M.inner(a, b)) ** 2;
    for (const left of [a, densityOf(a)]) {
      for (const right of [b, densityOf(b)])
        expect([T.stateFidelity(left, right), T.traceDistance(left, right)]).toEqual(
          [overlap, Math.sqrt(1 - overlap)].map(near),
        );
      expect(T.entanglementEntropy(left, [1])).toEqual(near(T.entanglementEntropy(a, [2, 0])));
    }
  });

  test('that are very close keep the digits of their distance', () => {
    expect(T.traceDistance(ket(1, 0), ket(1, 1e-10)) / 1e-10).toBeCloseTo(1, 6);
  });

  test('obey the inequalities of Fuchs and van de Graaf', () => {
    for (let rank = 1; rank <= 5; rank++) {
      const [a, b] = [anyDensity(5, rank), anyDensity(5)];
      expect(T.traceDistance(a, b)).toBeGreaterThan(1 - Math.sqrt(T.stateFidelity(a, b)));
      expect(T.traceDistance(a, b)).toBeLessThan(Math.sqrt(1 - T.stateFidelity(a, b)));
    }
  });

  test('share one bit in a Bell pair, and log 3 in a pair of qutrits', () => {
    expect(T.entanglementEntropy(bell, [0])).toEqual(near(1));
    expect(T.entanglementEntropy(ket(1, 0, 0, 0, 1, 0, 0, 0, 1), [1], [3, 3])).toEqual(near(Math.log2(3)));
  });

  test('point along the Pauli that they are an eigenstate of', () => {
    const state = M.kronecker(ket(1, C.i), ket(0, 1));
    expect([T.blochVector(state), T.blochVector(state, 1)]).toEqual([[0, 0, -1].map(near), [0, 1, 0].map(near)]);
  });

  test('are written with subsystem 0 last', () => {
    expect(T.diracNotation(ket(0, 1, 0, 0))).toBe('|01⟩');
    expect(T.diracNotation(ket(-1, 0, 0, C.of(0, -1)))).toBe('-0.707|00⟩ - 0.707i|11⟩');
    expect(T.diracNotation(ket(0, 0, 1e-5, 0, 0, C.of(3, -4)), { dimensions: [3, 2] })).toBe('(0.6-0.8i)|12⟩');
  });

  test.each([
    [M.fromRows([[1], [1]]), /norm 1/],
    [M.fromRows([[NaN], [1]]), /norm 1/],
    [M.diagonal([1.5, -0.5]), /negative eigenvalue/],
    [
      M.fromRows([
        [1, 1],
        [0, 0],
      ]),
      /not Hermitian/,
    ],
    [M.zeros(2, 3), /neither a ket nor square/],
    [[1, 0], /expected a matrix/],
  ])('are refused if they are none: %#', (state, message) => {
    expect(() => T.purity(state)).toThrow(message);
  });
});

describe('subsystems', () => {
  test('are traced out as the reference simulator does it', () => {
    const state = anyMatrix(16, 1);
    for (const given of [state, densityOf(state)])
      expectSame(T.partialTrace(given, [2, 0]), traceOut([0, 2], densityOf(state)));
  });

  test('of any dimensions come out of a product, in the order asked for', () => {
    const [a, b, c] = [anyDensity(3), anyDensity(2), anyDensity(5)];
    const whole = M.kronecker(c, M.kronecker(b, a));
    expectSame(T.partialTrace(whole, [1], [3, 2, 5]), M.kronecker(c, a));
    expectSame(T.reducedState(whole, [2, 0], [3, 2, 5]), M.kronecker(a, c));
    expect(() => T.partialTrace(whole, [0])).toThrow(/not that of qubits/);
    expect(() => T.partialTrace(whole, [3], [3, 2, 5])).toThrow(/no subsystem 3/);
  });

  test('are the Kronecker factors of a product, each up to a phase', () => {
    for (const parts of [
      [anyUnitary(3), X, anyUnitary(4)],
      [anyMatrix(3, 1), ket(0, 1), anyMatrix(4, 1)],
    ]) {
      const factors = O.toUndefined(
        T.kroneckerFactors(M.kronecker(parts[2], M.kronecker(parts[1], parts[0])), [3, 2, 4]),
      );
      expect(parts.map((part, k) => M.distanceUpToPhase(part, factors[k]))).toEqual([0, 0, 0].map(near));
    }
    expect([bell, matrixOf(gates.cx(0, 1))].map((m) => T.kroneckerFactors(m))).toEqual([O.none, O.none]);
  });
});

describe('processes', () => {
  test('have the fidelities that algebra gives', () => {
    expect([T.processFidelity(S, Z), T.averageGateFidelity(X), T.processFidelity(M.scale(H, C.i), H)]).toEqual(
      [0.5, 1 / 3, 1].map(near),
    );
    expect(T.processFidelity(amplitudeDamping(0.36).operators)).toEqual(near(0.81));
    expect(T.processFidelity(depolarizing(0.1).operators, depolarizing(0.9).operators)).toEqual(near(0.36));
    expect(() => T.processFidelity(M.diagonal([1, 0]))).toThrow(/preserve the trace/);
  });

  test('on one qubit are rebuilt from their axis, angle and phase', () => {
    for (const unitary of [
      I,
      X,
      Y,
      Z,
      H,
      S,
      M.scale(Y, C.i),
      matrixOf(gates.rz(1e-9, 0)),
      ...[2, 2, 2, 2, 2, 2].map(anyUnitary),
    ]) {
      const { axis, angle, phase } = T.axisAngle(unitary);
      const turns = [X, Y, Z].map((pauli, k) => M.scale(pauli, C.of(0, -axis[k] * Math.sin(angle / 2))));
      expectSame(M.scale(turns.reduce(M.add, M.scale(I, C.of(Math.cos(angle / 2)))), C.polar(phase)), unitary);
      expect(angle > -Math.PI && angle <= Math.PI && axis[0] + axis[1] + axis[2] >= 0).toBe(true);
    }
  });
});

test('each predicate holds of just the matrices that it names', () => {
  const samples = {
    X,
    Y,
    S,
    iY: M.scale(Y, C.i),
    iX: M.scale(X, C.i),
    bell: densityOf(bell),
    big: M.diagonal([2, 0]),
    shear: M.fromRows([
      [1, 1],
      [0, 1],
    ]),
    wide: M.zeros(1, 2),
  };
  const holding = (predicate) =>
    Object.keys(samples)
      .filter((name) => predicate(samples[name]))
      .join(' ');
  expect(holding(T.isUnitary)).toBe('X Y S iY iX');
  expect(holding(T.isSpecialUnitary)).toBe('iY iX');
  expect(holding(T.isOrthogonal)).toBe('X iY');
  expect(holding(T.isSpecialOrthogonal)).toBe('iY');
  expect(holding(T.isHermitian)).toBe('X Y bell big');
  expect(holding(T.isNormal)).toBe('X Y S iY iX bell big');
  expect(holding(T.isDiagonal)).toBe('S big wide');
  expect(holding(T.isPositive)).toBe('bell big');
  expect(holding(T.isDensityMatrix)).toBe('bell');
  expect(holding((m) => T.commute(m, X))).toBe('X iX');
  const singular = anyDensity(6, 3);
  expect([0, -1e-8].map((shift) => T.isPositive(M.add(singular, M.scale(M.identity(6), C.of(shift)))))).toEqual([
    true,
    false,
  ]);
});

test('any one error rate gives all the others', () => {
  const rates = T.errorRates({ pauliError: 0.15 }, 2);
  expect(rates.averageError).toEqual(near(1 - T.averageGateFidelity(depolarizing(0.15, 2).operators)));
  expect(rates.depolarizingParameter).toEqual(near(0.16));
  for (const [name, value] of Object.entries(rates))
    expect(Object.values(T.errorRates({ [name]: value }, 2))).toEqual(Object.values(rates).map(near));
  expect(() => T.errorRates({ averageError: 0.9 })).toThrow(/between 0 and 0.66/);
  expect(T.decoherenceError({ t1: 1 }, -Math.log(0.64))).toEqual(near(0.19));
  expect([T.dephasingTime({ t1: 50, t2: 20 }), T.coherenceTime(50, 25)]).toEqual([25, 20].map(near));
});
