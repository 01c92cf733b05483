import * as C from './complex.js';
import type { Complex } from './complex.js';

/** A dense complex matrix, row by row. A state is a matrix with one column. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const zeros = (rows: number, columns = rows): Matrix => ({
  rows,
  columns,
  re: new Float64Array(rows * columns),
  im: new Float64Array(rows * columns),
});

/** A matrix from a function that gives each entry. */
export function tabulate(rows: number, columns: number, at: (row: number, column: number) => Complex | number): Matrix {
  const m = zeros(rows, columns);
  for (let row = 0, k = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, k++) {
      const value = at(row, column);
      if (typeof value === 'number') m.re[k] = value;
      else [m.re[k], m.im[k]] = [value.re, value.im];
    }
  }
  return m;
}

/** A matrix from its rows, whose entries are real or complex. */
export const fromRows = (rows: readonly (readonly (Complex | number)[])[]): Matrix =>
  tabulate(rows.length, rows[0].length, (row, column) => rows[row][column]);

/** The square matrix with these entries on its diagonal. */
export const diagonal = (entries: readonly (Complex | number)[]): Matrix =>
  tabulate(entries.length, entries.length, (row, column) => (row === column ? entries[row] : 0));

/** The identity with this many rows. */
export function identity(size: number): Matrix {
  const m = zeros(size);
  for (let k = 0; k < size; k++) m.re[k * size + k] = 1;
  return m;
}

/** One entry. A state needs only the row. */
export const entry = (m: Matrix, row: number, column = 0): Complex =>
  C.of(m.re[row * m.columns + column], m.im[row * m.columns + column]);

/** The product a·b, in which b acts first. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  if (a.columns !== b.rows) throw new RangeError(`cannot multiply ${a.rows}×${a.columns} by ${b.rows}×${b.columns}`);
  const result = zeros(a.rows, b.columns);
  for (let row = 0; row < a.rows; row++) {
    for (let k = 0; k < a.columns; k++) {
      const re = a.re[row * a.columns + k];
      const im = a.im[row * a.columns + k];
      if (re === 0 && im === 0) continue;
      for (let from = k * b.columns, to = row * b.columns, end = to + b.columns; to < end; from++, to++) {
        result.re[to] += re * b.re[from] - im * b.im[from];
        result.im[to] += re * b.im[from] + im * b.re[from];
      }
    }
  }
  return result;
}

/** The factors multiplied as written, so the last acts first. */
export const product = (first: Matrix, ...others: readonly Matrix[]): Matrix => others.reduce(multiply, first);

export const copy = (m: Matrix): Matrix => ({ ...m, re: m.re.slice(), im: m.im.slice() });

function transposed({ rows, columns, re, im }: Matrix, imaginarySign: number): Matrix {
  const m = zeros(columns, rows);
  for (let row = 0, k = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, k++) {
      m.re[column * rows + row] = re[k];
      m.im[column * rows + row] = imaginarySign * im[k];
    }
  }
  return m;
}

export const transpose = (m: Matrix): Matrix => transposed(m, 1);

/** The conjugate transpose. */
export const adjoint = (m: Matrix): Matrix => transposed(m, -1);

/** The matrix times a complex number. */
export function scale(m: Matrix, { re, im }: Complex): Matrix {
  const scaled = zeros(m.rows, m.columns);
  for (let k = 0; k < m.re.length; k++) {
    scaled.re[k] = m.re[k] * re - m.im[k] * im;
    scaled.im[k] = m.im[k] * re + m.re[k] * im;
  }
  return scaled;
}

function requireSameShape(a: Matrix, b: Matrix): void {
  if (a.rows === b.rows && a.columns === b.columns) return;
  throw new RangeError(`the matrices differ in shape: ${a.rows}×${a.columns} and ${b.rows}×${b.columns}`);
}

/** The sum of two matrices of one shape. */
export function add(a: Matrix, b: Matrix): Matrix {
  requireSameShape(a, b);
  return { ...a, re: a.re.map((x, k) => x + b.re[k]), im: a.im.map((y, k) => y + b.im[k]) };
}

/** high ⊗ low: `low` acts on the low bits of an index. */
export const kronecker = (high: Matrix, low: Matrix): Matrix =>
  tabulate(high.rows * low.rows, high.columns * low.columns, (row, column) =>
    C.multiply(
      entry(high, Math.floor(row / low.rows), Math.floor(column / low.columns)),
      entry(low, row % low.rows, column % low.columns),
    ),
  );

/** tr(a†b) */
export function inner(a: Matrix, b: Matrix): Complex {
  requireSameShape(a, b);
  let [re, im] = [0, 0];
  for (let k = 0; k < a.re.length; k++) {
    re += a.re[k] * b.re[k] + a.im[k] * b.im[k];
    im += a.re[k] * b.im[k] - a.im[k] * b.re[k];
  }
  return C.of(re, im);
}

/** The Frobenius norm, which bounds the operator norm from above. */
export const norm = (m: Matrix): number => Math.sqrt(inner(m, m).re);

/** ‖a − b‖, in the Frobenius norm. */
export const distance = (a: Matrix, b: Matrix): number => norm(add(a, scale(b, C.of(-1))));

/** The least ‖e^(iφ)·a − b‖ over all φ, in the Frobenius norm. */
export const distanceUpToPhase = (a: Matrix, b: Matrix): number => distance(scale(a, C.polar(C.arg(inner(a, b)))), b);
