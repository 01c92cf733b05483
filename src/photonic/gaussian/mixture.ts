import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { columnProducts, exp, invert, quadraturesOf, range, submatrix } from './linear.js';

/**
 * A Wigner function: the real part of a weighted sum of Gaussians with one real covariance. A Gaussian state has one
 * term, with a real mean. Weights are logarithms, since the fringes of a large cat have tiny weights and huge peaks.
 */
export interface Mixture {
  readonly covariance: Matrix;
  /** One column a term. */
  readonly means: Matrix;
  readonly logWeights: readonly Complex[];
}

export const modesOf = ({ covariance }: Mixture): number => covariance.rows / 2;

export const vacuum = (modes: number): Mixture => ({
  covariance: M.identity(2 * modes),
  means: M.zeros(2 * modes, 1),
  logWeights: [C.zero],
});

export function tooLarge(message: string): never {
  throw new ZxfoldError({ kind: 'too-large', message });
}

/** The distribution of some of the quadratures. */
export const projected = ({ covariance, means, logWeights }: Mixture, rows: readonly number[]): Mixture => ({
  covariance: submatrix(covariance, rows),
  means: submatrix(means, rows, range(means.columns)),
  logWeights,
});

/** The state of these modes, in this order. */
export const reduced = (state: Mixture, modes: readonly number[]): Mixture =>
  projected(state, quadraturesOf(modes, modesOf(state)));

/** The logarithm of the real part of Σ e^term. */
export function logSum(terms: readonly Complex[]): number {
  const top = terms.reduce((most, { re }) => Math.max(most, re), -Infinity);
  const sum = terms.reduce((total, { re, im }) => total + Math.exp(re - top) * Math.cos(im), 0);
  return sum > 0 ? top + Math.log(sum) : -Infinity;
}

export function normalized(state: Mixture): Mixture {
  const total = C.of(logSum(state.logWeights));
  return { ...state, logWeights: state.logWeights.map((weight) => C.subtract(weight, total)) };
}

/**
 * After these quadratures were seen at `outcome`, through Gaussian noise of this variance. The weights then add up to
 * the density of the outcome. What is left in the rows of the measured modes has no meaning.
 */
export function observed(state: Mixture, rows: readonly number[], outcome: readonly number[], noise = 0): Mixture {
  const seen = projected(state, rows);
  rows.forEach((_, k) => (seen.covariance.re[k * rows.length + k] += noise));
  const { inverse, logDeterminant } = invert(seen.covariance);
  const { columns } = seen.means;
  const surprise = {
    ...seen.means,
    re: seen.means.re.map((x, at) => outcome[Math.floor(at / columns)] - x),
    im: seen.means.im.map((y) => -y),
  };
  const pull = M.multiply(inverse, surprise);
  const across = submatrix(state.covariance, range(state.covariance.rows), rows);
  const explained = M.product(across, inverse, M.transpose(across));
  const logScale = logDeterminant.re + rows.length * Math.log(2 * Math.PI);
  return {
    covariance: { ...state.covariance, re: state.covariance.re.map((x, at) => x - explained.re[at]) },
    means: M.add(state.means, M.multiply(across, pull)),
    logWeights: columnProducts(surprise, pull).map(({ re, im }, term) =>
      C.subtract(state.logWeights[term], C.of((re + logScale) / 2, im / 2)),
    ),
  };
}

export const totalWeight = ({ logWeights }: Mixture): number =>
  logWeights.reduce((sum, weight) => sum + exp(weight).re, 0);

export function photonMoments(state: Mixture, mode: number): { mean: number; variance: number } {
  const { covariance, means, logWeights } = reduced(state, [mode]);
  const [xx, xp, , pp] = covariance.re;
  const spread = columnProducts(means, M.multiply(covariance, means));
  const centres = columnProducts(means, means).map((square) => C.scale(C.add(square, C.of(xx + pp - 2)), 1 / 4));
  const average = (of: (term: number) => Complex): number =>
    logWeights.reduce((sum, weight, term) => sum + C.multiply(exp(weight), of(term)).re, 0);
  const mean = average((term) => centres[term]);
  const varying = average((term) => {
    const offset = C.subtract(centres[term], C.of(mean));
    return C.add(C.multiply(offset, offset), C.scale(spread[term], 1 / 4));
  });
  return { mean, variance: Math.max(0, varying + (xx ** 2 + 2 * xp ** 2 + pp ** 2 - 2) / 8) };
}
