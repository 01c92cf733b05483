import fc from 'fast-check';
import { invertGate } from '../src/circuit/decompose.js';
import { gates as g } from '../src/circuit/gates.js';
import { measure, reset, when } from '../src/circuit/operation.js';
import * as Angles from '../src/math/angle.js';
import { angles, gatesOn } from '../src/testing/index.js';

const gateOn = (qubits, gates, kind = 'symbolic') => gatesOn(qubits, { gates, angles: kind });
const oneOf = (...patterns) => fc.constantFrom(...patterns);
const named = (names, kind) => gateOn(1, names, kind);
const runOf = (gates, minLength) => fc.array(gates, { minLength, maxLength: 9 });
const tilted = fc.integer({ min: 1, max: 300 }).map((k) => g.ry(k / 100, 0));
const [h, x, cx, cz] = [g.h(1), g.x(1), g.cx(0, 1), g.cz(0, 1)];

const [entangler, turn] = [gateOn(3, ['cx', 'cx', 'cz']), angles({ kind: 'symbolic' })];
const tilts = named(['y', 'sx', 'rx', 'ry', 'r', 'phasedx', 'u2', 'u3', 'gu']);
const collapses = oneOf(measure(0, 2), reset(0));
const halfTurns = fc.oneof(
  named(['x', 'y']),
  turn.map((azimuth) => g.r(Angles.pi(), azimuth, 0)),
  fc.tuple(turn, turn).map(([phi, lambda]) => g.u3(Angles.pi(), phi, lambda, 0)),
);

/** For each rule, gates on three qubits among which it has a match. */
export const triggers = {
  'cancel-inverses': fc.oneof(
    gateOn(3, ['h', 't', 'sx', 'u3', 'u2', 'cx', 'cz', 'cp', 'crx', 'ccx', 'swap', 'cswap'], 'symbolic').map((gate) => [
      gate,
      ...invertGate(gate).gates,
    ]),
    oneOf([cx, g.t(0), g.cx(2, 1), g.cx(0, 2), cx], [cz, g.ccz(0, 1, 2), g.cz(1, 0)], [g.ccx(0, 1, 2), g.ccx(1, 0, 2)]),
  ),
  'fuse-rotations': fc
    .constantFrom(
      [['t', 's', 'z', 'p', 'u1', 'rz'], cx],
      [['x', 'sx', 'sxdg', 'rx'], g.cx(1, 0)],
      [['y', 'ry'], g.cy(1, 0)],
    )
    .chain(([names, between]) => fc.tuple(named(names), fc.constant(between), named(names))),
  'drop-identity': fc.oneof(
    oneOf([g.id(0)], [g.u0(1, 0)], [g.rz(Angles.pi(2), 0)], [g.rx(Angles.pi(-2), 0)], [g.u3(0, 0.3, -0.3, 0)]),
    gateOn(2, 'all', 'clifford').map((gate) => [gate]),
  ),
  'slide-pauli': fc.oneof(
    named(['t', 'z', 'y', 'p', 'rz', 'ry']).map((met) => [g.x(0), g.cx(1, 0), met, g.x(0)]),
    oneOf([x, cz, x], [x, g.cx(1, 2), cx, x]),
  ),
  'slide-z': fc.tuple(
    named(['t', 'z', 'p', 'rz']),
    fc.oneof(tilts, tilts, named(['s', 'rz']), oneOf(cx, cz, g.swap(0, 1), g.iswap(1, 0)), collapses),
  ),
  'slide-phased-pauli': fc.tuple(
    halfTurns,
    fc.oneof(
      halfTurns,
      tilts,
      named(['t', 'rz']),
      gateOn(2, ['cx', 'cy', 'cz', 'cs', 'cp', 'crz', 'rzz', 'swap']),
      collapses,
    ),
  ),
  'delay-measurement': fc.oneof(
    oneOf(cx, cz, g.t(0), g.ccx(0, 1, 2)).map((gate) => [measure(0, 2), gate]),
    oneOf(
      [measure(0, 2), cz, measure(1, 2)],
      [measure(0, 2), when({ bits: [2], value: 1n }, x), cz],
      [when({ bits: [0], value: 1n }, measure(0, 2)), cx],
    ),
  ),
  'drop-unobserved': oneOf(
    [g.t(0), measure(0, 2)],
    [measure(1, 1), cz, measure(0, 2)],
    [cx, measure(0, 2), reset(1)],
    [cx, reset(0), measure(1, 2)],
    [cx, measure(0, 2), measure(1, 1)],
    [h, reset(1), g.t(1)],
    [h, when({ bits: [0], value: 1n }, reset(1))],
  ),
  'drop-idle-control': oneOf(
    [reset(0), cx],
    [reset(1), cz],
    [reset(1), cx],
    [when({ bits: [0], value: 1n }, reset(0)), cx],
  ),
  'pass-diagonal': fc
    .tuple(tilted, tilted, oneOf(g.cx(0, 2), g.cz(1, 2), g.cx(2, 1), measure(0, 2)), oneOf(cx, g.cx(1, 0)))
    .map(([a, b, between, last]) => {
      const block = [a, g.rx(0.3, 1), cx, b, g.ry(0.7, 1), cz, a, g.rx(1.1, 1)];
      return [...block, cx, between, ...block, last];
    }),
  'shorten-run': runOf(named(['h', 'h', 's', 'sdg', 't', 'x', 'y', 'z']), 0).map((gates) => [
    g.cx(0, 1),
    ...gates,
    g.h(0),
    g.h(0),
    g.x(0),
    g.x(0),
    g.h(0),
    g.h(0),
    g.cx(0, 1),
  ]),
  'pack-run': runOf(named(['h', 'h', 's', 't', 'x', 'y', 'p', 'rx', 'ry', 'u2']), 1).map((gates) => [
    ...gates,
    g.h(0),
    g.s(0),
    g.z(0),
  ]),
  'multiply-run': fc
    .tuple(runOf(named(['h', 't', 'x', 'rx', 'u3'], 'any'), 1), tilted)
    .map(([gates, last]) => [cx, ...gates, last, cx]),
  'slide-hadamard': runOf(oneOf(cx, cz, g.cx(2, 1), g.cz(1, 2), x, g.z(1)), 1).map((gates) => [h, ...gates, h]),
  'reduce-hadamards': oneOf(
    [h, g.s(1), h],
    [h, g.sdg(1), h],
    [h, g.s(1), cx, g.sdg(1), h],
    [h, g.sdg(1), cx, g.s(1), h],
  ),
  'prefer-cz': oneOf([h, cx], [cx, h]),
  'prefer-cx': oneOf([h, cz], [g.cz(1, 0), h]),
  'open-sandwich': fc.oneof(
    fc.oneof(
      oneOf(g.s(1), g.sdg(1), g.z(1), g.y(1), g.x(0), g.y(0), g.cx(1, 2), g.cx(2, 0), g.cz(2, 1)).map((inner) => [
        cx,
        inner,
        cx,
      ]),
      oneOf(x, g.y(0), g.cx(2, 1), g.cx(2, 0)).map((inner) => [cz, inner, g.cz(1, 0)]),
    ),
    fc.tuple(entangler, entangler).map(([outer, inner]) => [outer, inner, outer]),
  ),
  'close-triangle': fc.oneof(
    fc
      .tuple(
        oneOf(
          [cx, g.cx(1, 2), g.cx(0, 2)],
          [cx, g.cz(1, 2), g.cz(0, 2)],
          [cx, g.cx(2, 0), g.cx(2, 1)],
          [cz, g.cx(2, 1), g.cz(0, 2)],
        ),
        fc.nat(2),
      )
      .map(([[a, b, third], place]) => [a, b].toSpliced(place, 0, third)),
    fc.tuple(entangler, entangler, entangler),
  ),
  'fuse-entanglers': oneOf([cx, cz], [cz, cx], [cz, g.t(0), cx], [cx, g.cx(2, 1), g.cz(1, 0)]),
  'shorten-swap': oneOf([cx, g.cx(1, 0), cx, g.cx(1, 0)]),
  'merge-two-qubit-blocks': fc
    .tuple(tilted, fc.array(gateOn(2, ['cx', 'cz', 'swap', 'crx', 'rzz', 'cu'], 'any'), { minLength: 4, maxLength: 6 }))
    .map(([tilt, [first, ...others]]) => [first, tilt, ...others]),
  'gather-rzx': oneOf([cz, g.rx('a', 1), cz], [cx, g.t(1), cx], [cz, x, g.rx(0.3, 1), g.t(0), g.cz(1, 0)]),
  'gather-dcx': oneOf([cz, g.h(0), g.h(1), cz], [cx, g.cx(1, 0)], [cx, g.t(0), g.x(1), g.cx(1, 0)]),
  lower: gateOn(3, ['ccx', 'swap', 'crz', 'cu', 'ch', 'rxx'], 'symbolic').map((gate) => [gate]),
  'expose-ccz': gateOn(3, ['ccx', 'cswap', 'cp'], 'symbolic').map((gate) => [gate]),
  'open-one-qubit-gate': named(['sx', 'rx', 'ry', 'u2', 'u3']).map((gate) => [gate]),
  'name-clifford-t': named(['rz', 'rx', 'ry', 'p', 'u2', 'u3'], 'clifford+t').map((gate) => [gate]),
};
