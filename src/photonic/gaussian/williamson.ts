/** What the symplectic eigenvalues of a covariance say: they are all 1 in a pure state, and none is ever less. */
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { svd } from '../../math/svd.js';
import { cholesky, invert, symplecticForm } from './linear.js';
import { tooLarge } from './mixture.js';

/** How far rounding may move a symplectic eigenvalue. */
const blur = ({ re }: Matrix): number => 1e-12 + 1e-14 * re.reduce((most, x) => Math.max(most, x), 0) ** 2;

export const rootOf = (covariance: Matrix): Matrix =>
  cholesky(covariance) ?? tooLarge('the state is squeezed too far for double precision');

/** With V = LLᵀ, the singular values of LᵀΩL are the symplectic eigenvalues, each twice. */
function spectrum(lower: Matrix): ReturnType<typeof svd> {
  return svd(M.product(M.transpose(lower), symplecticForm(lower.rows / 2), lower));
}

/** Why a square matrix is the covariance of no state, if it is not. */
export function unphysical(covariance: Matrix): string | undefined {
  if (!covariance.re.every(Number.isFinite)) return 'the covariance has an entry that is not a finite number';
  if (M.distance(covariance, M.transpose(covariance)) > 1e-9 * M.norm(covariance))
    return 'the covariance is unphysical: it is not symmetric';
  const lower = cholesky(covariance);
  if (!lower) return 'the covariance is unphysical: it is not positive definite';
  const least = Math.min(...spectrum(lower).values);
  if (least >= 1 - 1e-6 - blur(covariance)) return undefined;
  return `the covariance is unphysical: its least symplectic eigenvalue is ${Number(least.toPrecision(6))}, and the uncertainty principle needs 1 (the vacuum's covariance is the identity, in xxpp order)`;
}

/** Where strong squeezing leaves a doubt, a state counts as mixed, which costs only time. */
export const isPure = (covariance: Matrix): boolean =>
  Math.abs(invert(covariance).logDeterminant.re) < Math.min(1e-8, covariance.rows * blur(covariance));

/** The covariance as `pure` + noise·noiseᵀ: a pure state, displaced at random. */
export function purified(covariance: Matrix): { readonly pure: Matrix; readonly noise: Matrix } {
  if (isPure(covariance)) return { pure: covariance, noise: M.zeros(covariance.rows) };
  const lower = rootOf(covariance);
  const { values, vh } = spectrum(lower);
  const mapped = (f: (value: number) => number): Matrix => {
    const m = M.product(lower, M.adjoint(vh), M.diagonal(Array.from(values, f)), vh);
    m.im.fill(0);
    return m;
  };
  return {
    pure: M.multiply(
      mapped((value) => 1 / value),
      M.transpose(lower),
    ),
    noise: mapped((value) => Math.sqrt(Math.max(0, 1 - 1 / value))),
  };
}
