import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simplify, toSpiders } from '../rules/zxw/pipelines.js';
import { fullReduce } from '../rules/zx/pipelines.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import * as Q from '../src/math/rational.js';
import { run } from '../src/rewrite/run.js';
import { stateOf } from '../src/simulate/reference.js';
import { tensorOf } from '../src/simulate/tensor.js';
import { adjoint, bindDiagram } from '../src/zx/algebra.js';
import { beyondZx, diagram, wiresOf } from '../src/zx/diagram.js';
import * as Scalars from '../src/zx/scalar.js';
import { average, differentiate, integrate } from '../src/zxw/calculus.js';
import { expectation, hamiltonian } from '../src/zxw/expectation.js';
import { parametersOf } from '../src/zxw/occurrences.js';
import { sum } from '../src/zxw/sum.js';
import { times } from '../src/zxw/weight.js';
import { angles, circuits, diagrams } from '../src/testing/index.js';
import { expectSameMatrix } from './tensors.js';

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });
const expectValid = (d) => expect(diagram({ ...d, wires: wiresOf(d) })).toEqual(d);
const combination = (terms) => terms.map(([factor, m]) => M.scale(m, C.of(factor))).reduce(M.add);
const zxwDiagrams = (options = {}) =>
  diagrams({ spiders: { max: 3 }, inputs: 1, outputs: 1, hBoxes: true, wNodes: true, scalars: true, ...options });
const real = fc.oneof(
  fc.integer({ min: -9, max: 9 }),
  fc.integer({ min: -300, max: 300 }).map((k) => k / 100),
);

describe('diagrams with H-boxes and W nodes', () => {
  it('have the conjugate transpose as their adjoint', () =>
    check(40, zxwDiagrams({ outputs: 2 }), (d) => {
      expectSameMatrix(tensorOf(adjoint(d)), M.adjoint(tensorOf(d)));
    }));

  it.each([
    ['simplify', simplify],
    ['fullReduce', fullReduce],
    ['toSpiders', toSpiders],
  ])('keep their tensor under %s, which ends', (name, strategy) =>
    check(40, zxwDiagrams(), (d) => {
      const { value, stop } = run(strategy, { steps: 5000 })(d);
      expect(stop).toBe('finished');
      expectValid(value);
      expectSameMatrix(tensorOf(value), tensorOf(d));
      if (name === 'toSpiders') expect(beyondZx(value)).toBeUndefined();
    }),
  );

  it('add up, with weights, in one diagram', () =>
    check(
      25,
      fc.array(fc.tuple(real, zxwDiagrams({ spiders: { max: 2 } })), { minLength: 1, maxLength: 3 }),
      (terms) => {
        const total = orThrow(sum(terms.map(([factor, d]) => times(factor)(d))));
        expectValid(total);
        expectSameMatrix(tensorOf(total), combination(terms.map(([factor, d]) => [factor, tensorOf(d)])));
      },
    ));
});

it('an expectation value is what the simulator and the Pauli matrices give', () => {
  const rows = {
    I: [
      [1, 0],
      [0, 1],
    ],
    X: [
      [0, 1],
      [1, 0],
    ],
    Y: [
      [0, C.of(0, -1)],
      [C.i, 0],
    ],
    Z: [
      [1, 0],
      [0, -1],
    ],
  };
  const string = fc
    .array(fc.constantFrom(...'IXYZ'), { minLength: 2, maxLength: 2 })
    .map((letters) => letters.join(''));
  const observable = fc.array(fc.tuple(real, string), { minLength: 1, maxLength: 3 });
  check(25, circuits({ gates: 'all', qubits: 2, size: { max: 4 }, phase: true }), observable, (u, terms) => {
    const h = combination(
      terms.map(([factor, [a, b]]) => [factor, M.kronecker(M.fromRows(rows[a]), M.fromRows(rows[b]))]),
    );
    expectSameMatrix(tensorOf(orThrow(hamiltonian(terms))), h);
    const value = orThrow(expectation(terms)(u));
    expectValid(value);
    expectSameMatrix(tensorOf(value), M.multiply(M.adjoint(stateOf(u)), M.multiply(h, stateOf(u))));
  });
});

describe('calculus', () => {
  const withSymbol = (...coefficients) => {
    const phases = fc
      .tuple(fc.constantFrom(...coefficients), angles({ kind: 'exact' }))
      .map(([[num, den], offset]) => Angles.add(Angles.scale(Angles.symbol('t'), Q.of(num, den)), offset));
    return fc.tuple(zxwDiagrams({ spiders: 1 }), fc.infiniteStream(phases)).map(([d, stream]) => {
      const next = () => stream.next().value;
      const vertices = d.vertices.map((v) => (['z', 'x', 'h-box'].includes(v.kind) ? { ...v, phase: next() } : v));
      return diagram({ ...d, vertices, wires: wiresOf(d), scalar: Scalars.mapAngles(d.scalar, next) });
    });
  };
  const rational = withSymbol([0], [0], [1], [-1], [2], [1, 2], [-2, 3]);
  const at = (t, d) => tensorOf(bindDiagram({ t })(d));
  const expectClose = (actual, expected, tolerance) =>
    expect(M.distance(actual, expected)).toBeLessThan(tolerance * Math.max(1, M.norm(expected)));
  const stencil = (d, t, h, weights) => combination(weights.map((factor, k) => [factor, at(t + (k - 2) * h, d)]));
  const h = 1e-3;

  it('a derivative agrees with finite differences', () =>
    check(30, rational, real, (d, t) => {
      const derivative = differentiate('t')(d);
      expectValid(derivative);
      expectClose(
        at(t, derivative),
        stencil(
          d,
          t,
          h,
          [1, -8, 0, 8, -1].map((x) => x / (12 * h)),
        ),
        1e-6,
      );
    }));

  it('so does a second derivative', () =>
    check(8, rational, real, (d, t) => {
      const second = differentiate('t')(differentiate('t')(d));
      expectClose(
        at(t, second),
        stencil(
          d,
          t,
          h,
          [-1, 16, -30, 16, -1].map((x) => x / (12 * h * h)),
        ),
        1e-5,
      );
    }));

  it('the mean over a period, and the integral from -π to π, agree with the trapezoid rule', () =>
    check(10, withSymbol([0], [1], [-1], [2], [-3]), (d) => {
      const nodes = 37;
      const mean = combination(Array.from({ length: nodes }, (_, k) => [1 / nodes, at((2 * Math.PI * k) / nodes, d)]));
      expectValid(average('t')(d));
      expectSameMatrix(tensorOf(average('t')(d)), mean);
      expectSameMatrix(tensorOf(orThrow(integrate('t')(d))), M.scale(mean, C.of(2 * Math.PI)));
    }));

  it('an integral over any interval, with fractions of the symbol, agrees with Simpson’s rule', () =>
    check(6, withSymbol([0], [0], [1], [1, 2], [-1, 2]), real, fc.constantFrom(0.7, -1.1), (d, from, length) => {
      const steps = 40;
      const simpson = Array.from({ length: steps + 1 }, (_, k) => [
        ((k % steps === 0 ? 1 : 2 + 2 * (k % 2)) * length) / (3 * steps),
        at(from + (k * length) / steps, d),
      ]);
      const integral = orThrow(integrate('t', { from, to: from + length })(d));
      expect(parametersOf(integral)).toEqual([]);
      expectClose(tensorOf(integral), combination(simpson), 1e-5);
    }));
});
