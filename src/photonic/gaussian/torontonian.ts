import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

/** `subset` has bit k for mode k. */
type Visit = (subset: number, sign: number, logRe: number, logIm: number) => void;

/** Eliminates the row and column `pivot`, from one matrix into another, and returns the pivot. Only later rows are written. */
function eliminate(from: Matrix, to: Matrix, pivot: number): number {
  const { rows: n, re, im } = from;
  const value = re[pivot * n + pivot];
  for (let row = pivot + 1; row < n; row++) {
    const x = re[row * n + pivot] / value;
    const y = im[row * n + pivot] / value;
    for (let k = pivot * n + pivot + 1, at = row * n + pivot + 1; at < row * n + n; k++, at++) {
      to.re[at] = re[at] - x * re[k] + y * im[k];
      to.im[at] = im[at] - x * im[k] - y * re[k];
    }
  }
  return value;
}

/**
 * Visits the logarithm of exp(leftᵀ·h⁻¹·right/2)/√det h, for the part of the positive definite h on each subset of its
 * modes, with the sign of the number left out. Subsets that start alike share their Schur complements (as in Kaposi et
 * al., arXiv:2109.04528), and most are small, so a subset takes constant time on average.
 */
export function forEachSubset(h: Matrix, left: Matrix, right: Matrix, visit: Visit): void {
  const size = h.rows;
  const modes = size / 2;
  const source = (k: number): number => (k >> 1) + (k & 1) * modes;
  const bordered = M.tabulate(size + 1, size + 1, (row, column) => {
    if (row === size) return column === size ? 0 : M.entry(left, source(column));
    return column === size ? M.entry(right, source(row)) : M.entry(h, source(row), source(column));
  });
  const stack = [bordered, ...Array.from({ length: modes }, () => M.zeros(size + 1))];
  const corner = bordered.re.length - 1;
  const descend = (depth: number, first: number, subset: number, logDeterminant: number): void => {
    const here = stack[depth];
    visit(subset, (modes - depth) % 2 ? -1 : 1, -(here.re[corner] + logDeterminant) / 2, -here.im[corner] / 2);
    for (let mode = first; mode < modes; mode++) {
      const next = stack[depth + 1];
      const logPivots = Math.log(eliminate(here, next, 2 * mode)) + Math.log(eliminate(next, next, 2 * mode + 1));
      descend(depth + 1, mode + 1, subset | (1 << mode), logDeterminant + logPivots);
    }
  };
  descend(0, 0, 0, 0);
}

/** e^logScale times the loop torontonian of 1 − h (Bulmer, Paesani, Chadwick and Quesada, arXiv:2202.04600). */
export function alternatingSum(h: Matrix, left: Matrix, right: Matrix, logScale = C.zero): Complex {
  const sum = new Float64Array(2);
  forEachSubset(h, left, right, (_, sign, logRe, logIm) => {
    const size = sign * Math.exp(logRe + logScale.re);
    sum[0] += size * Math.cos(logIm + logScale.im);
    sum[1] += size * Math.sin(logIm + logScale.im);
  });
  return C.of(sum[0], sum[1]);
}
