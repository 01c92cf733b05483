import { describe, expect, it } from 'vitest';
import { append, range } from '../../src/api/circuits.js';
import * as library from '../../src/api/library.js';
import * as observables from '../../src/api/observables.js';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { definitionOf } from '../../src/circuit/gate-table.js';
import { gates } from '../../src/circuit/gates.js';
import { isIrreducible } from '../../src/circuit/library/galois.js';
import { measure } from '../../src/circuit/operation.js';
import { symbolsOf } from '../../src/circuit/symbols.js';
import { pi } from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { stateOf, unitaryOf } from '../../src/simulate/reference.js';

const expectClose = (a, b) => expect(M.distance(a, b)).toBeLessThan(1e-10);
const wiresOf = ({ operations }) => operations.map(({ qubits }) => qubits.join('')).join(' ');

/** Holds the circuit to a map on the numbers in its registers, phase included. Registers past `free` start at 0. */
function expectArithmetic(source, f, free = source.quantumRegisters.length) {
  const sizes = source.quantumRegisters.map(({ size }) => size);
  const offsets = range(sizes.length + 1).map((k) => sizes.slice(0, k).reduce((a, b) => a + b, 0));
  const split = (index) => sizes.map((size, k) => (index >> offsets[k]) % 2 ** size);
  const join = (values) => values.reduce((sum, value, k) => sum + ((value & (2 ** sizes[k] - 1)) << offsets[k]), 0);
  const images = range(2 ** offsets[free]).map((index) => join(f(...split(index))));
  const columns = (rowOf) => M.tabulate(2 ** source.qubits, images.length, (row, k) => Number(row === rowOf(k)));
  expectClose(
    stateOf(
      source,
      columns((k) => k),
    ),
    columns((k) => images[k]),
  );
}

describe.each([1, 2, 3, 4])('on %i qubits', (n) => {
  const size = 2 ** n;
  const dft = (rowOf) => M.tabulate(size, size, (y, x) => C.polar((2 * Math.PI * x * rowOf(y)) / size, size ** -0.5));
  const reversed = (y) => parseInt([...y.toString(2).padStart(n, '0')].reverse().join(''), 2);

  it('the QFT is the discrete Fourier transform, with reversed bits if it has no swaps', () => {
    expectClose(
      unitaryOf(library.qft(n)),
      dft((y) => y),
    );
    expectClose(unitaryOf(library.qft(n, { swaps: false })), dft(reversed));
    expectClose(
      unitaryOf(library.qft(n, { inverse: true })),
      dft((y) => -y),
    );
  });

  it('the phase gradient goes once round the circle', () => {
    expectClose(
      unitaryOf(library.phaseGradient(n)),
      M.diagonal(range(size).map((x) => C.polar((2 * Math.PI * x) / size))),
    );
  });

  it('diffusion reflects about the uniform state', () => {
    expectClose(
      unitaryOf(library.diffusion(n + 2)),
      M.tabulate(4 * size, 4 * size, (r, c) => 0.5 / size - Number(r === c)),
    );
    expectClose(
      unitaryOf(library.diffusion(n)),
      M.tabulate(size, size, (r, c) => 2 / size - Number(r === c)),
    );
  });

  it('the constant adder adds', () => {
    for (const k of [0, 1, 6, -3, 21]) expectArithmetic(library.constantAdder(n, k), (x) => [x + k]);
  });
});

it('an approximate QFT keeps just the rotations down to π/2^reach', () => {
  const near = ({ name, qubits }) => name !== 'cp' || qubits[1] - qubits[0] <= 2;
  expect(library.qft(6, { reach: 2 }).operations).toEqual(library.qft(6).operations.filter(near));
  expect(library.qft(70).operations[69].params).toEqual([pi(1n, 2n ** 69n)]);
});

it.each([1, 2, 3])('the adders add numbers of %i bits', (n) => {
  expectArithmetic(library.draperAdder(n), (a, b) => [a, a + b]);
  expectArithmetic(library.cuccaroAdder(n), (a, b, c) => [a, a + b + c, c]);
  expectArithmetic(library.cuccaroAdder(n, { overflow: true }), (a, b, c, z) => [
    a,
    a + b + c,
    c,
    z ^ ((a + b + c) >> n),
  ]);
  expect(costs(library.cuccaroAdder(n, { overflow: true })).t).toBe(7 * (2 * n - 1));
});

describe('oracles', () => {
  const polynomial = [
    [3, 2, 1],
    [-1, 0, 3],
    [5, 0, 0],
  ];
  const expected = (a, b, y) => [a, b, y ^ (3 * a * a * b - b ** 3 + 5)];

  it('XOR a polynomial into the output, with or without ancillas', () => {
    expectArithmetic(library.polynomialOracle({ inputs: [3, 2], output: 3 }, polynomial), expected);
    expectArithmetic(library.polynomialOracle({ inputs: [2, 2], output: 2, ancillas: true }, polynomial), expected, 3);
  });

  it('XOR any function into the output', () => {
    expectArithmetic(
      library.oracle({ inputs: [2, 3], output: 1 }, (a, b) => a < b),
      (a, b, y) => [a, b, y ^ (a < b)],
    );
  });

  it('reach wide inputs with ancillas, and say so without', () => {
    const shape = { inputs: [24], output: 24 };
    expect(library.polynomialOracle({ ...shape, ancillas: true }, [[1, 1]]).qubits).toBe(72);
    expect(() => library.polynomialOracle(shape, [[1, 1]])).toThrow('without ancillas');
  });
});

describe('GF(2^n)', () => {
  function times(a, b, modulus, n) {
    let product = 0;
    for (let k = n - 1; k >= 0; k--)
      product = (product << 1) ^ (product >> (n - 1) ? modulus : 0) ^ ((b >> k) & 1 ? a : 0);
    return product;
  }

  function run({ operations }, [a, b, c], n) {
    let state = a | (b << n) | (c << (2 * n));
    for (const { qubits } of operations)
      if (qubits.slice(0, -1).every((q) => (state >> q) & 1)) state ^= 1 << qubits.at(-1);
    return range(3).map((k) => (state >> (k * n)) % 2 ** n);
  }

  it.each([
    [1, 0b11],
    [1, 0b10],
    [2, 0b111],
    [3, 0b1101],
    [4, 0b11111],
    [5, 0b100101],
  ])('multiplies on %i bits modulo %i', (n, modulus) => {
    const [full, lean] = [false, true].map((fromZero) => library.gf2Multiplier(n, { modulus, fromZero }));
    const pairs = range(4 ** n).map((k) => [k >> n, k % 2 ** n, (7 * k + (k >> n)) % 2 ** n]);
    expect(pairs.map((each) => run(full, each, n))).toEqual(
      pairs.map(([a, b, c]) => [a, b, c ^ times(a, b, modulus, n)]),
    );
    expect(pairs.map(([a, b]) => run(lean, [a, b, 0], n)[2])).toEqual(pairs.map(([a, b]) => times(a, b, modulus, n)));
    expect(costs(full).t).toBe(7 * n * n);
  });

  it('defaults to the fields of AES, GCM and the NIST curves', () => {
    expect(run(library.gf2Multiplier(8), [0x57, 0x83, 0], 8)[2]).toBe(0xc1);
    for (const powers of [
      [128, 7, 2, 1, 0],
      [163, 7, 6, 3, 0],
      [233, 74, 0],
    ]) {
      expect(library.irreduciblePolynomial(powers[0])).toBe(powers.reduce((sum, k) => sum | (1n << BigInt(k)), 0n));
    }
  });

  it("finds as many irreducible polynomials as Gauss's formula counts", () => {
    const counts = range(1, 11).map(
      (n) =>
        range(2 ** n, 2 ** (n + 1))
          .map(BigInt)
          .filter(isIrreducible).length,
    );
    expect(counts).toEqual([2, 1, 2, 3, 6, 9, 18, 30, 56, 99]);
  });
});

describe('layers', () => {
  it('follow their range, step and direction', () => {
    expect(wiresOf(library.layer(6, gates.h, { start: 1, step: 2, reversed: true }))).toBe('5 3 1');
    expect(wiresOf(library.cnotLayer(5, { step: 2 }))).toBe('01 23');
    expect(wiresOf(library.cnotLayer(5, { range: 2, reversed: true, flipped: true }))).toBe('42 31 20');
    expect(wiresOf(library.cnotRing(4, { range: 2 }))).toBe('02 13 20 31');
    expect(wiresOf(library.cnotRing(5, { start: 1, stop: 4 }))).toBe('12 23 31');
  });

  it('make brickwork whose sorted symbols are in the order of use', () => {
    const ansatz = library.brickwork(4, 2, { rotations: ['ry'], entangler: 'rzz', periodic: true });
    expect(wiresOf(ansatz)).toBe('0 1 2 3 01 23 0 1 2 3 12 30 0 1 2 3');
    expect(symbolsOf(ansatz)).toEqual(ansatz.operations.map(({ params }) => params[0].terms[0].symbol));
  });

  it('make a seeded random circuit that covers the grid in four cycles and never repeats a gate', () => {
    const draw = (seed) => library.randomGrid({ rows: 2, columns: 3, depth: 4, seed });
    const on = (test) => draw(1).operations.filter(({ qubits }) => test(qubits));
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
    expect(
      on((qubits) => qubits.length === 2)
        .map(({ qubits }) => qubits.join(''))
        .sort()
        .join(' '),
    ).toBe('01 03 12 14 25 34 45');
    for (const qubit of range(6)) {
      const names = on((qubits) => qubits.length === 1 && qubits[0] === qubit).map(({ name }) => name);
      expect(names.filter((name, k) => name !== names[k - 1])).toHaveLength(5);
    }
  });
});

describe('observables', () => {
  const { matrixOf, expectation } = observables;
  const a = [
    [0.5, 'XY'],
    [-2, 'ZI'],
    [1, 'YY'],
  ];
  const b = [
    [3, 'ZY'],
    [0.25, 'XZ'],
    [1, 'IX'],
  ];

  it('have the matrices of their Paulis, the last letter lowest', () => {
    const [x, y, z] = ['x', 'y', 'z'].map((name) => definitionOf(name).matrix());
    expectClose(matrixOf('XYZYY'), [x, y, z, y, y].reduce(M.kronecker));
    expect(observables.pauli(3, { 0: 'X', 2: 'Z' })).toBe('ZIX');
  });

  it('have the algebra of their matrices', () => {
    const [u, v] = [matrixOf(a), matrixOf(b)];
    const [uv, vu] = [M.multiply(u, v), M.multiply(v, u)];
    expectClose(matrixOf(observables.sum(a, observables.scale(b, 2))), M.add(u, M.add(v, v)));
    expectClose(matrixOf(observables.tensor(a, b)), M.kronecker(u, v));
    expectClose(matrixOf(observables.product(a, a)), M.multiply(u, u));
    expectClose(matrixOf(observables.anticommutator(a, b)), M.add(uv, vu));
    expectClose(M.add(M.scale(matrixOf(observables.commutator(a, b)), C.i), vu), uv);
    expect(observables.sum(a, observables.scale(a, -1))).toEqual([[0, 'II']]);
    expect([observables.commute('XX', 'ZZ'), observables.commute(a, b)]).toEqual([true, false]);
  });

  it('have the expectation values of a singlet, a rotation and a measured qubit', () => {
    const singlet = circuit(2, [gates.x(0), gates.x(1), gates.h(0), gates.cx(0, 1)]);
    expect(expectation(observables.heisenberg(2))(singlet)).toBeCloseTo(-3, 12);
    expect(expectation('Y')(stateOf(circuit(1, [gates.rx(0.3, 0)])))).toBeCloseTo(-Math.sin(0.3), 12);
    const plus = circuit(
      { qubits: 3, bits: 1 },
      range(3).map((qubit) => gates.h(qubit)),
    );
    expect(expectation(observables.ising(3, { field: 2, periodic: true }))(append(measure(0, 0))(plus))).toBeCloseTo(
      4,
      12,
    );
  });
});

it.each([
  [() => library.qft(0), 'qft: the number of qubits must be a whole number from 1'],
  [() => library.qft(50_000), 'exceed the limit'],
  [() => library.constantAdder(3, 0.5), 'must be an integer'],
  [() => library.polynomialOracle({ inputs: [2], output: 1 }, [[1, 1, 1]]), 'term 0 needs 1 power'],
  [() => library.gf2Multiplier(4, { modulus: 0b10101 }), '0b10101 is not irreducible'],
  [() => library.gf2Multiplier(4, { modulus: 0b1011 }), 'must have degree 4'],
  [() => library.cnotRing(3, { range: 3 }), 'from 1 to 2, not 3'],
  [() => library.brickwork(3, 1, { entangler: 'h' }), 'h is not a 2-qubit gate'],
  [() => observables.product('X', 'Z'), 'do not commute'],
  [() => observables.sum('X', 'ZZ'), 'needs 1 letter'],
  [() => observables.expectation('Z')(circuit(1, [gates.rx('θ', 0)])), 'bind θ first'],
])('refuses misuse %#, and says why', (misuse, message) => expect(misuse).toThrow(message));
