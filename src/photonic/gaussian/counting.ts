/** The chance of a pattern of photons or of clicks. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { logFactorial, repeatedHafnian } from './hafnian.js';
import { columnProducts, invert, minus, quadraturesOf, range, submatrix, times } from './linear.js';
import { modesOf, tooLarge } from './mixture.js';
import type { Mixture } from './mixture.js';
import { alternatingSum, forEachSubset } from './torontonian.js';

const MOST_CLICKS = 28;

/**
 * A state as a photon counter sees it. With each variable x on both quadratures of its mode, a term gives
 * Σₙ p(n)·xⁿ = e^logVacuum · det(1 − xO)^(−1/2) · exp(gᵀ(1 − xO)⁻¹x·g/2).
 */
export interface Husimi {
  /** 1 − O = 2(V + 1)⁻¹ */
  readonly precision: Matrix;
  /** g, one column a term. */
  readonly drives: Matrix;
  readonly logVacuum: readonly Complex[];
}

const blurred = ({ covariance }: Mixture): Matrix => times(M.add(covariance, M.identity(covariance.rows)), 1 / 2);

export function husimiOf(state: Mixture): Husimi {
  const { inverse: precision, logDeterminant } = invert(blurred(state));
  const centres = times(state.means, Math.SQRT1_2);
  const drives = M.multiply(precision, centres);
  const logVacuum = columnProducts(centres, drives).map((square, term) =>
    C.subtract(state.logWeights[term], C.scale(C.add(square, logDeterminant), 1 / 2)),
  );
  return { precision, drives, logVacuum };
}

export const couplingOf = ({ precision }: Husimi): Matrix => minus(M.identity(precision.rows), precision);

/** From quadratures to ladder operators: the first half of the rows is for the ket, the second for the bra. */
export function ladderBasis(m: Matrix): Matrix {
  const n = m.rows / 2;
  return M.tabulate(m.rows, m.columns, (row, k) => {
    const [x, p] = [M.entry(m, row % n, k), M.entry(m, (row % n) + n, k)];
    return C.scale(C.add(x, C.multiply(C.of(0, row < n ? 1 : -1), p)), Math.SQRT1_2);
  });
}

/** The matrix whose loop hafnians are the entries of the density matrix, and the loops of each term. */
export const adjacencyOf = (husimi: Husimi): { readonly edges: Matrix; readonly loops: Matrix } => ({
  edges: ladderBasis(M.transpose(ladderBasis(couplingOf(husimi)))),
  loops: ladderBasis(husimi.drives),
});

export const logFactorials = (pattern: readonly number[]): number =>
  pattern.reduce((sum, count) => sum + logFactorial(count), 0);

export type Chance = (pattern: readonly number[]) => number;

export function photonChance(state: Mixture): Chance {
  const husimi = husimiOf(state);
  const { edges, loops } = adjacencyOf(husimi);
  const rows = range(edges.rows);
  return (pattern) => {
    const [repeats, logScale] = [[...pattern, ...pattern], logFactorials(pattern)];
    const sum = husimi.logVacuum.reduce((total, { re, im }, term) => {
      const value = repeatedHafnian(edges, submatrix(loops, rows, [term]), repeats, re - logScale);
      return total + C.multiply(value, C.polar(im)).re;
    }, 0);
    return Math.max(0, sum);
  };
}

export function clickChance(state: Mixture): Chance {
  const { precision, drives, logVacuum } = husimiOf(state);
  return (pattern) => {
    const clicked = range(pattern.length).filter((mode) => pattern[mode] > 0);
    if (clicked.length > MOST_CLICKS) tooLarge(`${clicked.length} clicks are too many: the limit is ${MOST_CLICKS}`);
    const rows = quadraturesOf(clicked, pattern.length);
    const part = submatrix(precision, rows);
    const sum = logVacuum.reduce((total, scale, term) => {
      const drive = submatrix(drives, rows, [term]);
      return total + alternatingSum(part, drive, drive, scale).re;
    }, 0);
    return Math.max(0, sum);
  };
}

/** Every pattern of clicks, with mode k as bit k: the chance that each subset is dark, then Möbius inversion. */
export function clickTable(state: Mixture): Float64Array {
  const table = new Float64Array(2 ** modesOf(state));
  const spread = blurred(state);
  state.logWeights.forEach(({ re, im }, term) => {
    const centre = times(submatrix(state.means, range(spread.rows), [term]), Math.SQRT1_2);
    forEachSubset(spread, times(centre, -1), centre, (dark, _, logRe, logIm) => {
      table[table.length - 1 - dark] += Math.exp(re + logRe) * Math.cos(im + logIm);
    });
  });
  for (let bit = 1; bit < table.length; bit *= 2) {
    for (let at = 0; at < table.length; at++) if (at & bit) table[at] -= table[at ^ bit];
  }
  return table;
}
