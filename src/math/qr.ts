/** Householder reflections, and the QR decomposition. */
import * as M from './matrix.js';
import type { Matrix } from './matrix.js';

/** 1 − 2vv†, for a unit vector v that is zero before the index `from`. */
export interface Reflection {
  readonly from: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The reflection that takes this vector, which it overwrites, to a multiple of its first axis. */
function reflectionOf(from: number, re: Float64Array, im: Float64Array): Reflection | undefined {
  let largest = 0;
  for (let k = 1; k < re.length; k++) largest = Math.max(largest, Math.abs(re[k]), Math.abs(im[k]));
  if (largest === 0) return undefined;
  // Scaled, so that no square overflows or vanishes.
  largest = Math.max(largest, Math.abs(re[0]), Math.abs(im[0]));
  let squares = 0;
  for (let k = 0; k < re.length; k++) squares += (re[k] /= largest) ** 2 + (im[k] /= largest) ** 2;
  const [length, head, phase] = [Math.sqrt(squares), Math.hypot(re[0], im[0]), Math.atan2(im[0], re[0])];
  re[0] += length * Math.cos(phase);
  im[0] += length * Math.sin(phase);
  const factor = 1 / Math.sqrt(2 * length * (length + head));
  for (let k = 0; k < re.length; k++) {
    re[k] *= factor;
    im[k] *= factor;
  }
  return { from, re, im };
}

/** m ← H·m, on the columns from `first` on. */
function reflectRows({ columns, re, im }: Matrix, { from, re: vRe, im: vIm }: Reflection, first: number): void {
  const width = columns - first;
  const [wRe, wIm] = [new Float64Array(width), new Float64Array(width)];
  for (let row = 0; row < vRe.length; row++) {
    const x = 2 * vRe[row];
    const y = 2 * vIm[row];
    for (let k = 0, at = (from + row) * columns + first; k < width; k++, at++) {
      wRe[k] += x * re[at] + y * im[at];
      wIm[k] += x * im[at] - y * re[at];
    }
  }
  for (let row = 0; row < vRe.length; row++) {
    const x = vRe[row];
    const y = vIm[row];
    for (let k = 0, at = (from + row) * columns + first; k < width; k++, at++) {
      re[at] -= x * wRe[k] - y * wIm[k];
      im[at] -= x * wIm[k] + y * wRe[k];
    }
  }
}

/** m ← m·H, on the rows from `first` on. */
function reflectColumns(m: Matrix, { from, re: vRe, im: vIm }: Reflection, first: number): void {
  const { rows, columns, re, im } = m;
  for (let row = first; row < rows; row++) {
    let x = 0;
    let y = 0;
    for (let k = 0, at = row * columns + from; k < vRe.length; k++, at++) {
      x += re[at] * vRe[k] - im[at] * vIm[k];
      y += re[at] * vIm[k] + im[at] * vRe[k];
    }
    x *= 2;
    y *= 2;
    for (let k = 0, at = row * columns + from; k < vRe.length; k++, at++) {
      re[at] -= x * vRe[k] + y * vIm[k];
      im[at] -= y * vRe[k] - x * vIm[k];
    }
  }
}

/** Reflects from the left, so that column k is zero below the diagonal, to rounding. */
export function clearColumn(m: Matrix, k: number): Reflection | undefined {
  const [re, im] = [new Float64Array(m.rows - k), new Float64Array(m.rows - k)];
  for (let row = 0, at = k * m.columns + k; row < re.length; row++, at += m.columns) {
    re[row] = m.re[at];
    im[row] = m.im[at];
  }
  const reflection = reflectionOf(k, re, im);
  if (reflection) reflectRows(m, reflection, k);
  return reflection;
}

/** Reflects from the right, so that row k is zero beyond the entry next to the diagonal, to rounding. */
export function clearRow(m: Matrix, k: number): Reflection | undefined {
  const [start, end] = [k * m.columns + k + 1, (k + 1) * m.columns];
  const conjugated = m.im.slice(start, end).map((y) => -y);
  const reflection = reflectionOf(k + 1, m.re.slice(start, end), conjugated);
  if (reflection) reflectColumns(m, reflection, k);
  return reflection;
}

/** The first columns of the product of the reflections. */
export function productOf(reflections: readonly (Reflection | undefined)[], rows: number, columns: number): Matrix {
  const q = M.zeros(rows, columns);
  for (let k = 0; k < columns; k++) q.re[k * columns + k] = 1;
  for (const reflection of reflections.toReversed()) if (reflection) reflectRows(q, reflection, reflection.from);
  return q;
}

/** m = q·r, where r is upper triangular and q has orthonormal columns, as many as m has rows or columns if fewer. */
export function qr(m: Matrix): { readonly q: Matrix; readonly r: Matrix } {
  const [work, size] = [M.copy(m), Math.min(m.rows, m.columns)];
  const reflections = Array.from({ length: size }, (_, k) => clearColumn(work, k));
  const r = M.zeros(size, m.columns);
  for (let row = 0; row < size; row++) {
    for (let at = row * m.columns + row; at < (row + 1) * m.columns; at++) {
      r.re[at] = work.re[at];
      r.im[at] = work.im[at];
    }
  }
  return { q: productOf(reflections, m.rows, size), r };
}
