import fc from 'fast-check';
import { controlled, pauliX, pauliY, pauliZ, rotation } from '../src/circuit/gate-matrices.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { phaseMatrix } from '../src/synthesize/unitary/blocks.js';
import { haarUnitary } from '../src/synthesize/unitary/random.js';

const listOf = (length, make) => Array.from({ length }, (_, k) => make(k));
const pick = (items, random) => items[random.below(items.length)];
const permutation = (images) => M.tabulate(images.length, images.length, (row, k) => Number(images[k] === row));
const conjugated = (m, by) => M.product(by, m, M.adjoint(by));

/** exp(i(a·XX + b·YY + c·ZZ)) */
export const interaction = (coordinates) =>
  [pauliX(), pauliY(), pauliZ()]
    .map((pauli, k) => rotation(M.kronecker(pauli, pauli), -2 * coordinates[k]))
    .reduce(M.multiply);

export const localGates = (size, random) => listOf(Math.log2(size), () => haarUnitary(2, random)).reduce(M.kronecker);

/** For each kind of unitary, a function from a size and random numbers to one of them. */
export const families = {
  Haar: haarUnitary,
  identity: (size, random) => M.scale(M.identity(size), C.polar(pick([0, Math.PI, Math.PI / 2, 0.7], random))),
  diagonal: (size, random) => phaseMatrix(listOf(size, () => pick([0, Math.PI, 7 * random.float()], random))),
  'swap-like': (size, random) =>
    M.multiply(
      permutation(listOf(size, (k) => (k >> 1) | ((k & 1) * (size / 2)))),
      phaseMatrix(listOf(size, () => (random.below(2) * Math.PI) / 2)),
    ),
  cyclic: (size) => permutation(listOf(size, (k) => (k + 1) % size)),
  permutation: (size, random) =>
    permutation(
      listOf(size, (k) => [random.float(), k])
        .sort(([a], [b]) => a - b)
        .map(([, k]) => k),
    ),
  'tensor product': (size, random) => {
    const low = 2 ** random.below(Math.log2(size));
    return low === 1
      ? localGates(size, random)
      : M.kronecker(haarUnitary(size / low, random), haarUnitary(low, random));
  },
  controlled: (size, random) => controlled(haarUnitary(size / 2, random)),
  Fourier: (size) => M.tabulate(size, size, (j, k) => C.polar((2 * Math.PI * ((j * k) % size)) / size, size ** -0.5)),
  'repeated eigenvalues': (size, random) =>
    conjugated(phaseMatrix(listOf(size, () => pick([0, Math.PI, 1, -1], random))), haarUnitary(size, random)),
  'Weyl chamber edge': (size, random) => {
    if (size === 2) return pick([pauliX(), pauliY(), pauliZ()], random);
    const point = listOf(3, () => pick([0, 0, Math.PI / 4, -Math.PI / 4, Math.PI / 8, 0.6, 1e-5, 1e-9], random));
    const core = M.kronecker(M.identity(size / 4), interaction(point));
    return M.product(localGates(size, random), core, localGates(size, random));
  },
};

/** The unitary, moved by up to `distance` in a random direction. */
export function nudged(m, distance, random) {
  if (distance === 0) return m;
  const step = phaseMatrix(listOf(m.rows, () => distance * (2 * random.float() - 1)));
  return M.multiply(conjugated(step, haarUnitary(m.rows, random)), m);
}

/** Unitaries of one family, on it or just off it. */
export const unitaries = (family, qubits) =>
  fc
    .tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 0, 0, 1e-9, 1e-9, 1e-13, 1e-11, 1e-7, 1e-4))
    .map(([seed, distance]) => {
      const random = seeded(seed);
      return nudged(families[family](2 ** qubits, random), distance, random);
    });
