import fc from 'fast-check';
import { circuit } from '../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { applied } from '../src/circuit/operators/apply.js';
import { declare, matrixOperator } from '../src/circuit/operators/constructors.js';
import { anglesOfOperator, operatorOf } from '../src/circuit/operators/structure.js';
import * as Angles from '../src/math/angle.js';
import * as Q from '../src/math/rational.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { angles, gatesOn } from '../src/testing/index.js';

const angle = angles();
/** With no float part, whose rounding depends on the order of a product. */
const symbolicAngle = angles({ kind: 'symbolic' }).filter(({ radians }) => radians === 0);

export const range = (count, from = 0) => Array.from({ length: count }, (_, k) => from + k);

export const wholeExponent = fc.integer({ min: -3, max: 4 }).map((n) => Q.of(n));

export const exponent = fc.oneof(
  wholeExponent,
  fc.tuple(fc.integer({ min: -7, max: 7 }), fc.constantFrom(2, 2, 3, 4)).map(([n, d]) => Q.of(n, d)),
  fc.constantFrom(0.3141, -1.2345).map(Q.fromNumber),
);

const letters = (width) => fc.string({ unit: fc.constantFrom(...'IXYZ'), minLength: width, maxLength: width });

const tableGate = (width, angles) =>
  gatesOn(width, { gates: gateNames.filter((name) => definitionOf(name).arity[1] === width), angles }).map(operatorOf);

/** Short circuits give the identity, diagonals, permutations and repeated eigenvalues often. */
const matrix = (width) =>
  fc
    .tuple(fc.array(gatesOn(width, { gates: 'all' }), { maxLength: 4 }), angle)
    .map(([body, phase]) => matrixOperator(unitaryOf(circuit({ qubits: width, phase }, body)), 'M'));

function call(width, depth, options) {
  const part = fc
    .shuffledSubarray(range(width), { minLength: 1 })
    .chain((on) => operatorOn(on.length, depth, { ...options, angles: symbolicAngle }).map((it) => applied(it, on)));
  return fc
    .tuple(fc.array(part, { maxLength: 3 }), symbolicAngle, options.angles, options.angles)
    .map(([body, phase, ...params]) => ({
      kind: 'call',
      declaration: declare({ name: 'f', parameters: ['a', 'b'], qubits: width, body, phase }),
      params,
    }));
}

/** An operator of this width as it might be written, with modifiers in any order. */
export function operatorOn(width, depth, { angles = angle, exponents = exponent, matrices = true } = {}) {
  const options = { angles, exponents, matrices };
  const inner = (on) => operatorOn(on, depth - 1, options);
  const leaves = {
    table: () => tableGate(width, angles),
    pauli: () => letters(width).map((it) => ({ kind: 'pauli', letters: it })),
    rotation: () =>
      fc.tuple(letters(width), angles).map(([it, by]) => ({ kind: 'pauli-rotation', letters: it, angle: by })),
  };
  const choices = [leaves.table, leaves.table, leaves.table, leaves.pauli, leaves.rotation];
  if (matrices && width <= 3) choices.push(() => matrix(width));
  if (depth > 0) {
    const nodes = [
      () => fc.tuple(exponents, inner(width)).map(([by, base]) => ({ kind: 'power', exponent: by, base })),
      () => inner(width).map((base) => ({ kind: 'inverse', base })),
      () => call(width, depth - 1, options),
      ...range(width - 1, 1).map(
        (count) => () => inner(width - count).map((base) => ({ kind: 'control', count, base })),
      ),
      ...range(width - 1, 2)
        .filter((count) => width % count === 0)
        .map((count) => () => inner(width / count).map((base) => ({ kind: 'parallel', count, base }))),
    ];
    choices.push(...nodes, ...nodes, ...Array(4).fill(nodes[0]));
  }
  return fc.constantFrom(...choices).chain((choice) => choice());
}

export const operators = (options = {}, maxWidth = 3) =>
  fc.integer({ min: 1, max: maxWidth }).chain((width) => operatorOn(width, 3, options));

export const hasSymbols = (operator) => anglesOfOperator(operator).some(Angles.isSymbolic);
