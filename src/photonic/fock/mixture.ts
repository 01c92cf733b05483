/** Prepared states as mixtures of superpositions of patterns. */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { densityOf, termsOf } from '../circuit/maps.js';
import type { FockTerm, PhotonicOperation, Rows } from '../circuit/operation.js';
import { totalOf } from './permanent.js';

export type Superposition = readonly FockTerm[];

/** Σ |ket⟩⟨ket|: the squared norm of a ket is its probability. */
export type Mixture = readonly Superposition[];

/** Below this, a probability is the square of rounding noise. */
export const IMPOSSIBLE = 1e-30;

export const squared = ({ re, im }: C.Complex): number => re * re + im * im;

export const weightOf = (ket: Superposition): number => totalOf(ket.map(({ amplitude }) => squared(amplitude)));

/** By Cholesky's method with pivots, so that there are only as many kets as the rank. */
function mixtureOfDensity(patterns: Rows<number>, density: Matrix): Mixture {
  const rest = patterns.map((_, k) => M.entry(density, k, k).re);
  const columns: C.Complex[][] = [];
  for (;;) {
    const pivot = rest.reduce((best, weight, k) => (weight > rest[best] ? k : best), 0);
    if (!(rest[pivot] > 1e-14)) break;
    const share = 1 / Math.sqrt(rest[pivot]);
    const column = patterns.map((_, row) =>
      C.scale(
        columns.reduce(
          (left, old) => C.subtract(left, C.multiply(old[row], C.conjugate(old[pivot]))),
          M.entry(density, row, pivot),
        ),
        share,
      ),
    );
    column.forEach((entry, row) => (rest[row] = row === pivot ? 0 : rest[row] - squared(entry)));
    columns.push(column);
  }
  return columns.map((column) =>
    column.flatMap((amplitude, k) => (squared(amplitude) > 0 ? [{ photons: patterns[k], amplitude }] : [])),
  );
}

/** Undefined unless the operation prepares a state of boundedly many photons. */
export function finiteMixtureOf(operation: PhotonicOperation): Mixture | undefined {
  const [terms, density] = [termsOf(operation), densityOf(operation)];
  if (terms) return [terms.filter(({ amplitude }) => squared(amplitude) > 0)];
  return density && mixtureOfDensity(density.patterns, M.fromRows(density.matrix));
}

/** Side by side, on the modes of one after those of another. */
export const joined = (kets: readonly Superposition[]): Superposition =>
  kets.reduce(
    (all, ket) =>
      all.flatMap((a) =>
        ket.map((b) => ({ photons: [...a.photons, ...b.photons], amplitude: C.multiply(a.amplitude, b.amplitude) })),
      ),
    [{ photons: [], amplitude: C.one }],
  );

/** The parts with equally many photons. Passive optics and counting never let two of them interfere. */
export function sectorsOf(ket: Superposition): Superposition[] {
  const totals = ket.map(({ photons }) => totalOf(photons));
  return [...new Set(totals)].map((total) => ket.filter((_, k) => totals[k] === total));
}

/** Each way to take one ket from every mixture. */
export function* choicesOf(
  mixtures: readonly Mixture[],
  chosen: readonly Superposition[] = [],
): Generator<Superposition> {
  if (chosen.length === mixtures.length) yield joined(chosen);
  else for (const ket of mixtures[chosen.length]) yield* choicesOf(mixtures, [...chosen, ket]);
}

/** Draws indices in proportion to their weights, of which one at least must be positive. */
export function lottery(weights: ArrayLike<number>): (random: Random) => number {
  let total = 0;
  const bounds = Float64Array.from(weights, (weight) => (total += Math.max(weight, 0)));
  return (random) => {
    const draw = random.float() * total;
    let [low, high] = [0, bounds.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (bounds[middle] > draw) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
