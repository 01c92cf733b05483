/** Plane rotations, applied in place: the step that eigenvalue and singular value routines are made of. */
import type { Matrix } from './matrix.js';

/** The unitary [[cos, s], [−s*, cos]], where s = re + i·im. */
export interface Givens {
  readonly cos: number;
  readonly re: number;
  readonly im: number;
}

/** The rotation that takes (a, b) to (r, 0). */
export function zeroing(aRe: number, aIm: number, bRe: number, bIm: number): Givens {
  const [a, b] = [Math.sqrt(aRe * aRe + aIm * aIm), Math.sqrt(bRe * bRe + bIm * bIm)];
  // Squares of anything smaller lose digits to underflow.
  if (b < 1e-140) return { cos: 1, re: 0, im: 0 };
  if (a < 1e-140) return { cos: 0, re: bRe / b, im: -bIm / b };
  const r = Math.sqrt(a * a + b * b);
  return { cos: a / r, re: (aRe * bRe + aIm * bIm) / (a * r), im: (aIm * bRe - aRe * bIm) / (a * r) };
}

/** The smallest G for which G·[[p, z], [z*, q]]·G† is diagonal, given p − q and z ≠ 0. */
export function diagonalizing(gap: number, zRe: number, zIm: number): Givens {
  const squared = zRe * zRe + zIm * zIm;
  const ratio = (gap < 0 ? -2 : 2) / (Math.abs(gap) + Math.sqrt(gap * gap + 4 * squared));
  const cos = 1 / Math.sqrt(1 + ratio * ratio * squared);
  return { cos, re: cos * ratio * zRe, im: cos * ratio * zIm };
}

function turn(m: Matrix, p: number, q: number, stride: number, count: number, g: Givens, sign: number): void {
  const { re, im } = m;
  const cos = g.cos;
  const sinRe = g.re;
  const sinIm = sign * g.im;
  for (let k = 0; k < count; k++, p += stride, q += stride) {
    const pRe = re[p];
    const pIm = im[p];
    const qRe = re[q];
    const qIm = im[q];
    re[p] = cos * pRe + sinRe * qRe - sinIm * qIm;
    im[p] = cos * pIm + sinRe * qIm + sinIm * qRe;
    re[q] = cos * qRe - sinRe * pRe - sinIm * pIm;
    im[q] = cos * qIm - sinRe * pIm + sinIm * pRe;
  }
}

/** m ← G·m, in the columns from `start` up to `end`. */
export const turnRows = (m: Matrix, p: number, q: number, g: Givens, start = 0, end = m.columns): void =>
  turn(m, p * m.columns + start, q * m.columns + start, 1, end - start, g, 1);

/** m ← m·G†, in the rows from `start` up to `end`. */
export const turnColumns = (m: Matrix, p: number, q: number, g: Givens, start = 0, end = m.rows): void =>
  turn(m, start * m.columns + p, start * m.columns + q, m.columns, end - start, g, -1);
