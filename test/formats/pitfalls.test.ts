import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, measure, when } from '../../src/circuit/operation.js';
import { pi, radians } from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { branches, unitaryOf } from '../../src/simulate/reference.js';
import { read, write } from './reading.js';

const { h, t, x, z, sx, cx, cz, ch, rx, ry, rz } = gates;
const folder = new URL('../pitfalls/', import.meta.url);
const load = (name) => read(readFileSync(new URL(`${name}.qasm`, folder), 'utf8'));
const anglesOf = ({ operations }) => operations.flatMap(({ params }) => params);
const apart = (a, b) => M.distanceUpToPhase(unitaryOf(a), unitaryOf(b));
const names = readdirSync(folder).flatMap((file) => (file.endsWith('.qasm') ? [file.slice(0, -5)] : []));

test.each(names)('%s is the same circuit after writing and reading', (name) => {
  expect(read(write(load(name)))).toEqual(load(name));
});

test('every gate of a conditional definition is conditional', () => {
  const knot = [t(0), cz(0, 1), h(1)].map((part) => when({ bits: [0], value: 1n }, part));
  expect(load('condition-on-defined-gate').operations.slice(2)).toEqual([...knot, h(1)]);
});

test('bit 0 is the low bit of a condition', () => {
  const [only, ...others] = branches(load('condition-low-bit-first'));
  expect([only.bits, others]).toEqual([6n, []]);
  expect(M.distance(only.state, M.fromRows([[0], [Math.SQRT1_2], [0], [Math.SQRT1_2]]))).toBeLessThan(1e-12);
});

test('conditions above 2^64 are exact', () => {
  const wide = load('condition-above-2-to-64');
  expect(wide.operations.slice(-2).map(({ condition }) => condition.value)).toEqual([2n ** 65n + 1n, 2n ** 65n]);
  const flipped = branches(wide).filter(({ state }) => state.re.slice(4).some((re) => Math.abs(re) > 0.1));
  expect(flipped.map(({ bits }) => bits)).toEqual([2n ** 65n + 1n]);
});

test('operators have their usual precedence', () => {
  const expected = [pi(7, 8), pi(1, 8), radians(-0.5), pi(-1), radians(0.75), radians(0.25)];
  expect(anglesOf(load('expression-precedence'))).toEqual(expected);
});

test('floats are written in full, with a decimal point before an exponent', () => {
  const written = write(load('exponent-literal-round-trip'));
  expect(written).toContain('rx(7.0e-7)');
  expect(written.match(/(?<=\().*(?=\))/g).map(Number)).toEqual(
    ['7.0e-7', '1.2345674999012345', '-2.5E+3'].map(Number),
  );
});

test('angles near a Clifford angle stay as written', () => {
  const angles = anglesOf(load('near-clifford-not-snapped'));
  expect(angles.map((angle) => angle.radians)).toEqual([1.5708, 0.7854, 3.1416, 0]);
  expect(angles[3].pi).toEqual({ num: 1, den: 4099 });
});

test('whole registers pair up, and a single qubit repeats', () => {
  expect(load('whole-register-operands').operations).toEqual([
    ...[ry(0.6, 0), ry(0.6, 1), cx(0, 2), cx(1, 3), ch(1, 2), ch(1, 3)],
    ...[barrier([0, 1, 2, 3]), measure(2, 0), measure(3, 1)],
  ]);
});

test('two calls of one gate keep their own angles after export', () => {
  const exported = read(write(load('one-gate-two-bindings')));
  expect(anglesOf(exported)).toEqual([0.45 / 3, 0.45, 2.1 / 3, 2.1].map(radians));
});

test('the bit measured after a reset is always 0', () => {
  const outcomes = branches(load('reset-is-a-wall'), M.identity(4)).map(({ bits }) => bits);
  expect(new Set(outcomes)).toEqual(new Set([0n]));
});

test.each([
  ['crx-full-turn-is-z', circuit(2, [x(0)])],
  ['pauli-pushed-through-rotations', circuit(2, [ry(-0.9, 0), rx(pi(3, 4), 0), cz(0, 1), rz(-0.4, 0), z(1)])],
  ['three-wire-cycle', circuit(3, [gates.swap(0, 2), gates.swap(0, 1), t(2), h(0), sx(1)])],
  ['beyond-zx-rewriting-same.a', load('beyond-zx-rewriting-same.b')],
])('%s has the unitary that its comment states', (name, expected) => {
  expect(apart(load(name), expected)).toBeLessThan(1e-12);
});

test.each(['mirrored-wire-order-differs', 'gate-against-its-inverse-differs'])('the pair %s differs', (name) => {
  expect(apart(load(`${name}.a`), load(`${name}.b`))).toBeGreaterThan(0.1);
});

test('negated angles do not cancel', () => {
  expect(apart(load('negated-angles-are-not-inverse'), circuit(2))).toBeGreaterThan(0.1);
});
