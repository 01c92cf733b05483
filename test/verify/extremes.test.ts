import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, opaque, when } from '../../src/circuit/operation.js';
import { matrixGate } from '../../src/circuit/operators/constructors.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { add, negate, pi, symbol } from '../../src/math/angle.js';
import { optimize } from '../../src/optimize/optimize.js';
import { Deadline } from '../../src/verify/deadline.js';
import { verify } from '../../src/verify/verify.js';

const { h, x, t, p, cx, cp, rx, rz, u3 } = gates;
const compare = (shape, a, b, options) => orThrow(verify(circuit(shape, a), circuit(shape, b), options));
const upTo = (count) => [...Array(count).keys()];

describe('symbols with odd names', () => {
  it('an opaque gate of the symbol a+b is not one of the sum', () => {
    const [a, b] = [symbol('a+b'), add(symbol('a'), symbol('b'))].map((angle) => [opaque('g', [0], [angle])]);
    expect(compare(1, a, b).verdict).toBe('unknown');
  });

  it('a conditional gate of the symbol -a is not one of minus a', () => {
    const [a, b] = [symbol('-a'), negate(symbol('a'))].map((angle) => [
      measure(0, 0),
      when({ bits: [0], value: 1n }, rx(angle, 0)),
    ]);
    expect(compare({ qubits: 1, bits: 1 }, a, b).verdict).toBe('different');
  });
});

describe('floats that snap once a gate is decomposed', () => {
  // A phase of θ on one basis state is θ/2 from the nearest global phase.
  it.each([
    ['halved', cp(1.9e-12, 0, 1), 1.9e-12 / 2],
    ['added', u3(0, 0.3, 9e-13 - 0.3, 0), 9e-13 / 2],
  ])('count towards the error bound when %s', (_, gate, distance) => {
    const many = Array(100).fill(gate);
    expect(compare(2, many, []).errorBound).toBeGreaterThan(100 * distance);
    expect(compare(2, many, [], { tolerance: 50 * distance }).verdict).not.toBe('equivalent');
    expect(compare(2, many, [x(0)]).verdict).toBe('different');
  });

  it('do not make equal circuits different', () => {
    const result = compare(2, Array(1000).fill(cp(1.9e-12, 0, 1)), [cp(1.9e-9, 0, 1)], { tolerance: 1e-10 });
    expect(result.verdict).not.toBe('different');
  });

  it('count towards an exact phase', () => {
    // rz(θ) is p(θ) times e^(−iθ/2).
    const [a, b] = [rz, p].map((turn) => Array(100).fill(turn(1.9e-12, 0)));
    expect(compare(1, a, b, { exactPhase: true, tolerance: 5e-11 }).verdict).not.toBe('equivalent');
  });
});

describe('a matrix that is rounded as it becomes gates', () => {
  it('counts towards the error bound of optimize', () => {
    // exp(−iθZZ) is θ from the nearest product of one-qubit gates.
    const angle = 1e-11;
    const rows = [-1, 1, 1, -1].map((sign, row) => upTo(4).map((k) => (k === row ? { re: 1, im: sign * angle } : 0)));
    const { after, verdict } = orThrow(optimize({ effort: 'fast' })(circuit(2, [matrixGate(rows, [0, 1])])));
    expect([after.twoQubit, verdict.verdict]).toEqual([0, 'equivalent']);
    expect(verdict.errorBound).toBeGreaterThanOrEqual(angle);
  });
});

describe('exact angles that are too fine for floats', () => {
  const turn = (bits, sign = 1n) => pi(sign, 2n ** BigInt(bits));
  it.each([
    ['a rotation by π/2^45', [h(0), rz(turn(45), 0), h(0), t(0), h(0)]],
    ['a commutator', [rx(turn(23), 0), rz(turn(23), 0), rx(turn(23, -1n), 0), rz(turn(23, -1n), 0), cx(0, 1)]],
  ])('optimize keeps %s', (_, operations) => {
    for (const goal of ['t', 'gates']) {
      const { verdict } = orThrow(optimize({ goal, certificate: true })(circuit(2, operations)));
      expect(verdict.verdict).toBe('equivalent');
    }
  });
});

it('a divisor that is all but a power of two is read', () => {
  const [gate] = orThrow(parseQasm('OPENQASM 2.0; qreg q[1]; U(pi/1024.0000000000002,0,0) q[0];')).operations;
  expect(gate.params[0]).toEqual(pi(1, 1024));
});

it('a condition above 2^64 is read in full, and one beyond its bits never holds', () => {
  const ask = (value, other) =>
    compare(
      { qubits: 2, bits: 70 },
      [measure(0, 69), when({ bits: upTo(70), value }, x(1))],
      [measure(0, 69), ...other],
    ).verdict;
  expect(ask(2n ** 69n, [cx(0, 1)])).toBe('equivalent');
  expect(ask(2n ** 69n + 1n, [cx(0, 1)])).toBe('different');
  expect(ask(2n ** 70n, [])).toBe('equivalent');
});

it('an attempt that runs out of its share is remembered, though time is left', () => {
  const deadline = Deadline.after(1000);
  expect([deadline.attempt(() => 'done', 0.5), deadline.cutShort]).toEqual(['done', false]);
  deadline.attempt((own) => own.attempt(() => 'done', 0), 0.5);
  expect(deadline.cutShort).toBe(true);
});
