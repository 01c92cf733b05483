/** Derivatives and integrals as single diagrams, after Wang, Yeung and Koch (arXiv 2201.13250). */

import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import * as C from '../math/complex.js';
import * as Q from '../math/rational.js';
import type { Rational } from '../math/rational.js';
import { adjoint, bindDiagram, compose } from '../zx/algebra.js';
import type { Diagram } from '../zx/diagram.js';
import * as Scalars from '../zx/scalar.js';
import { plainTo } from './drawing.js';
import { expose, parametersOf } from './occurrences.js';
import type { Exposed, Occurrence } from './occurrences.js';
import { times, weight } from './weight.js';

/** The derivative of the matrix, entry by entry. The product rule is a W node that picks the occurrence to differentiate. */
export const differentiate =
  (symbol: string) =>
  (of: Diagram): Diagram => {
    const { drawing, occurrences, finish } = expose(symbol, of);
    if (occurrences.length === 0) return times(0)(of);
    drawing.choice(occurrences.length).forEach((picked, k) => {
      drawing.implies(picked, occurrences[k].bit);
      drawing.scaleIf(picked, weight(C.of(0, Q.toNumber(occurrences[k].coefficient))));
    });
    return finish();
  };

/** The diagram is a sum of terms e^(i·n·unit·θ), for integers n from -reach to reach. */
interface Spectrum {
  readonly unit: Rational;
  readonly reach: bigint;
}

const magnitude = (n: number | bigint): bigint => (n < 0 ? -BigInt(n) : BigInt(n));

function spectrumOf(occurrences: readonly Occurrence[]): Spectrum {
  let [num, den] = [0n, 1n];
  for (const { coefficient } of occurrences) {
    num = Q.gcd(num, magnitude(coefficient.num));
    den *= BigInt(coefficient.den) / Q.gcd(den, BigInt(coefficient.den));
  }
  const unit = num === 0n ? Q.one : Q.of(num, den);
  let [down, up] = [0n, 0n];
  for (const { coefficient } of occurrences) {
    const steps = Q.divide(coefficient, unit).num;
    if (steps < 0) down += magnitude(steps);
    else up += magnitude(steps);
  }
  return { unit, reach: down > up ? down : up };
}

const bitLength = (n: bigint): number => (n === 0n ? 0 : n.toString(2).length);

/** New bits, low first, that spell a number m and so move the symbol on by m/2^places of its period. */
function drawSampler({ drawing, occurrences }: Exposed, unit: Rational, places: number): number[] {
  return Array.from({ length: places }, (_, place) => {
    const digit = drawing.bit();
    for (const { bit, coefficient } of occurrences) {
      const phase = Angles.modulo(Angles.pi(Q.divide(coefficient, unit).num, 1n << BigInt(places - 1 - place)));
      if (!Angles.isZero(phase)) drawing.add('h-box', phase, [plainTo(bit), plainTo(digit)]);
    }
    return digit;
  });
}

/**
 * The exact mean over a whole period of the symbol, which is 4π if it occurs as θ/2. Equally spaced samples, more of
 * them than the highest frequency, cancel every term but the constant one.
 */
export const average =
  (symbol: string) =>
  (of: Diagram): Diagram => {
    const exposed = expose(symbol, of);
    const { unit, reach } = spectrumOf(exposed.occurrences);
    drawSampler(exposed, unit, bitLength(reach));
    exposed.drawing.scale(Scalars.of(-2 * bitLength(reach)));
    return bindDiagram({ [symbol]: 0 })(exposed.finish());
  };

/** In radians, from -π to π unless given. */
export interface Interval {
  readonly from?: number;
  readonly to?: number;
}

/** Over part of a period each sample needs a weight of its own, so the diagram grows with their number. */
const HIGHEST_FREQUENCY = 511n;

/** The weight of the sample at this fraction of the period, in the rule that is exact for every frequency within reach. */
function quadratureWeight({ unit, reach }: Spectrum, fraction: number, from: number, to: number): number {
  let total = to - from;
  for (let n = 1; n <= reach; n++) {
    const [frequency, shift] = [n * Q.toNumber(unit), 2 * Math.PI * n * fraction];
    total += (2 * (Math.sin(frequency * to - shift) - Math.sin(frequency * from - shift))) / frequency;
  }
  return total;
}

/** The definite integral of the matrix over the symbol, entry by entry. */
export const integrate =
  (symbol: string, { from = -Math.PI, to = Math.PI }: Interval = {}) =>
  (of: Diagram): E.Either<Failure<'invalid-interval' | 'too-large'>, Diagram> => {
    if (!Number.isFinite(from) || !Number.isFinite(to) || !Number.isFinite(to - from)) {
      return E.left({ kind: 'invalid-interval', message: `an integral needs finite ends, not ${from} and ${to}` });
    }
    const exposed = expose(symbol, of);
    const spectrum = spectrumOf(exposed.occurrences);
    const periods = ((to - from) * Q.toNumber(spectrum.unit)) / (2 * Math.PI);
    const whole = Math.abs(periods - Math.round(periods)) <= 1e-14 * Math.abs(periods);
    if (whole || spectrum.reach === 0n) return E.right(times(to - from)(average(symbol)(of)));
    if (spectrum.reach > HIGHEST_FREQUENCY) {
      const message =
        `${symbol} reaches ${spectrum.reach} times its lowest frequency, and over part of a period the limit is ` +
        `${HIGHEST_FREQUENCY}; integrate over whole periods of ${Angles.format(Angles.scale(Angles.pi(2), Q.divide(Q.one, spectrum.unit)))}`;
      return E.left({ kind: 'too-large', message });
    }
    const { drawing } = exposed;
    const digits = drawSampler(exposed, spectrum.unit, bitLength(2n * spectrum.reach));
    const samples = drawing.choice(2 ** digits.length);
    digits.forEach((digit, place) =>
      drawing.split(plainTo(digit), samples.filter((_, m) => (m >> place) & 1).map(plainTo)),
    );
    samples.forEach((picked, m) => {
      // A tiny weight takes a long chain of halvings, and one at the level of rounding errors means nothing.
      const value = quadratureWeight(spectrum, m / samples.length, from, to) / (to - from);
      drawing.scaleIf(picked, weight(Math.abs(value) < 1e-14 ? 0 : value));
    });
    drawing.scale(weight((to - from) / samples.length));
    return E.right(bindDiagram({ [symbol]: 0 })(exposed.finish()));
  };

/**
 * The variance of a number's derivative by the symbol, with every symbol drawn uniformly from its period. The mean of
 * such a derivative is 0, so this is the mean of its squared size.
 */
export const gradientVariance =
  (symbol: string) =>
  (of: Diagram): E.Either<Failure<'not-a-number' | 'mismatched-diagrams'>, Diagram> => {
    if (of.inputs.length + of.outputs.length > 0) {
      const message = 'a variance needs a diagram with no inputs or outputs, such as an expectation value';
      return E.left({ kind: 'not-a-number', message });
    }
    const gradient = differentiate(symbol)(of);
    const overAll = (square: Diagram): Diagram => parametersOf(square).reduce((d, name) => average(name)(d), square);
    return E.map(overAll)(compose(gradient, adjoint(gradient)));
  };
