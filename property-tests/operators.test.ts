import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { composite } from '../src/circuit/operators/apply.js';
import { canonical } from '../src/circuit/operators/canonical.js';
import { mapOperatorAngles, sameOperator, widthOf } from '../src/circuit/operators/structure.js';
import { faultOfOperator } from '../src/circuit/operators/validity.js';
import { bind } from '../src/circuit/symbols.js';
import { decodeDeclarations, operatorDecoder, operatorWriter } from '../src/formats/json/operator.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import * as Q from '../src/math/rational.js';
import { operatorMatrix } from '../src/simulate/reference-operator.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { flattenComposite } from '../src/synthesize/composite.js';
import { angles } from '../src/testing/index.js';
import { exponent, hasSymbols, operators, range, wholeExponent } from './operator-arbitraries.js';

const angle = angles();
const exactAngle = angles({ kind: 'exact' });
/** With no float part, whose rounding depends on the order of a product. */
const symbolicAngle = angles({ kind: 'symbolic' }).filter(({ radians }) => radians === 0);

const power = (by, base) => ({ kind: 'power', exponent: by, base });
const inverse = (base) => ({ kind: 'inverse', base });
const control = (count, base) => ({ kind: 'control', count, base });
const parallel = (count, base) => ({ kind: 'parallel', count, base });

const expectClose = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-8);

function flattened(operator, spare = undefined, extra = 0) {
  const { gates, phase } = flattenComposite(composite(operator, range(widthOf(operator))), spare);
  return circuit({ qubits: widthOf(operator) + extra, phase }, gates);
}

/** `percent` is a share of the usual number of runs. */
const forAll = (percent, ...args) =>
  fc.assert(fc.property(...args), { numRuns: Math.ceil((percent * fc.readConfigureGlobal().numRuns) / 100) });

describe('the canonical form', () => {
  test('keeps the matrix, global phase included, and is its own canonical form', () =>
    forAll(300, operators({}, 4), (operator) => {
      const simple = canonical(operator);
      expect(faultOfOperator(operator)).toBeUndefined();
      expectClose(operatorMatrix(simple), operatorMatrix(operator));
      expect(canonical(simple)).toEqual(simple);
    }));

  test('holds for every value of the symbols', () =>
    forAll(150, operators({ angles: symbolicAngle }).filter(hasSymbols), angle, angle, (operator, a, b) => {
      const bound = (it) => operatorMatrix(mapOperatorAngles(it, (value) => Angles.bind(value, { a, b })));
      expectClose(bound(canonical(operator)), bound(operator));
    }));

  test('is the same for nestings that the laws make equal', () =>
    forAll(300, operators({ angles: symbolicAngle }), exponent, wholeExponent, (u, t, n) => {
      const laws = [
        [inverse(inverse(u)), u],
        [power(Q.one, u), u],
        [power(Q.of(-1), u), inverse(u)],
        [control(1, control(2, u)), control(3, u)],
        [power(t, control(1, u)), control(1, power(t, u))],
        [inverse(control(2, u)), control(2, inverse(u))],
        [inverse(power(t, u)), power(Q.negate(t), u)],
        [power(n, power(t, u)), power(Q.multiply(n, t), u)],
        [power(t, power(Q.of(1, 3), u)), power(Q.multiply(t, Q.of(1, 3)), u)],
        [power(n, inverse(u)), inverse(power(n, u))],
        [power(n, parallel(2, u)), parallel(2, power(n, u))],
        [parallel(2, parallel(3, u)), parallel(6, u)],
        [parallel(1, u), u],
      ];
      for (const [left, right] of laws) expect(canonical(left)).toEqual(canonical(right));
    }));
});

describe('the judge', () => {
  test('gives roots that multiply up to the matrix, with the principal eigenphases', () =>
    forAll(150, operators(), (operator) => {
      const root = operatorMatrix(power(Q.of(1, 2), operator));
      expectClose(M.multiply(root, root), operatorMatrix(operator));
      // Eigenphases within ±π/2 leave the Hermitian part positive, and so its diagonal.
      for (const k of range(root.rows)) expect(M.entry(root, k, k).re).toBeGreaterThan(-1e-8);
    }));
});

describe('expansion', () => {
  test('keeps the matrix, global phase included, also under a control', () =>
    forAll(200, operators(), fc.integer({ min: 1, max: 2 }), (operator, count) => {
      for (const it of [operator, control(Math.min(count, 4 - widthOf(operator)), operator)]) {
        expectClose(unitaryOf(flattened(it)), operatorMatrix(it));
      }
    }));

  test.each(gateNames)('keeps the matrix of the powers of %s, alone and controlled', (name) => {
    const [params, width] = definitionOf(name).arity;
    forAll(width > 3 ? 1 : 5, fc.array(angle, { minLength: params, maxLength: params }), exponent, (given, t) => {
      const base = { kind: 'table', name, params: given };
      const root = power(Q.of(1, 3), base);
      for (const it of [power(t, base), root, ...(width < 3 ? [control(1, root), control(2, base)] : [])]) {
        expectClose(unitaryOf(flattened(it)), operatorMatrix(it));
      }
    });
  });

  test('returns a clean qubit to |0⟩', () =>
    forAll(60, operators({}, 2), (operator) => {
      const it = control(2, operator);
      const [width, size] = [widthOf(it), 2 ** widthOf(it)];
      const whole = unitaryOf(flattened(it, { clean: [width] }, 1));
      expectClose(
        M.tabulate(size, size, (row, column) => M.entry(whole, row, column)),
        operatorMatrix(it),
      );
    }));

  test('keeps symbols, so that binding may come before or after', () => {
    const symbolic = operators({ angles: symbolicAngle, exponents: wholeExponent }).filter(hasSymbols);
    forAll(100, symbolic, angle, angle, (operator, a, b) => {
      const bound = mapOperatorAngles(operator, (value) => Angles.bind(value, { a, b }));
      expectClose(unitaryOf(bind({ a, b })(flattened(operator))), operatorMatrix(bound));
    });
  });

  test('keeps exact angles exact under controls, inverses, copies and whole powers', () =>
    forAll(150, operators({ angles: exactAngle, exponents: wholeExponent, matrices: false }, 4), (operator) => {
      const { operations, phase } = flattened(operator);
      expect([phase, ...operations.flatMap((it) => it.params)].every(Angles.isExact)).toBe(true);
    }));
});

test('operators survive JSON and structuredClone, and differ from their inverses as written', () =>
  forAll(200, operators({ angles: fc.oneof(angle, symbolicAngle) }), (operator) => {
    const writer = operatorWriter();
    const [json, declarations] = JSON.parse(JSON.stringify([writer.encode(operator), writer.declarations]));
    const read = operatorDecoder(decodeDeclarations(declarations))(json);
    expect(read).toEqual(operator);
    expect(sameOperator(read, structuredClone(operator))).toBe(true);
    expect(sameOperator(read, inverse(operator))).toBe(false);
  }));
