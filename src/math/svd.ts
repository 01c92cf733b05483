/** The singular value decomposition of a complex matrix of any shape, by the method of Golub and Reinsch. */
import { ZxfoldError } from '../failure.js';
import * as C from './complex.js';
import * as M from './matrix.js';
import type { Matrix } from './matrix.js';
import { clearColumn, clearRow, productOf } from './qr.js';
import type { Reflection } from './qr.js';

/** The matrix is u·diag(values)·vh. The columns of u are orthonormal and so are the rows of vh, whatever the rank. */
export interface Svd {
  readonly u: Matrix;
  /** Descending, as many as the matrix has rows or columns if fewer. Each is good to about 1e-16 of the largest. */
  readonly values: Float64Array;
  readonly vh: Matrix;
}

/** leftᵀ·B·right for a real upper bidiagonal B. Both factors hold their vectors as rows, which rotate fastest. */
interface Bidiagonal {
  readonly left: Matrix;
  readonly diagonal: Float64Array;
  readonly above: Float64Array;
  readonly right: Matrix;
}

function rephaseRow({ columns, re, im }: Matrix, row: number, phase: number): void {
  const [c, s] = [Math.cos(phase), Math.sin(phase)];
  for (let at = row * columns, end = at + columns; at < end; at++) {
    const x = re[at];
    re[at] = c * x - s * im[at];
    im[at] = c * im[at] + s * x;
  }
}

/** Overwrites a matrix that has no more columns than rows. */
function bidiagonalize(work: Matrix): Bidiagonal {
  const size = work.columns;
  const [lefts, rights]: (Reflection | undefined)[][] = [[], []];
  for (let k = 0; k < size; k++) {
    lefts.push(clearColumn(work, k));
    rights.push(clearRow(work, k));
  }
  const [left, right] = [M.transpose(productOf(lefts, work.rows, size)), M.adjoint(productOf(rights, size, size))];
  const [diagonal, above] = [new Float64Array(size), new Float64Array(size)];
  for (let k = 0, columnPhase = 0; k < size; k++) {
    const pivot = M.entry(work, k, k);
    const rowPhase = (C.arg(pivot) - columnPhase) % (2 * Math.PI);
    diagonal[k] = C.abs(pivot);
    rephaseRow(left, k, rowPhase);
    if (k + 1 === size) break;
    const next = M.entry(work, k, k + 1);
    columnPhase = C.arg(next) - rowPhase;
    above[k] = C.abs(next);
    rephaseRow(right, k + 1, columnPhase);
  }
  return { left, diagonal, above, right };
}

function rotateRows({ columns, re, im }: Matrix, first: number, second: number, c: number, s: number): void {
  for (let a = first * columns, b = second * columns, end = a + columns; a < end; a++, b++) {
    const x = re[a];
    const y = im[a];
    const z = re[b];
    const w = im[b];
    re[a] = c * x + s * z;
    im[a] = c * y + s * w;
    re[b] = c * z - s * x;
    im[b] = c * w - s * y;
  }
}

/** A zero on the diagonal lets the rest of its row be rotated away, which splits the matrix. */
function splitAt({ left, diagonal: d, above: e }: Bidiagonal, zero: number, last: number): void {
  let bulge = e[zero];
  d[zero] = e[zero] = 0;
  for (let k = zero + 1; k <= last && bulge !== 0; k++) {
    const length = Math.hypot(d[k], bulge);
    const [c, s] = [d[k] / length, bulge / length];
    rotateRows(left, k, zero, c, s);
    d[k] = length;
    bulge = -s * e[k];
    e[k] *= c;
  }
}

/** One implicit QR step with Wilkinson's shift, on the block from `first` to `last`. */
function chase({ left, diagonal: d, above: e, right }: Bidiagonal, first: number, last: number): void {
  const corner = d[last] ** 2 + e[last - 1] ** 2;
  const coupling = d[last - 1] * e[last - 1];
  const gap = (d[last - 1] ** 2 + (last - 1 > first ? e[last - 2] ** 2 : 0) - corner) / 2;
  const shift = corner - coupling ** 2 / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, coupling));
  let kept = d[first] ** 2 - shift;
  let bulge = d[first] * e[first];
  for (let k = first; k < last; k++) {
    let length = Math.hypot(kept, bulge);
    let c = length === 0 ? 1 : kept / length;
    let s = length === 0 ? 0 : bulge / length;
    rotateRows(right, k, k + 1, c, s);
    if (k > first) e[k - 1] = length;
    kept = c * d[k] + s * e[k];
    e[k] = c * e[k] - s * d[k];
    bulge = s * d[k + 1];
    d[k + 1] *= c;

    d[k] = length = Math.hypot(kept, bulge);
    c = length === 0 ? 1 : kept / length;
    s = length === 0 ? 0 : bulge / length;
    rotateRows(left, k, k + 1, c, s);
    kept = c * e[k] + s * d[k + 1];
    d[k + 1] = c * d[k + 1] - s * e[k];
    bulge = s * e[k + 1];
    e[k + 1] *= c;
  }
  e[last - 1] = kept;
}

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-matrix', message });
}

function diagonalize(form: Bidiagonal): void {
  const { diagonal: d, above: e } = form;
  const noise = Number.EPSILON * d.reduce((most, value, k) => Math.max(most, value + e[k]), 0);
  for (let last = d.length - 1, budget = 100 * d.length; last > 0;) {
    let first = last;
    while (first > 0 && Math.abs(e[first - 1]) > noise) first--;
    if (first > 0) e[first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    if (budget-- === 0) refuse('the singular values do not converge');
    let zero = last - 1;
    while (zero >= first && Math.abs(d[zero]) > noise) zero--;
    if (zero >= first) splitAt(form, zero, last);
    else chase(form, first, last);
  }
}

function rowsInOrder({ rows, columns, re, im }: Matrix, order: readonly number[]): Matrix {
  const sorted = M.zeros(rows, columns);
  order.forEach((row, place) => {
    for (let from = row * columns, to = place * columns, end = to + columns; to < end; from++, to++) {
      sorted.re[to] = re[from];
      sorted.im[to] = im[from];
    }
  });
  return sorted;
}

export function svd(m: Matrix): Svd {
  const largest = m.re.reduce((most, x, k) => Math.max(most, Math.abs(x), Math.abs(m.im[k])), 0) || 1;
  if (!m.re.every((x, k) => Number.isFinite(x + m.im[k]))) refuse('a matrix must have finite entries');
  const wide = m.rows < m.columns;
  const scaled = { ...m, re: m.re.map((x) => x / largest), im: m.im.map((y) => y / largest) };
  const form = bidiagonalize(wide ? M.transpose(scaled) : scaled);
  diagonalize(form);
  const { diagonal } = form;
  for (const [k, value] of diagonal.entries()) if (value < 0) rephaseRow(form.right, k, Math.PI);
  const order = [...diagonal.keys()].sort((a, b) => Math.abs(diagonal[b]) - Math.abs(diagonal[a]));
  const [left, right] = wide ? [form.right, form.left] : [form.left, form.right];
  return {
    u: M.transpose(rowsInOrder(left, order)),
    values: Float64Array.from(order, (k) => largest * Math.abs(diagonal[k])),
    vh: rowsInOrder(right, order),
  };
}
