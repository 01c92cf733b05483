/** Cat, GKP and Fock states as superpositions of coherent states, all squeezed alike. */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { densityOf, termsOf, valuesOf } from '../circuit/maps.js';
import type { PhotonicOperation, Rows } from '../circuit/operation.js';
import { advance, volumeOf } from '../gaussian/box.js';
import { described } from '../gaussian/channel.js';
import { logFactorial } from '../gaussian/hafnian.js';
import { range } from '../gaussian/linear.js';

/** Σ matrix[i][j]·|i⟩⟨j| where |i⟩ = S(squeezing)·Σₖ kets[i][k]·|points[k]⟩, up to a positive factor. */
export interface Superposition {
  readonly squeezing: number;
  /** The α of each mode. */
  readonly points: Rows<Complex>;
  readonly kets: Rows<Complex>;
  readonly matrix: Rows<Complex>;
}

/** A superposition that can be sized before it is made. */
export interface Plan {
  readonly points: number;
  make(): Superposition;
}

/** The size of the amplitudes that are left out, or wrongly let in. */
const ERROR = 1e-8;
/** By how much the terms of all rings together may exceed their sum. Rounding grows by as much. */
export const CANCELLATION = 1e7;

const pure = (points: Rows<Complex>, ket: readonly Complex[], squeezing = 0): Superposition => ({
  squeezing,
  points,
  kets: [ket],
  matrix: [[C.one]],
});

/** −log |⟨n|α⟩|², where |α| is the radius. */
const logInverseChance = (n: number, radius: number): number =>
  logFactorial(n) + radius ** 2 - 2 * n * Math.log(radius);

/**
 * Coherent states at K points of a circle, in step with |n⟩, add up to |n⟩ plus a little |n + K⟩. A small circle makes
 * that little smaller, and the cancellation worse. This is the ring with the fewest points that keeps both in bounds.
 */
function ringFor(counts: readonly number[], cancellation: number): { size: number; radius: number } {
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  if (most === 0) return { size: 1, radius: 0 };
  for (let size = most + 1; ; size++) {
    const widest = Math.exp((Math.log(ERROR) + (logFactorial(least + size) - logFactorial(least)) / 2) / size);
    const radius = Math.min(widest, Math.sqrt(most));
    if (radius < widest || logInverseChance(most, radius) <= Math.log(cancellation)) return { size, radius };
    size += size >> 5;
  }
}

function onRings(patterns: Rows<number>, cancellation: number, mix: (basis: Superposition) => Superposition): Plan {
  const rings = patterns[0].map((_, mode) =>
    ringFor([...new Set(patterns.map((pattern) => pattern[mode]))], cancellation),
  );
  const limits = rings.map(({ size }) => size);
  const make = (): Superposition => {
    const place = limits.map(() => 0);
    const angles = range(volumeOf(limits)).map((at) => {
      if (at > 0) advance(place, limits);
      return place.map((k, mode) => (2 * Math.PI * k) / limits[mode]);
    });
    const kets = patterns.map((pattern) => {
      const logSize = rings.reduce(
        (sum, { radius }, mode) => sum + (radius && logInverseChance(pattern[mode], radius) / 2),
        0,
      );
      return angles.map((turns) =>
        C.polar(-pattern.reduce((sum, n, mode) => sum + n * turns[mode], 0), Math.exp(logSize)),
      );
    });
    const points = angles.map((turns) => turns.map((angle, mode) => C.polar(angle, rings[mode].radius)));
    return mix({ squeezing: 0, points, kets, matrix: [] });
  };
  return { points: volumeOf(limits), make };
}

const ketOnRings = (patterns: Rows<number>, amplitudes: readonly Complex[], cancellation: number): Plan =>
  onRings(patterns, cancellation, ({ points, kets }) =>
    pure(
      points,
      points.map((_, k) => kets.reduce((sum, ket, i) => C.add(sum, C.multiply(amplitudes[i], ket[k])), C.zero)),
    ),
  );

function cat(operation: PhotonicOperation): Plan {
  const [size, angle, parity] = valuesOf(operation);
  const [alpha, sign] = [C.polar(angle, size), C.polar(Math.PI * parity)];
  const [even, odd] = [C.add(C.one, sign), C.multiply(alpha, C.subtract(C.one, sign))];
  const norm = Math.hypot(C.abs(even), C.abs(odd));
  if (norm < 1e-14)
    throw new ZxfoldError({ kind: 'unphysical', message: `${described(operation)}: an odd cat of size 0 is no state` });
  // The two halves of a tiny odd cat would cancel to nothing.
  if (norm ** 2 < 1 / CANCELLATION) return ketOnRings([[0], [1]], [even, odd], CANCELLATION);
  return { points: 2, make: () => pure([[alpha], [C.scale(alpha, -1)]], [C.one, sign]) };
}

/** By Mehler's formula, e^(−εn)|x = q⟩ is a peak at q/cosh ε, of variance tanh ε and height e^(−q²·tanh ε/4). */
function gkp([theta, phi, epsilon]: readonly number[]): Plan {
  const [variance, spacing] = [Math.tanh(epsilon), Math.sqrt(2 * Math.PI)];
  const reach = Math.ceil(Math.sqrt((-4 * Math.log(ERROR)) / variance) / spacing - 0.5);
  const logical = [C.of(Math.cos(theta / 2)), C.polar(-phi, Math.sin(theta / 2))];
  const peaks = range(2 * reach + 1)
    .map((k) => k - reach)
    .filter((k) => C.abs(logical[k & 1]) > 1e-14);
  const points = peaks.map((k) => [C.of((k * spacing) / (2 * Math.cosh(epsilon) * Math.sqrt(variance)))]);
  const ket = peaks.map((k) => C.scale(logical[k & 1], Math.exp((-variance * (k * spacing) ** 2) / 4)));
  return { points: peaks.length, make: () => pure(points, ket, -Math.log(variance) / 2) };
}

export const patternsOf = (operation: PhotonicOperation): Rows<number> | undefined =>
  termsOf(operation)?.map(({ photons }) => photons) ?? densityOf(operation)?.patterns;

/** Of a state that is not Gaussian. `cancellation` is what the ring of one mode may spend. */
export function planOf(operation: PhotonicOperation, cancellation: number): Plan {
  if (operation.name === 'cat') return cat(operation);
  const density = densityOf(operation);
  if (density) return onRings(density.patterns, cancellation, (basis) => ({ ...basis, matrix: density.matrix }));
  const terms = termsOf(operation);
  if (!terms) return gkp(valuesOf(operation));
  return ketOnRings(
    terms.map(({ photons }) => photons),
    terms.map(({ amplitude }) => amplitude),
    cancellation,
  );
}
