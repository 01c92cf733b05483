/** The Cartan decomposition of a two-qubit unitary, through the magic basis (Kraus and Cirac, quant-ph/0011050). */
import { pauliX, pauliY, pauliZ } from '../../circuit/gate-matrices.js';
import * as C from '../../math/complex.js';
import { diagonalizeSymmetricUnitary } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { wrapped } from '../euler.js';
import { phaseMatrix, quadrants, tensorFactors } from './blocks.js';

/** One-qubit unitaries, for the low qubit and the high one. */
export type LocalPair = readonly [low: Matrix, high: Matrix];

/** The (a, b, c) of exp(i(a·XX + b·YY + c·ZZ)). */
export type WeylCoordinates = readonly [a: number, b: number, c: number];

/** e^(i·phase) · after · exp(i(a·XX + b·YY + c·ZZ)) · before */
export interface Kak {
  readonly before: LocalPair;
  /** π/4 ≥ a ≥ b ≥ |c|, and c ≥ 0 if a = π/4. They are equal just for unitaries that differ by one-qubit gates. */
  readonly coordinates: WeylCoordinates;
  readonly after: LocalPair;
  readonly phase: number;
}

export const PAULIS: readonly Matrix[] = [pauliX(), pauliY(), pauliZ()];

/** For each axis, the reflection that exchanges the other two Paulis. */
export const EXCHANGES: readonly Matrix[] = [0, 1, 2].map((axis) =>
  M.scale(M.add(PAULIS[(axis + 1) % 3], PAULIS[(axis + 2) % 3]), C.of(Math.SQRT1_2)),
);

/** Bell states, phased so that in their basis a product of one-qubit gates is real. */
const MAGIC = M.scale(
  M.fromRows([
    [1, 0, 0, C.i],
    [0, C.i, 1, 0],
    [0, C.i, -1, 0],
    [1, 0, 0, C.of(0, -1)],
  ]),
  C.of(Math.SQRT1_2),
);
const UNMAGIC = M.adjoint(MAGIC);

/** The eigenvalues of XX, YY and ZZ on those states. */
const SIGNS = [
  [1, 1, -1, -1],
  [-1, 1, -1, 1],
  [1, -1, -1, 1],
];

function realDeterminant({ re }: Matrix): number {
  const minor = (row: number, j: number, k: number): number =>
    re[4 * row + j] * re[4 * row + 4 + k] - re[4 * row + k] * re[4 * row + 4 + j];
  const term = (j: number, k: number, l: number, m: number): number =>
    minor(0, j, k) * minor(2, l, m) + minor(0, l, m) * minor(2, j, k);
  return term(0, 1, 2, 3) - term(0, 2, 1, 3) + term(0, 3, 1, 2);
}

function localPair(rotation: Matrix): LocalPair {
  const { low, high } = tensorFactors(quadrants(M.product(MAGIC, rotation, UNMAGIC)));
  return [low, high];
}

/** Moves the coordinates into the Weyl chamber, and makes up for each move in the one-qubit gates. */
function canonical(found: Kak): Kak {
  const [before, after] = [[...found.before], [...found.after]];
  const point = [...found.coordinates];
  let { phase } = found;
  const conjugate = (qubit: number, reflection: Matrix): void => {
    before[qubit] = M.multiply(reflection, before[qubit]);
    after[qubit] = M.multiply(after[qubit], reflection);
  };
  const shift = (axis: number, steps: number): void => {
    point[axis] -= (steps * Math.PI) / 2;
    phase += (steps * Math.PI) / 2;
    if (steps % 2 !== 0) for (const qubit of [0, 1]) before[qubit] = M.multiply(PAULIS[axis], before[qubit]);
  };
  const negateWithLast = (axis: number): void => {
    [point[axis], point[2]] = [-point[axis], -point[2]];
    conjugate(0, PAULIS[1 - axis]);
  };

  for (const axis of [0, 1, 2]) shift(axis, Math.round(point[axis] / (Math.PI / 2)));
  for (const axis of [0, 1, 0]) {
    if (Math.abs(point[axis]) >= Math.abs(point[axis + 1])) continue;
    [point[axis], point[axis + 1]] = [point[axis + 1], point[axis]];
    for (const qubit of [0, 1]) conjugate(qubit, EXCHANGES[(axis + 2) % 3]);
  }
  for (const axis of [0, 1]) if (point[axis] < 0) negateWithLast(axis);
  if (point[0] > Math.PI / 4 - 1e-14 && point[2] < 0) {
    shift(0, 1);
    negateWithLast(0);
  }
  return {
    before: [before[0], before[1]],
    coordinates: [Math.min(point[0], Math.PI / 4), Math.min(point[1], Math.PI / 4), Math.min(point[2], Math.PI / 4)],
    after: [after[0], after[1]],
    phase: wrapped(phase),
  };
}

/** In the magic basis a 4×4 unitary U is rotation · diagonal · rotation, and UᵀU shows the last two. */
export function kak(matrix: Matrix): Kak {
  const u = M.product(UNMAGIC, matrix, MAGIC);
  const { vectors, phases } = diagonalizeSymmetricUnitary(M.multiply(M.transpose(u), u));
  const roots = phases.map((phase) => phase / 2);
  const left = M.product(u, vectors, phaseMatrix(roots.map((root) => -root)));
  left.im.fill(0);
  if (realDeterminant(left) < 0) {
    roots[0] += Math.PI;
    for (let row = 0; row < 4; row++) left.re[4 * row] *= -1;
  }
  const mean = (signs: readonly number[]): number => signs.reduce((sum, sign, k) => sum + sign * roots[k], 0) / 4;
  return canonical({
    before: localPair(M.transpose(vectors)),
    coordinates: [mean(SIGNS[0]), mean(SIGNS[1]), mean(SIGNS[2])],
    after: localPair(left),
    phase: mean([1, 1, 1, 1]),
  });
}

/** How far, in operator norm, a synthesis may move a unitary to save CNOTs. */
export const ROUNDING = 1e-10;

/** The fewest CNOTs that make a unitary within `rounding` of these coordinates. */
export function cnotsFor([a, b, c]: WeylCoordinates, rounding = ROUNDING): 0 | 1 | 2 | 3 {
  if (a + b + Math.abs(c) <= rounding) return 0;
  if (Math.PI / 4 - a + b + Math.abs(c) <= rounding) return 1;
  return Math.abs(c) <= rounding ? 2 : 3;
}

/** Whether one CNOT is too few. Mostly a trace tells: in the magic basis, |tr UᵀU| is 4 for no CNOT and 0 for one. */
export function needsTwoCnots(matrix: Matrix, rounding: number): boolean {
  const u = M.product(UNMAGIC, matrix, MAGIC);
  const trace = C.abs(M.inner({ ...u, im: u.im.map((y) => -y) }, u));
  return (trace > 1e-8 && trace < 4 - 1e-8) || cnotsFor(kak(matrix).coordinates, rounding) >= 2;
}
