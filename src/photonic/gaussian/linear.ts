/** The linear algebra of phase space. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

export const range = (length: number): number[] => Array.from({ length }, (_, k) => k);

/** Where the quadratures of these modes lie among those of `all` modes. */
export const quadraturesOf = (modes: readonly number[], all: number): number[] => [
  ...modes,
  ...modes.map((mode) => mode + all),
];

export function submatrix(m: Matrix, rows: readonly number[], columns: readonly number[] = rows): Matrix {
  const part = M.zeros(rows.length, columns.length);
  let at = 0;
  for (const row of rows) {
    for (const column of columns) {
      part.re[at] = m.re[row * m.columns + column];
      part.im[at++] = m.im[row * m.columns + column];
    }
  }
  return part;
}

export const column = (entries: readonly (Complex | number)[]): Matrix =>
  M.tabulate(entries.length, 1, (row) => entries[row]);

export const times = (m: Matrix, factor: number): Matrix => M.scale(m, C.of(factor));

export const minus = (a: Matrix, b: Matrix): Matrix => M.add(a, times(b, -1));

export const exp = ({ re, im }: Complex): Complex => C.polar(im, Math.exp(re));

export const log = (z: Complex): Complex => C.of(Math.log(C.abs(z)), C.arg(z));

/** aᵀb for each column of the two, with nothing conjugated. */
export function columnProducts(a: Matrix, b: Matrix): Complex[] {
  return range(a.columns).map((first) => {
    let [re, im] = [0, 0];
    for (let k = first; k < a.re.length; k += a.columns) {
      re += a.re[k] * b.re[k] - a.im[k] * b.im[k];
      im += a.re[k] * b.im[k] + a.im[k] * b.re[k];
    }
    return C.of(re, im);
  });
}

/**
 * For a matrix whose Hermitian part is positive definite. Every pivot then lies in the right half plane, so no rows
 * are exchanged, and the logarithm is on the branch that is continuous from the identity.
 */
export function invert(m: Matrix): { readonly inverse: Matrix; readonly logDeterminant: Complex } {
  const inverse = M.copy(m);
  const { rows: n, re, im } = inverse;
  let logDeterminant = C.zero;
  for (let k = 0; k < n; k++) {
    const pivot = M.entry(inverse, k, k);
    logDeterminant = C.add(logDeterminant, log(pivot));
    const over = C.divide(C.one, pivot);
    re[k * n + k] = 1;
    im[k * n + k] = 0;
    for (let at = k * n; at < k * n + n; at++) {
      const x = re[at];
      re[at] = x * over.re - im[at] * over.im;
      im[at] = x * over.im + im[at] * over.re;
    }
    for (let row = 0; row < n; row++) {
      const x = re[row * n + k];
      const y = im[row * n + k];
      if (row === k || (x === 0 && y === 0)) continue;
      re[row * n + k] = im[row * n + k] = 0;
      for (let from = k * n, to = row * n; to < row * n + n; from++, to++) {
        re[to] -= x * re[from] - y * im[from];
        im[to] -= x * im[from] + y * re[from];
      }
    }
  }
  return { inverse, logDeterminant };
}

/** The lower triangular L with LLᵀ = m, for a real symmetric m. Undefined unless m is positive definite. */
export function cholesky(m: Matrix): Matrix | undefined {
  const n = m.rows;
  const lower = M.zeros(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = m.re[i * n + j];
      for (let k = 0; k < j; k++) rest -= lower.re[i * n + k] * lower.re[j * n + k];
      if (i === j && !(rest > 0)) return undefined;
      lower.re[i * n + j] = i === j ? Math.sqrt(rest) : rest / lower.re[j * n + j];
    }
  }
  return lower;
}

/** Multiplies these rows from the left by `map`, in place. */
export function mixRows(m: Matrix, map: Matrix, rows: readonly number[]): void {
  const mixed = M.multiply(map, submatrix(m, rows, range(m.columns)));
  rows.forEach((row, k) => {
    m.re.set(mixed.re.subarray(k * m.columns, (k + 1) * m.columns), row * m.columns);
    m.im.set(mixed.im.subarray(k * m.columns, (k + 1) * m.columns), row * m.columns);
  });
}

/** Multiplies these columns of a real matrix from the right by the transpose of `map`, in place. */
export function mixColumns(m: Matrix, map: Matrix, columns: readonly number[]): void {
  const mixed = M.multiply(submatrix(m, range(m.rows), columns), M.transpose(map));
  for (let row = 0, at = 0; row < m.rows; row++) for (const k of columns) m.re[row * m.columns + k] = mixed.re[at++];
}

/** Ω = [[0, 1], [−1, 0]] in blocks. */
export const symplecticForm = (modes: number): Matrix =>
  M.tabulate(2 * modes, 2 * modes, (row, column) => Number(column === row + modes) - Number(row === column + modes));
