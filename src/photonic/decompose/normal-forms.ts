/** The normal forms of symmetric, symplectic and covariance matrices. Nothing here checks its argument. */
import * as C from '../../math/complex.js';
import { diagonalizeUnitary } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { svd } from '../../math/svd.js';
import { square } from '../circuit/maps.js';
import type { Rows } from '../circuit/operation.js';
import { cholesky, symplecticForm } from '../gaussian/linear.js';

/** The matrix is unitary·diag(values)·unitaryᵀ. The values descend, and none is negative. */
export interface Takagi {
  readonly unitary: Matrix;
  readonly values: readonly number[];
}

/** The interferometer `before`, then `squeeze(squeezing[k])` on each mode k, then `after`. The squeezings descend. */
export interface BlochMessiah {
  readonly before: Matrix;
  readonly squeezing: readonly number[];
  readonly after: Matrix;
}

/** The covariance is symplectic·diag(values, values)·symplecticᵀ. The values ascend, and are all 1 for a pure state. */
export interface Williamson {
  readonly symplectic: Rows<number>;
  readonly values: readonly number[];
}

/** The branch cut goes through the widest gap of the spectrum, so that close eigenvalues get close roots. */
function squareRoot(unitary: Matrix): Matrix {
  const { vectors, phases } = diagonalizeUnitary(unitary);
  const sorted = phases.toSorted((a, b) => a - b);
  const gaps = sorted.map((phase, k) => (sorted.at(k + 1) ?? sorted[0] + 2 * Math.PI) - phase);
  const cut = sorted[gaps.indexOf(Math.max(...gaps))];
  const roots = phases.map((phase) => C.polar(phase / 2 - (phase > cut ? Math.PI : 0)));
  return M.product(vectors, M.diagonal(roots), M.adjoint(vectors));
}

/** After Chebotarev and Teretenkov (2014). It never has to decide which singular values are equal, or zero. */
export function takagiOf(symmetric: Matrix): Takagi {
  const { u, values, vh } = svd(symmetric);
  return { unitary: M.multiply(u, squareRoot(M.multiply(M.adjoint(u), M.transpose(vh)))), values: [...values] };
}

/** The same map on the ladder operators: a ↦ alpha·a + beta·a†. */
export function bogoliubov(s: Rows<number>): { alpha: Matrix; beta: Matrix } {
  const n = s.length / 2;
  const part = (sign: number): Matrix =>
    M.tabulate(n, n, (i, j) => C.of((s[i][j] + sign * s[n + i][n + j]) / 2, (s[n + i][j] - sign * s[i][n + j]) / 2));
  return { alpha: part(1), beta: part(-1) };
}

/** alpha = after·cosh r·before and beta = −after·sinh r·before*, so −beta·alphaᵀ = after·(sinh 2r)/2·afterᵀ. */
export function blochMessiahOf(symplectic: Rows<number>): BlochMessiah {
  const { alpha, beta } = bogoliubov(symplectic);
  const { unitary: after, values } = takagiOf(M.scale(M.multiply(beta, M.transpose(alpha)), C.of(-1)));
  const squeezing = values.map((value) => Math.asinh(2 * value) / 2);
  const before = M.product(M.diagonal(squeezing.map((r) => 1 / Math.cosh(r))), M.adjoint(after), alpha);
  return { before, squeezing, after };
}

/**
 * With V = L·Lᵀ, the Hermitian i·LᵀΩL has the eigenvalues ±ν. The real and imaginary parts of the eigenvectors of −ν
 * are an orthogonal basis that pairs the quadratures. Undefined unless V is positive definite.
 */
export function williamsonOf(covariance: Rows<number>): Williamson | undefined {
  const [n, lower] = [covariance.length / 2, cholesky(M.fromRows(covariance))];
  if (!lower) return undefined;
  const hermitian = M.scale(M.product(M.transpose(lower), symplecticForm(n), lower), C.i);
  // Shifted to be positive, its singular vectors are its eigenvectors.
  const shift = 2 * M.norm(hermitian);
  const spectrum = svd(M.add(hermitian, M.scale(M.identity(2 * n), C.of(shift))));
  const values = [...spectrum.values.subarray(n)].map((value) => shift - value);
  const vectors = M.multiply(lower, spectrum.u);
  const symplectic = square(2 * n, (row, column) => {
    const { re, im } = M.entry(vectors, row, n + (column % n));
    return (column < n ? re : im) * Math.sqrt(2 / values[column % n]);
  });
  return { symplectic, values };
}
