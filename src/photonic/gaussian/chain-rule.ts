/** Exact samples of photon numbers and clicks, one mode after another. */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { advance, volumeOf } from './box.js';
import { clickChance, husimiOf, ladderBasis } from './counting.js';
import type { Chance } from './counting.js';
import { logFactorial, repeatedHafnian } from './hafnian.js';
import { column, range, submatrix, times } from './linear.js';
import { modesOf, reduced, tooLarge } from './mixture.js';
import type { Mixture } from './mixture.js';
import { amplitudeTable, waveOf } from './wave.js';
import { purified, rootOf } from './williamson.js';

export type Draw = (random: Random) => number[];

/** Up to here a table of amplitudes is quicker than hafnians. */
const LARGEST_TABLE = 2 ** 20;
const MOST_PHOTONS = 2 ** 20;

export const normal = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random.float())) * Math.cos(2 * Math.PI * random.float());

const jitter = (mean: Matrix, root: Matrix, random: Random): Matrix =>
  M.add(mean, M.multiply(root, column(range(root.columns).map(() => normal(random)))));

/** An index, in proportion to its weight. */
function pick(weights: readonly number[], random: Random): number {
  let rest = random.float() * weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(
    0,
    weights.findIndex((weight) => (rest -= weight) < 0),
  );
}

/**
 * The loop hafnian of the modes seen so far, as a polynomial in the creation operator z of the next: z adds `links`·z
 * to their loops. Up to a factor. By a table: each photon is either linked to z, or among the rest.
 */
export function linkedByTable(edges: Matrix, loops: Matrix, links: Matrix, seen: readonly number[]): Matrix {
  const limits = seen.map((count) => count + 1);
  const photons = seen.reduce((sum, count) => sum + count, 0);
  const table = amplitudeTable({ edges, loops }, limits, Math.exp(-Math.min(600, M.norm(loops) ** 2 / 2)));
  const factors = seen.map((count, mode) => {
    const powers = [C.one];
    for (let k = 1; k <= count; k++)
      powers.push(C.scale(C.multiply(powers[k - 1], M.entry(links, mode)), Math.sqrt(count - k + 1) / k));
    return powers.reverse();
  });
  const polynomial = M.zeros(photons + 1, 1);
  const pattern = seen.map(() => 0);
  for (let at = 0; at < table.rows; at++, advance(pattern, limits)) {
    let [term, degree] = [M.entry(table, at), photons];
    for (let mode = 0; mode < seen.length; mode++) {
      term = C.multiply(term, factors[mode][pattern[mode]]);
      degree -= pattern[mode];
    }
    polynomial.re[degree] += term.re;
    polynomial.im[degree] += term.im;
  }
  return polynomial;
}

/** The same, from its values on a circle. */
export function linkedByHafnians(edges: Matrix, loops: Matrix, links: Matrix, seen: readonly number[]): Matrix {
  const points = seen.reduce((sum, count) => sum + count, 1);
  const logScale = -seen.reduce((sum, count) => sum + logFactorial(count), 0) / 2;
  // A circle this wide weighs the coefficients much as the amplitudes do.
  const radius = Math.sqrt(points / Math.E);
  const root = (k: number, size: number) => C.polar((2 * Math.PI * k) / points, size);
  const values = range(points).map((k) =>
    repeatedHafnian(edges, M.add(loops, M.scale(links, root(k, radius))), seen, logScale),
  );
  return M.multiply(
    M.tabulate(points, points, (degree, k) => root(-degree * k, radius ** -degree / points)),
    column(values),
  );
}

/** Weights of photon numbers in polynomial(a†)·exp(edge·a†²/2 + loop·a†)|0⟩, until the rest is below rounding. */
function numberWeights(polynomial: Matrix, edge: C.Complex, loop: C.Complex): number[] {
  const gaussian = [C.one];
  let weights: number[] = [];
  let [total, quiet] = [0, 0];
  for (let n = 0; quiet < polynomial.rows + 2; n++) {
    if (n > MOST_PHOTONS) tooLarge(`a mode holds over ${MOST_PHOTONS} photons, which is too many to count`);
    let amplitude = C.zero;
    for (let k = 0, ladder = 1; k < polynomial.rows && k <= n; ladder *= Math.sqrt(n - k++))
      amplitude = C.add(amplitude, C.scale(C.multiply(M.entry(polynomial, k), gaussian[n - k]), ladder));
    const weight = amplitude.re ** 2 + amplitude.im ** 2;
    if (!Number.isFinite(weight)) tooLarge('the state is too bright to count its photons in double precision');
    weights.push(weight);
    total += weight;
    quiet = weight <= 1e-16 * total ? quiet + 1 : 0;
    const pair = n > 0 ? C.scale(C.multiply(edge, gaussian[n - 1]), Math.sqrt(n)) : C.zero;
    gaussian.push(C.scale(C.add(C.multiply(loop, gaussian[n]), pair), 1 / Math.sqrt(n + 1)));
    if (total < 1e200) continue;
    gaussian.forEach((value, k) => (gaussian[k] = C.scale(value, 1e-100)));
    weights = weights.map((value) => value * 1e-200);
    total *= 1e-200;
  }
  return weights;
}

/**
 * Of a Gaussian state, with no cutoff, after Bulmer et al. (arXiv:2108.01622). A mixed state is a pure one displaced at
 * random. Modes yet to be counted are measured by heterodyne, which keeps the others pure, so hafnians are of half the size.
 */
export function photonDraw(state: Mixture): Draw {
  const modes = range(modesOf(state));
  const { pure, noise } = purified(state.covariance);
  const { edges } = waveOf({ ...state, covariance: pure });
  const { precision } = husimiOf({ ...state, covariance: pure });
  const heterodyne = rootOf(M.add(pure, M.identity(pure.rows)));
  const ketOf = (quadratures: Matrix): Matrix => submatrix(ladderBasis(times(quadratures, Math.SQRT1_2)), modes, [0]);
  return (random) => {
    const mean = jitter(state.means, noise, random);
    const outcomes = M.transpose(M.adjoint(ketOf(jitter(mean, heterodyne, random))));
    const own = ketOf(M.multiply(precision, mean));
    const counts: number[] = [];
    for (const mode of modes) {
      outcomes.re[mode] = outcomes.im[mode] = 0;
      const lit = range(mode).filter((k) => counts[k] > 0);
      const rows = [...lit, mode];
      const loops = M.add(submatrix(own, rows, [0]), M.multiply(submatrix(edges, rows, modes), outcomes));
      const seen = lit.map((k) => counts[k]);
      const linked = volumeOf(seen.map((count) => count + 1)) <= LARGEST_TABLE ? linkedByTable : linkedByHafnians;
      const seenLoops = submatrix(loops, range(lit.length), [0]);
      const polynomial = linked(submatrix(edges, lit), seenLoops, submatrix(edges, lit, [mode]), seen);
      const unit = times(
        polynomial,
        1 / polynomial.re.reduce((most, x, k) => Math.max(most, Math.hypot(x, polynomial.im[k])), 0),
      );
      counts.push(pick(numberWeights(unit, M.entry(edges, mode, mode), M.entry(loops, lit.length)), random));
    }
    return counts;
  };
}

/** From the weights of the next outcome after each start of a pattern, and that start's own weight. They are remembered. */
export function prefixDraw(modes: number, weigh: (prefix: readonly number[], total: number) => number[]): Draw {
  const known = new Map<string, number[]>();
  return (random) => {
    const pattern: number[] = [];
    for (let total = 1; pattern.length < modes;) {
      const key = pattern.join();
      const weights = known.get(key) ?? weigh(pattern, total);
      if (known.size < 2 ** 18) known.set(key, weights);
      const outcome = pick(weights, random);
      pattern.push(outcome);
      total = weights[outcome];
    }
    return pattern;
  };
}

export function clickDraw(state: Mixture): Draw {
  const chances: (Chance | undefined)[] = [];
  return prefixDraw(modesOf(state), (prefix, total) => {
    const chance = (chances[prefix.length] ??= clickChance(reduced(state, range(prefix.length + 1))));
    const dark = chance([...prefix, 0]);
    return [dark, Math.max(0, total - dark)];
  });
}
