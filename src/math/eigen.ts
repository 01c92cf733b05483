/** Eigenvectors that are orthonormal to rounding, however close the eigenvalues are. */
import { ZxfoldError } from '../failure.js';
import * as C from './complex.js';
import type { Complex } from './complex.js';
import { diagonalizing, turnColumns, turnRows, zeroing } from './givens.js';
import type { Givens } from './givens.js';
import * as M from './matrix.js';
import type { Matrix } from './matrix.js';

/** The matrix is vectors·diag(e^(i·phases))·vectors†: each column is an eigenvector. Phases are in (−π, π]. */
export interface UnitarySpectrum {
  readonly vectors: Matrix;
  readonly phases: number[];
}

/** Beside entries of size 1, this is rounding noise. */
const NEGLIGIBLE = 4e-16;

const isNegligible = ({ re, im }: Matrix, k: number): boolean =>
  re[k] * re[k] + im[k] * im[k] <= NEGLIGIBLE * NEGLIGIBLE;

/** ‖m†m − 1‖, in the Frobenius norm. */
export const unitarityDefect = (m: Matrix): number => M.distance(M.multiply(M.adjoint(m), m), M.identity(m.columns));

/** Whether the matrix is square, with ‖m†m − 1‖ within the tolerance. */
export const isUnitaryMatrix = (m: Matrix, tolerance = 1e-9): boolean =>
  m.rows === m.columns && unitarityDefect(m) <= tolerance;

/** Clears everything below the first subdiagonal of `h`, and turns the rows of `basis` alike. */
function makeHessenberg(h: Matrix, basis: Matrix, pause: () => void): void {
  const size = h.rows;
  for (let column = 0; column + 2 < size; column++) {
    pause();
    for (let row = column + 2; row < size; row++) {
      const [kept, cleared] = [(column + 1) * size + column, row * size + column];
      if (!isNegligible(h, cleared)) {
        const g = zeroing(h.re[kept], h.im[kept], h.re[cleared], h.im[cleared]);
        turnRows(h, column + 1, row, g, column);
        turnColumns(h, column + 1, row, g);
        turnRows(basis, column + 1, row, g);
      }
      h.re[cleared] = h.im[cleared] = 0;
    }
  }
}

/** The eigenvalue of the 2×2 block that ends at `last` which is nearer to its last entry. */
function wilkinsonShift(h: Matrix, last: number): Complex {
  const corner = M.entry(h, last, last);
  const gap = C.scale(C.subtract(M.entry(h, last - 1, last - 1), corner), 0.5);
  const square = C.add(C.multiply(gap, gap), C.multiply(M.entry(h, last - 1, last), M.entry(h, last, last - 1)));
  const root = C.polar(C.arg(square) / 2, Math.sqrt(C.abs(square)));
  return C.add(corner, (gap.re * root.re + gap.im * root.im > 0 ? C.subtract : C.add)(gap, root));
}

/** One step of the QR algorithm on the diagonal block from `first` to `last`. */
function qrStep(h: Matrix, basis: Matrix, first: number, last: number, shift: Complex): void {
  const size = h.rows;
  const addShift = (sign: number): void => {
    for (let k = first; k <= last; k++) {
      h.re[k * size + k] += sign * shift.re;
      h.im[k * size + k] += sign * shift.im;
    }
  };
  addShift(-1);
  const turns: Givens[] = [];
  for (let k = first; k < last; k++) {
    const at = k * size + k;
    const g = zeroing(h.re[at], h.im[at], h.re[at + size], h.im[at + size]);
    turnRows(h, k, k + 1, g, k, last + 1);
    turnRows(basis, k, k + 1, g);
    turns.push(g);
  }
  for (let k = first; k < last; k++) turnColumns(h, k, k + 1, turns[k - first], first, k + 2);
  addShift(1);
}

/**
 * The Schur form by the shifted QR algorithm, which for a unitary is diagonal. `pause` is called often, and may throw
 * to give up.
 */
export function diagonalizeUnitary(matrix: Matrix, pause: () => void = () => {}): UnitarySpectrum {
  const size = matrix.rows;
  const [h, basis] = [M.copy(matrix), M.identity(size)];
  makeHessenberg(h, basis, pause);
  for (let last = size - 1, steps = 0; last > 0;) {
    let first = last;
    while (first > 0 && !isNegligible(h, first * size + first - 1)) first--;
    if (first === last) {
      [last, steps] = [last - 1, 0];
      continue;
    }
    if (++steps > 300) throw new ZxfoldError({ kind: 'not-unitary', message: 'the eigenvalues do not converge' });
    pause();
    // A cyclic permutation is a fixed point of the usual shift, so now and then another breaks the symmetry.
    const nudge = steps % 6 === 0 ? C.polar(steps, C.abs(M.entry(h, last, last - 1))) : C.zero;
    qrStep(h, basis, first, last, C.add(wilkinsonShift(h, last), nudge));
  }
  const phases = Array.from({ length: size }, (_, k) => C.arg(M.entry(h, k, k)));
  // Noise must not decide on which side of the cut −1 falls.
  return { vectors: M.adjoint(basis), phases: phases.map((phase) => (phase < 1e-14 - Math.PI ? Math.PI : phase)) };
}

/** Jacobi's method: a rotation R for which R·m·Rᵀ has a diagonal real part. It overwrites the symmetric m with that. */
function diagonalizeRealPart(m: Matrix): Matrix {
  const size = m.rows;
  const basis = M.identity(size);
  for (let sweep = 0, settled = false; sweep < 30 && !settled; sweep++) {
    settled = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(m.re[p * size + q] + m.re[q * size + p]) <= 2 * NEGLIGIBLE) continue;
        const g = diagonalizing(m.re[p * size + p] - m.re[q * size + q], m.re[p * size + q], 0);
        turnRows(m, p, q, g);
        turnColumns(m, p, q, g);
        turnRows(basis, p, q, g);
        settled = false;
      }
    }
  }
  return basis;
}

/**
 * For a unitary that equals its transpose: real eigenvectors, with determinant 1. They are those of the real part of
 * e^(iα)·m, unless that merges two eigenvalues. Each pair spoils one α, so one more try than there are pairs is enough.
 */
export function diagonalizeSymmetricUnitary(matrix: Matrix): UnitarySpectrum {
  const size = matrix.rows;
  const tries = (size * (size - 1)) / 2 + 1;
  let best = { basis: matrix, turned: matrix, tilt: 0, residue: Infinity };
  for (let k = 0; k < tries && best.residue > 4e-15; k++) {
    const tilt = 0.3 + (k * Math.PI) / tries;
    const turned = M.scale(matrix, C.polar(tilt));
    const basis = diagonalizeRealPart(turned);
    const residue = turned.im.reduce((most, y, at) => (at % (size + 1) ? Math.max(most, Math.abs(y)) : most), 0);
    if (residue < best.residue) best = { basis, turned, tilt, residue };
  }
  const back = C.polar(-best.tilt);
  const phases = Array.from({ length: size }, (_, k) => C.arg(C.multiply(M.entry(best.turned, k, k), back)));
  return { vectors: M.adjoint(best.basis), phases };
}
