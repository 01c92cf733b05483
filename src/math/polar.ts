/** The unitary factor of the polar decomposition, which is the unitary nearest to a matrix. */
import * as C from './complex.js';
import type { Complex } from './complex.js';
import { diagonalizing, turnRows } from './givens.js';
import * as M from './matrix.js';
import type { Matrix } from './matrix.js';

/** In a block of a unitary, a row with a smaller squared norm is rounding noise and has no direction. */
const EMPTY = 1e-30;

/** Row p times the conjugate of row q. */
function overlap({ re, im, columns }: Matrix, p: number, q: number): Complex {
  let x = 0;
  let y = 0;
  for (let j = p * columns, k = q * columns, end = j + columns; j < end; j++, k++) {
    x += re[j] * re[k] + im[j] * im[k];
    y += im[j] * re[k] - re[j] * im[k];
  }
  return C.of(x, y);
}

/** Hestenes' one-sided Jacobi method: overwrites m with J·m, whose rows are orthogonal, and returns J. */
function orthogonalizeRows(m: Matrix): Matrix {
  const turns = M.identity(m.rows);
  for (let sweep = 0, settled = false; sweep < 60 && !settled; sweep++) {
    settled = true;
    const weights = Float64Array.from({ length: m.rows }, (_, row) => overlap(m, row, row).re);
    for (let p = 0; p < m.rows; p++) {
      for (let q = p + 1; q < m.rows; q++) {
        if (weights[p] < EMPTY || weights[q] < EMPTY) continue;
        const { re, im } = overlap(m, p, q);
        if (re * re + im * im <= 1e-30 * weights[p] * weights[q]) continue;
        const g = diagonalizing(weights[p] - weights[q], re, im);
        turnRows(m, p, q, g);
        turnRows(turns, p, q, g);
        const moved = (g.re * re + g.im * im) / g.cos;
        weights[p] += moved;
        weights[q] -= moved;
        settled = false;
      }
    }
  }
  return turns;
}

function normalizeRow(m: Matrix, row: number): void {
  const factor = 1 / Math.sqrt(overlap(m, row, row).re);
  for (let k = row * m.columns; k < (row + 1) * m.columns; k++) {
    m.re[k] *= factor;
    m.im[k] *= factor;
  }
}

/** Makes the row a unit vector orthogonal to the orthonormal `others`, from the axis that they cover least. */
function fillRow(m: Matrix, row: number, others: readonly number[]): void {
  const { re, im, columns } = m;
  const covered = Array.from({ length: columns }, (_, k) =>
    others.reduce((sum, other) => sum + re[other * columns + k] ** 2 + im[other * columns + k] ** 2, 0),
  );
  const axis = covered.reduce((least, amount, k) => (amount < covered[least] ? k : least), row);
  for (const part of [re, im]) part.fill(0, row * columns, (row + 1) * columns);
  re[row * columns + axis] = 1;
  // The second pass removes what rounding left of the first.
  for (const other of [...others, ...others]) {
    const share = overlap(m, row, other);
    for (let j = row * columns, k = other * columns; j < (row + 1) * columns; j++, k++) {
      re[j] -= share.re * re[k] - share.im * im[k];
      im[j] -= share.re * im[k] + share.im * re[k];
    }
  }
  normalizeRow(m, row);
}

/** A unitary W for which W†·m and m·W† are positive semidefinite. m is square, of norm about 1 at most, and of any rank. */
export function polarFactor(m: Matrix): Matrix {
  const rows = M.copy(m);
  const turns = orthogonalizeRows(rows);
  const [done, empty]: number[][] = [[], []];
  for (let row = 0; row < m.rows; row++) (overlap(rows, row, row).re < EMPTY ? empty : done).push(row);
  for (const row of done) normalizeRow(rows, row);
  for (const row of empty) {
    fillRow(rows, row, done);
    done.push(row);
  }
  return M.multiply(M.adjoint(turns), rows);
}

/** The same for a matrix within 1e-8 of a unitary, by one Newton–Schulz step: m·(3 − m†m)/2. */
export function polished(m: Matrix): Matrix {
  const correction = M.scale(M.multiply(M.adjoint(m), m), C.of(-0.5));
  for (let k = 0; k < m.rows; k++) correction.re[k * m.rows + k] += 1.5;
  return M.multiply(m, correction);
}
