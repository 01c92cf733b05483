import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as synthesis from '../src/api/synthesis.js';
import { circuit } from '../src/circuit/circuit.js';
import { costs } from '../src/circuit/costs.js';
import { controlled, multiplexed, pauliX, pauliY, pauliZ, rotation } from '../src/circuit/gate-matrices.js';
import { gates as g } from '../src/circuit/gates.js';
import { bind } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import { diagonalizeUnitary, unitarityDefect } from '../src/math/eigen.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { applyMatrix, matrixOf, unitaryOf } from '../src/simulate/reference.js';
import { eulerBases } from '../src/synthesize/euler.js';
import { phaseMatrix } from '../src/synthesize/unitary/blocks.js';
import { haarUnitary } from '../src/synthesize/unitary/random.js';
import { angles, unitaries, unitaryKinds } from '../src/testing/index.js';
import { interaction } from './tensors.js';

const paulis = { x: pauliX(), y: pauliY(), z: pauliZ() };
const forAll = (arbitrary, numRuns, check) => fc.assert(fc.property(arbitrary, check), { numRuns });
const expectClose = (a, b, tolerance = 1e-11) => expect(M.distance(a, b)).toBeLessThan(tolerance);
const randoms = fc.noBias(fc.nat()).map(seeded);
const localGates = (random) => M.kronecker(haarUnitary(2, random), haarUnitary(2, random));
const directSum = ([upper, lower]) =>
  M.add(M.kronecker(M.diagonal([1, 0]), upper), M.kronecker(M.diagonal([0, 1]), lower));

/** The circuit with a control, as a new lowest qubit, on each gate and on its phase. */
const underControl = ({ qubits, operations, phase }) =>
  operations.reduce(
    (m, gate) => applyMatrix(controlled(matrixOf(gate)), [0, ...gate.qubits.map((qubit) => qubit + 1)], m),
    unitaryOf(circuit(qubits + 1, [g.p(phase, 0)])),
  );

describe.each(unitaryKinds)('on and near %s matrices', (family) => {
  test.each([
    [1, 0, 5],
    [2, 3, 30],
    [3, 19, 6],
    [4, 95, 1],
  ])('%i qubits take at most %i CNOTs, and keep the matrix with its phase', (qubits, most, runs) =>
    forAll(unitaries({ kinds: [family], qubits }), runs, (matrix) => {
      const made = orThrow(synthesis.unitary(matrix));
      // The Frobenius norm of a 4×4 error of 1e-10 in operator norm is up to 2e-10.
      expectClose(unitaryOf(made), matrix, 2.2e-10);
      if (qubits < 4) expectClose(underControl(made), controlled(matrix), 2.2e-10);
      expect(costs(made).twoQubit).toBeLessThanOrEqual(most);
      expect(made.operations.every(({ name, qubits }) => name === 'cx' || qubits.length === 1)).toBe(true);
    }),
  );

  test('Euler angles give the matrix back in every basis', () =>
    forAll(unitaries({ kinds: [family], qubits: 1 }), 6, (matrix) => {
      for (const basis of eulerBases) {
        const { theta, phi, lambda, phase } = orThrow(synthesis.eulerAngles(matrix, basis));
        const turns = [phi, theta, lambda].map((turn, k) => rotation(paulis[basis[k].toLowerCase()], turn));
        expectClose(M.scale(M.product(...turns), C.polar(phase)), matrix, 1e-13);
        const made = orThrow(synthesis.euler(matrix, basis));
        expectClose(underControl(made), controlled(matrix));
        expect(made.operations.every(({ name }) => basis.includes(name[1].toUpperCase()))).toBe(true);
      }
    }));

  test('KAK gives the matrix back, from coordinates in the Weyl chamber', () =>
    forAll(unitaries({ kinds: [family], qubits: 2 }), 25, (matrix) => {
      const { before, after, coordinates, phase } = orThrow(synthesis.kak(matrix));
      const [a, b, c] = coordinates;
      const product = M.product(
        M.kronecker(after[1], after[0]),
        interaction(coordinates),
        M.kronecker(before[1], before[0]),
      );
      expectClose(M.scale(product, C.polar(phase)), matrix, 1e-13);
      for (const local of [...before, ...after]) expect(unitarityDefect(local)).toBeLessThan(1e-13);
      expect(Math.PI / 4 >= a && a >= b && b >= Math.abs(c) && (a < Math.PI / 4 || c >= 0)).toBe(true);
    }));

  test('two CNOTs are enough up to a diagonal', () =>
    forAll(unitaries({ kinds: [family], qubits: 2 }), 20, (matrix) => {
      const { circuit: made, phases } = orThrow(synthesis.upToDiagonal(matrix));
      expect(costs(made).twoQubit).toBeLessThanOrEqual(2);
      expectClose(M.multiply(phaseMatrix(phases), unitaryOf(made)), matrix, 2.2e-10);
    }));

  const anyWidth = unitaries({ kinds: [family], qubits: { max: 4 } });

  test('the cosine-sine factors are unitary, and give the matrix back', () =>
    forAll(anyWidth, 12, (matrix) => {
      const { before, angles, after } = orThrow(synthesis.cosineSine(matrix));
      const middle = multiplexed(
        Math.log2(angles.length),
        angles.map((turn) => rotation(paulis.y, 2 * turn)),
      );
      expectClose(M.product(directSum(after), middle, directSum(before)), matrix, 1e-12);
      for (const factor of [...before, ...after]) expect(unitarityDefect(factor)).toBeLessThan(1e-12);
    }));

  test('eigenvectors are orthonormal, and give the matrix back', () =>
    forAll(anyWidth, 12, (matrix) => {
      const { vectors, phases } = diagonalizeUnitary(matrix);
      expect(unitarityDefect(vectors)).toBeLessThan(1e-13);
      expectClose(M.product(vectors, phaseMatrix(phases), M.adjoint(vectors)), matrix, 1e-12);
    }));
});

test('a circuit of k CNOTs among random one-qubit gates is made with k, up to three', () =>
  forAll(fc.tuple(randoms, fc.nat(5)), 60, ([random, count]) => {
    let matrix = localGates(random);
    for (let k = 0; k < count; k++) matrix = M.product(localGates(random), controlled(paulis.x), matrix);
    expect(costs(orThrow(synthesis.unitary(matrix))).twoQubit).toBe(Math.min(count, 3));
  }));

test('one-qubit gates leave the Weyl coordinates as they are', () =>
  forAll(fc.tuple(unitaries({ kinds: ['weyl-edge'], qubits: 2 }), randoms), 60, ([matrix, random]) => {
    const dressed = M.product(localGates(random), matrix, localGates(random));
    const [p, q] = [matrix, dressed].map((m) => orThrow(synthesis.kak(m)).coordinates);
    // On the face a = π/4 the chamber meets itself, with the sign of c changed.
    const onFace = Math.PI / 4 - p[0] < 1e-12;
    p.forEach((value, k) => expect(onFace ? Math.abs(q[k]) : q[k]).toBeCloseTo(onFace ? Math.abs(value) : value, 12));
  }));

const listsOf = (item) => fc.nat(3).chain((bits) => fc.array(item, { minLength: 2 ** bits, maxLength: 2 ** bits }));
const float = fc.oneof(fc.double({ min: -9, max: 9, noNaN: true }), fc.constantFrom(0, 1e-9, Math.PI, 0.5));

test('a multiplexed rotation turns by the selected angle, be that a float, exact or symbolic', () =>
  forAll(
    fc.tuple(fc.constantFrom('x', 'y', 'z'), fc.oneof(listsOf(float), listsOf(angles({ kind: 'symbolic' })))),
    80,
    ([axis, angles]) => {
      const given = angles.map(Angles.from);
      const values = Object.fromEntries(given.flatMap(Angles.symbols).map((name, k) => [name, 0.37 + k]));
      const made = orThrow(synthesis.multiplexedRotation(axis, angles));
      const cases = given.map((turn) => rotation(paulis[axis], Angles.toReducedRadians(Angles.bind(turn, values))));
      expectClose(unitaryOf(bind(values)(made)), multiplexed(Math.log2(angles.length), cases), 1e-10);
      expect(costs(made).twoQubit).toBeLessThanOrEqual(angles.length);
    },
  ));

test('a diagonal gate on n qubits keeps its phases, with at most 2^n − 2 CNOTs', () =>
  forAll(listsOf(float), 60, (phases) => {
    const made = orThrow(synthesis.diagonal(phases));
    expectClose(underControl(made), controlled(phaseMatrix(phases)), 1e-10);
    expect(costs(made).twoQubit).toBeLessThanOrEqual(Math.max(phases.length - 2, 0));
  }));

test('five qubits take the 423 CNOTs of the block-ZXZ formula', () => {
  const matrix = haarUnitary(32, seeded(5));
  const made = orThrow(synthesis.unitary(matrix));
  expect(costs(made).twoQubit).toBe((22 * 4 ** 5 - 72 * 2 ** 5 + 80) / 48);
  expectClose(unitaryOf(made), matrix, 1e-10);
});
