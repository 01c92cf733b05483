/** The judge's own eigenvectors, by Jacobi's rotations. */
import { ZxfoldError } from '../failure.js';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';

/** Replaces the lines x and y, which start at `p` and `q`, with cos·x + s·y and cos·y - s*·x. */
function mix({ rows, re, im }: Matrix, p: number, q: number, stride: number, cos: number, s: Complex): void {
  for (let k = 0; k < rows; k++, p += stride, q += stride) {
    const [xr, xi, yr, yi] = [re[p], im[p], re[q], im[q]];
    re[p] = cos * xr + s.re * yr - s.im * yi;
    im[p] = cos * xi + s.re * yi + s.im * yr;
    re[q] = cos * yr - s.re * xr - s.im * xi;
    im[q] = cos * yi - s.re * xi + s.im * xr;
  }
}

/** Diagonalizes its argument in place. */
function hermitianEigenvectors(h: Matrix): Matrix {
  const n = h.rows;
  const vectors = M.identity(n);
  for (let sweep = 0, settled = false; sweep < 60 && !settled; sweep++) {
    settled = true;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const off = M.entry(h, p, q);
        if (C.abs(off) < 1e-15) continue;
        const angle = Math.atan((2 * C.abs(off)) / (h.re[p * n + p] - h.re[q * n + q])) / 2;
        const [cos, s] = [Math.cos(angle), C.polar(C.arg(off), Math.sin(angle))];
        mix(h, p * n, q * n, 1, cos, s);
        mix(h, p, q, n, cos, C.conjugate(s));
        mix(vectors, p, q, n, cos, C.conjugate(s));
        settled = false;
      }
    }
  }
  return vectors;
}

/**
 * Orthonormal eigenvectors of a unitary, as columns. They are those of the Hermitian part of e^(iα)·U, unless that
 * folds two eigenvalues into one; so a few α are tried, and the result is checked.
 */
export function eigenvectors(unitary: Matrix): Matrix {
  let best = { vectors: unitary, error: Infinity };
  for (let alpha = 1; alpha <= 5 && best.error > 1e-13 * unitary.rows; alpha++) {
    const turned = M.scale(unitary, C.polar(alpha));
    const vectors = hermitianEigenvectors(M.add(turned, M.adjoint(turned)));
    const values = M.multiply(M.adjoint(vectors), M.multiply(unitary, vectors));
    const error = M.norm(M.tabulate(values.rows, values.rows, (j, k) => (j === k ? 0 : M.entry(values, j, k))));
    if (error < best.error) best = { vectors, error };
  }
  if (best.error < 1e-8) return best.vectors;
  throw new ZxfoldError({ kind: 'cannot-simulate', message: 'the base of a power is too far from unitary' });
}
